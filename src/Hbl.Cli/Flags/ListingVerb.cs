using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Flags;

/// <summary>A verb that prints one small table about this machine.</summary>
internal abstract class ListingVerb : Verb
{
    protected static Field Text(string name) => Field.Text(name, name, name);

    protected ExitCode Print(Arguments arguments, IReadOnlyList<Field> fields, Action<RowWriter> write, Terminal terminal)
    {
        var plan = new OutputPlan(null, Format.For(null, arguments[RunFlags.Format], terminal.OutputIsTerminal), Content.Summary);
        using var rows = plan.Format.CreateWriter(fields);
        write(rows);
        using var destination = new Destination(plan, null, new(fields, new(Name, "all", "all", [])), terminal);
        destination.Begin();
        destination.Write(rows.Written);
        destination.Finish();
        return ExitCode.Answered;
    }
}
