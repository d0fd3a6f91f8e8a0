namespace Hbl.Storms;

/// <summary>One storm's best track.</summary>
public sealed record Track
{
    /// <summary>The maximum number of fixes in a track.</summary>
    public const int MostFixes = 10_000;

    /// <summary>The longest that a storm may last, in days.</summary>
    public const int MostDays = 120;

    /// <summary>Its identifier, such as AL092022.</summary>
    public required string Id { get; init; }

    /// <summary>Another identifier, such as the ATCF one of a storm in IBTrACS; or null.</summary>
    public string? OtherId { get; init; }

    /// <summary>Its name; or null.</summary>
    public string? Name { get; init; }

    /// <summary>Its fixes, in any order.</summary>
    public required IReadOnlyList<TrackFix> Fixes { get; init; }

    /// <summary>Why its file gave no usable track; or null.</summary>
    public string? Problem { get; init; }

    /// <summary>The lines that were skipped and the other warnings from reading, each as a sentence.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What was made of its file, such as the columns that were not used. Only a file's first storm has these.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// What to add to the year of one of its times to get the year in its file. It is 0 but for a model's years, such as year 0,
    /// which a <see cref="DateTime"/> cannot hold; those are moved by whole 400-year cycles of the calendar.
    /// </summary>
    public int YearOffset { get; init; }

    /// <summary>The year of its first fix, as its file counts; null if it has none.</summary>
    public int? Year => Fixes.Count > 0 ? Fixes.Min(fix => fix.Time).Year + YearOffset : null;

    /// <summary>Its ocean basin, in any words; or null. The years of different basins pass side by side.</summary>
    public string? Basin { get; init; }

    /// <summary>Its member of an ensemble; or null. Each member adds its own years to a record.</summary>
    public string? Member { get; init; }

    internal TrackFormat Format { get; init; }

    /// <summary>The identifiers that agencies gave it, which no other storm has.</summary>
    internal IReadOnlyList<string> AgencyIds { get; init; } = [];

    /// <summary>The year that its file gives it, which counts if it has no usable fix.</summary>
    internal int? StatedYear { get; init; }

    /// <summary>Whether an earlier storm of its file has its identifier, as where files were joined end to end.</summary>
    internal bool RepeatsId { get; init; }

    /// <summary>The <see cref="Warnings"/> that its reader gave, with their kinds.</summary>
    internal IReadOnlyList<TrackDoubt> ReadingWarnings { get; init; } = [];

    /// <summary>
    /// Whether a text is its identifier, its name, or its name and year, as in "Ian 2022". Case and spacing do not count.
    /// </summary>
    public bool Matches(string text)
    {
        static string Plain(string? words) => string.Concat((words ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant();
        // IBTrACS joins the names and identifiers of a storm that changed basin, as in JOAN:MIRIAM.
        static string[] Forms(string? joined) => joined is null ? [] : [joined, .. joined.Split(':')];

        string wanted = Plain(text);
        var withYear = Forms(Name ?? Id).Select(name => Invariant($"{name}{Year}"));
        string[] all = [Id, .. Forms(OtherId), .. Forms(Name), .. withYear];
        return wanted.Length > 0 && Array.Exists(all, form => Plain(form) == wanted);
    }

    /// <summary>One of its times in the years of its file, as in 2022-09-28T18:00Z.</summary>
    public string Spell(DateTime time)
    {
        // The sortable form is the quickest to make. Its seconds are dropped.
        var sortable = time.ToString("s", null).AsSpan()[..^":00".Length];
        return YearOffset == 0 ? $"{sortable}Z" : Invariant($"{time.Year + YearOffset:0000}-{time:MM-ddTHH:mm}Z");
    }

    /// <summary>Its identifier, with its name and year.</summary>
    public override string ToString() => Name is null || Name == Id ? Id : Invariant($"{Id} ({$"{Name} {Year}".TrimEnd()})");

    internal Track With(TrackDoubt warning) =>
        this with
        {
            Warnings = [.. Warnings, warning.Text],
            ReadingWarnings = [.. ReadingWarnings, warning],
        };
}

internal enum TrackFormat
{
    /// <summary>A plain table, or a track that a program made.</summary>
    Table,

    /// <summary>An agency's best track.</summary>
    BestTrack,
    Storm,
    Iris,
}
