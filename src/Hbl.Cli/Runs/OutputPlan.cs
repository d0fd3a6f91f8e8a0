using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>Which rows a file holds.</summary>
[Flags]
internal enum Content
{
    Summary = 1,
    Profiles = 2,
    Both = Summary | Profiles,
}

/// <summary>One output of a run.</summary>
/// <param name="Path">Null for standard output.</param>
/// <param name="Format">Its format.</param>
/// <param name="Content">Its rows.</param>
internal sealed record OutputPlan(string? Path, Format Format, Content Content)
{
    /// <summary>Whether the run also writes a file, and so must go on if this is a pipe that closes.</summary>
    public bool IsExpendable { get; init; }

    public IReadOnlyList<Field> FieldsOf(ResultShape shape) => Content == Content.Profiles ? shape.Profiles : shape.Summary;
}
