namespace Hbl.Storms.Motion;

/// <summary>The fixes of a track that can be used, in order of time; where the track is cut; and the warnings about it.</summary>
internal sealed class UsableFixes
{
    /// <summary>A storm can turn, or make landfall and die, between fixes that are further apart.</summary>
    private const double LongestGapHours = 24;

    /// <summary>No storm's centre moves this fast, in m/s.</summary>
    private const double FastestMotion = 50;

    /// <summary>A position may be this far out, in m.</summary>
    private const double PositionError = 50e3;

    private readonly Track track;

    public UsableFixes(Track track)
    {
        this.track = track;
        List<TrackFix> windy = [.. track.Fixes.Where(fix => fix.MaxWind is not null).OrderBy(fix => fix.Time)];
        Fixes = [.. windy.DistinctBy(fix => fix.Time)];
        IsCutAfter = new bool[Fixes.Count];
        Problem = FindProblem();
        if (Problem is not null)
            return;

        if (windy.Count < track.Fixes.Count)
        {
            Warnings.Add(
                new(
                    "no wind",
                    Invariant($"{track.Fixes.Count - windy.Count} of its fixes have no maximum wind, and are left out")
                )
            );
        }
        if (windy.Count > Fixes.Count && windy.Except(Fixes).FirstOrDefault() is { } twin)
        {
            string text = $"it has two different fixes at {track.Spell(twin.Time)}, and the first is used; ";
            Warnings.Add(new("twins", text + "check that the file tells its storms apart"));
        }

        if (Fixes.Find(HasRmwBeyondGales) is { } odd)
        {
            string text = $"its radius of maximum wind lies beyond its radii of 34 kt at {track.Spell(odd.Time)}; ";
            Warnings.Add(new("sizes", text + "check both, since the wind there will exceed the radii"));
        }

        for (int index = 0; index + 1 < Fixes.Count; index++)
        {
            if (Cut(Fixes[index], Fixes[index + 1]) is not { } cut)
                continue;
            IsCutAfter[index] = true;
            Warnings.Add(cut);
        }
    }

    public List<TrackFix> Fixes { get; }

    /// <summary>For each fix, whether nothing is known of the storm between it and the next.</summary>
    public bool[] IsCutAfter { get; }

    /// <summary>Why the track cannot be used at all; or null.</summary>
    public string? Problem { get; }

    public List<TrackDoubt> Warnings { get; } = [];

    public static bool HasRmwBeyondGales(TrackFix fix)
    {
        double gales = fix.Radii34.Max;
        return gales > 0 && fix.Rmw > gales;
    }

    /// <summary>Those of its reader, those that its maker added, and its own.</summary>
    public TrackDoubt[] AllWarnings()
    {
        var callers = track.Warnings.Except(track.ReadingWarnings.Select(warning => warning.Text));
        var own = Warnings.Select(warning => warning with { Text = $"{track}: {warning.Text}" });
        return [.. track.ReadingWarnings, .. callers.Select(text => new TrackDoubt("other", text)), .. own];
    }

    private string? FindProblem()
    {
        string? problem = track.Problem ?? track.Fixes.Select(fix => fix.Violation()).OfType<string>().FirstOrDefault();
        if (problem is not null)
            return problem;
        if (Fixes.Count == 0)
            return "none of its fixes has a maximum wind";
        if (Fixes.Count <= Track.MostFixes && (Fixes[^1].Time - Fixes[0].Time).TotalDays <= Track.MostDays)
            return null;
        return Invariant($"it has {Fixes.Count} fixes from {track.Spell(Fixes[0].Time)} to {track.Spell(Fixes[^1].Time)}, ")
            + Invariant($"and the limits are {Track.MostFixes} fixes and {Track.MostDays} days; ")
            + "check its dates, and that the file tells its storms apart";
    }

    private TrackDoubt? Cut(TrackFix from, TrackFix to)
    {
        var span = to.Time - from.Time;
        if (span.TotalHours > LongestGapHours)
        {
            string gap = Invariant($"it has no fix for {span.TotalHours:0.#} hours after {track.Spell(from.Time)}, ");
            string rule = Invariant($"and the limit is {LongestGapHours}, so no wind is given in that gap; ");
            return new("gap", gap + rule + "add fixes, or a storm column if these are two storms");
        }

        double distance = new GeoPoint(to.Latitude, to.Longitude).From(new(from.Latitude, from.Longitude)).Radius;
        if (distance <= PositionError + FastestMotion * span.TotalSeconds)
            return null;
        string leap = Invariant($"its centre leaps {distance / 1000:F0} km to the fix at {track.Spell(to.Time)}, ");
        string limit = Invariant($"and no storm moves at over {FastestMotion} m/s, so no wind is given on the way; ");
        return new("leap", leap + limit + "check that position");
    }
}
