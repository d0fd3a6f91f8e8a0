namespace Hbl.Cli;

/// <summary>Which rows a file holds.</summary>
[Flags]
internal enum Content
{
    Summary = 1,
    Profiles = 2,
    Both = Summary | Profiles,
}

/// <summary>One place that a run writes to.</summary>
/// <param name="Path">Null for standard output.</param>
/// <param name="Format">Its format.</param>
/// <param name="Content">Its rows.</param>
internal sealed record OutputPlan(string? Path, Format Format, Content Content);

/// <summary>The shape of a run's rows, and what its files record about it.</summary>
/// <param name="Summary">The fields of the summary.</param>
/// <param name="Profiles">The fields of the profiles; none for a verb without them.</param>
/// <param name="Levels">The profile rows of each column.</param>
/// <param name="Provenance">What made them.</param>
internal sealed record ResultShape(IReadOnlyList<Field> Summary, IReadOnlyList<Field> Profiles, int Levels, Provenance Provenance)
{
    public IReadOnlyList<Field> FieldsOf(Content content) => content == Content.Profiles ? Profiles : Summary;
}
