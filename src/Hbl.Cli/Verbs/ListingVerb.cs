using CommandLine;

namespace Hbl.Cli;

/// <summary>A verb that prints one small table about this machine.</summary>
internal abstract class ListingVerb : Verb
{
    [Option(
        "format",
        MetaValue = "FORMAT",
        HelpText = "csv, json or table. By default a terminal gets a table and a pipe gets CSV."
    )]
    public string? Format { get; set; }

    public override string Operands => "[FLAGS]";

    protected static Field Text(string name) => new(name, FieldKind.Text, name) { Label = name };

    protected ExitCode Print(string verb, IReadOnlyList<Field> fields, Action<RowWriter> write, Terminal terminal)
    {
        var plan = new OutputPlan(null, Cli.Format.For(null, Format, terminal), Content.Summary);
        using var rows = plan.Format.CreateWriter(fields);
        write(rows);
        using var destination = new Destination(plan, null, new(fields, [], 0, new(verb, "all", "all", [])), terminal);
        destination.Begin();
        destination.Write(rows.Written);
        destination.Finish();
        return ExitCode.Answered;
    }
}
