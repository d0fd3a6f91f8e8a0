using Hbl.Storms.Catalogs;

namespace Hbl.Storms;

/// <summary>
/// The storms of one record, from one file or many. It counts each storm and each year once, through files, basins and ensemble
/// members, numbers the storms, and says what it left out. A long record is read again for each pass, and is not held in memory.
/// </summary>
public sealed class StormCatalog
{
    private readonly IReadOnlyList<TrackSource> sources;
    private readonly SourceSurvey survey;
    private readonly RecordCalendar? calendar;

    /// <summary>Reads the sources through once.</summary>
    /// <exception cref="InvalidDataException">A source as a whole cannot be understood.</exception>
    public StormCatalog(IEnumerable<TrackSource> sources, CatalogOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        this.sources = [.. sources];
        survey = new(this.sources, options, cancellation);
        var listings = survey.Listings;
        var duplicates = Duplicates.Among(listings.Where(storm => storm.Fate == Fate.Taken));
        if (options.Years is { } years)
        {
            duplicates.ForEach(pair => pair.Other.Fate = Fate.Duplicate);
            calendar = new(listings.FindAll(storm => storm.Fate != Fate.Duplicate), years);
        }

        var taken = listings.FindAll(storm => storm.Fate == Fate.Taken);
        Count = taken.Count;
        Summary = CatalogNotes.Summary(listings, calendar);
        Notes = [.. survey.Notes.Distinct()];
        Caveats = [.. CatalogNotes.Caveats(taken, isRecord: calendar is not null)];
        Warnings = FindWarnings(taken, duplicates);
        NumberingVersion = FirstNumbering.Matches(listings, calendar) ? 0 : 1;
    }

    /// <summary>How many <see cref="Storms"/> there are. That includes any whose tracks cannot be used.</summary>
    public int Count { get; }

    /// <summary>
    /// The length of the record for <see cref="HazardOptions.Years"/>, with every member's years; 0 if none was given.
    /// </summary>
    public int Years => calendar?.Years ?? 0;

    /// <summary>A sentence on how many storms it counts, in how many years, and how many it leaves out and why.</summary>
    public string Summary { get; }

    /// <summary>What was made of the sources, such as the columns and units that were used.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The limits of such storms that a reader of their winds should know.</summary>
    public IReadOnlyList<string> Caveats { get; }

    /// <summary>The warnings about the tracks or the years, each kind once. Any of these may make the winds wrong.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// 0 if release 1.2.0 gave these storms the same numbers and years, and otherwise 1. Parts of a record can be joined only if
    /// they agree in this.
    /// </summary>
    public int NumberingVersion { get; }

    /// <summary>The storms, in the order of their sources.</summary>
    /// <exception cref="InvalidDataException">A source has changed since it was first read.</exception>
    public IEnumerable<CatalogStorm> Storms =>
        survey
            .ReadAgain()
            .Where(storm => storm.Listing.Fate == Fate.Taken)
            .Select((storm, number) => new CatalogStorm(number, storm.Track, YearOf(storm.Listing)));

    /// <summary>The record in some files, of any format that <see cref="TrackFile"/> reads.</summary>
    /// <exception cref="InvalidDataException">A file as a whole cannot be understood.</exception>
    public static StormCatalog Read(IEnumerable<string> paths, RecordYears years, CancellationToken cancellation = default)
    {
        var sources = paths.Select(path => new TrackSource(path, () => TrackFile.Read(path, Environment.ProcessorCount)));
        return new(sources, new() { Years = years }, cancellation);
    }

    private int YearOf(Listing storm) => calendar?.YearOf(storm) ?? storm.Year ?? 0;

    private string[] FindWarnings(List<Listing> taken, List<DuplicatePair> duplicates)
    {
        var warnings = new WarningCounts();
        taken.ForEach(storm => warnings.Add(storm.Warnings));
        foreach (var (used, other) in duplicates.Where(pair => pair.Used.Fate == Fate.Taken))
        {
            string same = $"{sources[other.Source].Name}: {other.Label} is the storm {used.Label} of {sources[used.Source].Name}";
            string outcome = calendar is null ? "and counts twice" : "so it counts once, with the track in that file";
            warnings.Add([new("twice", $"{same}, {outcome}; give each storm once")]);
        }

        return [.. warnings.Warnings(), .. calendar is null ? [] : new CoverageCheck(calendar, taken).Warnings()];
    }
}
