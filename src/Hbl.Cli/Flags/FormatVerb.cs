using CommandLine;

namespace Hbl.Cli.Flags;

/// <summary>A verb that gives rows.</summary>
internal abstract class FormatVerb : Verb
{
    [Option(
        "format",
        MetaValue = "FORMAT",
        HelpText = "csv, json or table. By default a terminal gets a table and a pipe gets CSV."
    )]
    public Flag? FormatName { get; init; }
}
