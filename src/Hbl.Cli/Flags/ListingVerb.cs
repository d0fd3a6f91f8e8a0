using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Flags;

/// <summary>A verb that prints one small table about this machine.</summary>
internal abstract class ListingVerb : FormatVerb
{
    protected static Field Text(string name) => Field.Text(name, name, name);

    protected ExitCode Print(IReadOnlyList<Field> fields, Action<RowWriter> write, Terminal terminal)
    {
        var format = Format.For(null, FormatName?.Text, terminal.OutputIsTerminal);
        var plan = new OutputPlan(null, format, Content.Summary);
        using var rows = plan.Format.CreateWriter(fields);
        write(rows);
        using var destination = new Destination(plan, null, new(fields, new(Name, "all", new("all"), [])), terminal);
        destination.Begin();
        destination.Write(rows.Written);
        destination.Finish();
        return ExitCode.Answered;
    }
}
