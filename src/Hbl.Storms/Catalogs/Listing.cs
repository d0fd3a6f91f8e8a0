using Hbl.Storms.Motion;

namespace Hbl.Storms.Catalogs;

/// <summary>What becomes of a storm that a source lists.</summary>
internal enum Fate
{
    Taken,
    Filtered,
    Duplicate,
    OutsideYears,
}

/// <summary>What a catalog needs to know of one storm in one source. It is small, since a catalog may have a million.</summary>
internal sealed class Listing
{
    public Listing(int source, Track track)
    {
        var fixes = new UsableFixes(track);
        Source = source;
        Label = track.ToString();
        Format = track.Format;
        AgencyIds = track.AgencyIds;
        Basin = track.Basin;
        Member = track.Member;
        RepeatsId = track.RepeatsId;
        Problem = fixes.Problem;
        Warnings = fixes.AllWarnings() is [_, ..] warnings ? warnings : [];
        OwnYear = track.Year ?? track.StatedYear;
        Year = OwnYear;
        FixHash = TrackHash.OfFixes(track);
        HasFixes = track.Fixes.Count > 0;
        HasNonTropicalStage = fixes.Fixes.Exists(fix => !fix.IsTropical);
        StartsSouthernSeason = fixes.Fixes is [{ Latitude: < 0, Time.Month: >= 7 }, ..];
    }

    /// <summary>The index of its source.</summary>
    public int Source { get; }

    public string Label { get; }

    public TrackFormat Format { get; }

    public IReadOnlyList<string> AgencyIds { get; }

    public string? Basin { get; }

    public string? Member { get; }

    public bool RepeatsId { get; }

    /// <summary>Why it cannot be used; or null.</summary>
    public string? Problem { get; }

    public IReadOnlyList<TrackDoubt> Warnings { get; }

    /// <summary>Its year as its source counts; null if that could not be read.</summary>
    public int? OwnYear { get; }

    public ulong FixHash { get; }

    public bool HasFixes { get; }

    public bool HasNonTropicalStage { get; }

    /// <summary>
    /// Whether it began south of the equator from July to December, in the season that is named after the next year.
    /// </summary>
    public bool StartsSouthernSeason { get; }

    public bool IsUsable => Problem is null;

    /// <summary>Its year, counted on through the sources.</summary>
    public int? Year { get; set; }

    public Fate Fate { get; set; }
}
