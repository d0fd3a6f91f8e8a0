namespace Hbl.Storms.Motion;

/// <summary>
/// A fix with all that the model needs. Times are in seconds since 1970, and longitudes run on across the dateline.
/// </summary>
internal sealed record FilledFix(
    double Time,
    double Latitude,
    double Longitude,
    double MaxWind,
    double Rmw,
    WindRadii[] Radii,
    WindFlags Flags
)
{
    /// <summary>The storm's motion, in m/s.</summary>
    public (double East, double North) Motion { get; init; }
}

/// <summary>A track in order of time, with its short gaps bridged, its missing sizes estimated, and its motion.</summary>
internal sealed class FilledTrack
{
    /// <summary>Landfall rows lack sizes, between rows six hours apart that have them.</summary>
    private const double LongestGap = 13 * 3600;

    /// <summary>Closer fixes would magnify their rounding to a tenth of a degree.</summary>
    private const double MotionSpan = 3 * 3600;

    /// <summary>No storm's centre moves this fast, in m/s.</summary>
    private const double Leap = 100;

    /// <summary>A position may be this far out, in m.</summary>
    private const double PositionError = 50e3;

    private const double LeastRmw = 3e3;
    private const double MostRmw = 9e5;

    private readonly double[] times;

    private FilledTrack(List<TrackFix> fixes)
    {
        times = [.. fixes.Select(fix => Seconds(fix.Time))];
        double?[] rmws = Bridged([.. fixes.Select(fix => fix.Rmw)]);
        var gales = Bridged(fixes, fix => fix.Radii34);
        var storms = Bridged(fixes, fix => fix.Radii50);
        var hurricanes = Bridged(fixes, fix => fix.Radii64);
        Fixes = new FilledFix[fixes.Count];
        double longitude = fixes[0].Longitude;
        foreach (var (index, fix) in fixes.Index())
        {
            longitude += Math.IEEERemainder(fix.Longitude - longitude, 360);
            Fixes[index] = Filled(
                fix with
                {
                    Longitude = longitude,
                    Rmw = rmws[index],
                    Radii34 = gales[index],
                    Radii50 = storms[index],
                    Radii64 = hurricanes[index],
                }
            );
        }

        for (int index = 0; index < Fixes.Length; index++)
            Fixes[index] = Fixes[index] with { Motion = MotionOf(Fixes[index]) };
        Hemisphere = fixes.Sum(fix => fix.Latitude) < 0 ? -1 : 1;
    }

    public FilledFix[] Fixes { get; }

    /// <summary>1 where the storm turns anticlockwise, and −1 in the south.</summary>
    public int Hemisphere { get; }

    /// <summary>The filled track, and what was left out of it; or null, and why there is none.</summary>
    public static (FilledTrack? Track, string? Message) Of(Track track)
    {
        string? problem = track.Problem ?? track.Fixes.Select(fix => fix.Violation()).OfType<string>().FirstOrDefault();
        if (problem is not null)
            return (null, problem);

        List<TrackFix> windy = [.. track.Fixes.Where(fix => fix.MaxWind is not null).OrderBy(fix => fix.Time)];
        List<TrackFix> fixes = [.. windy.DistinctBy(fix => fix.Time)];
        if (fixes.Count == 0)
            return (null, "none of its fixes has a maximum wind");
        if (fixes.Count > Track.MostFixes || (fixes[^1].Time - fixes[0].Time).TotalDays > Track.MostDays)
        {
            return (
                null,
                Invariant($"it has {fixes.Count} fixes from {fixes[0].Time:yyyy-MM-dd} to ")
                    + Invariant($"{fixes[^1].Time:yyyy-MM-dd}, ")
                    + Invariant($"and the limits are {Track.MostFixes} fixes and {Track.MostDays} days; ")
                    + "check its dates, and that the file tells its storms apart"
            );
        }

        List<string> notes = [];
        if (track.Fixes.Count - windy.Count is > 0 and var windless)
            notes.Add(Invariant($"{windless} of its fixes have no maximum wind, and are left out"));
        if (windy.Except(fixes).FirstOrDefault() is { } twin)
            notes.Add(Invariant($"it has two different fixes at {twin.Time:yyyy-MM-ddTHH:mm}Z, and the first is used"));
        foreach (var (from, to) in fixes.Zip(fixes.Skip(1)))
        {
            double distance = new Place(to.Latitude, to.Longitude).From(new(from.Latitude, from.Longitude)).Radius;
            if (distance > PositionError + Leap * (to.Time - from.Time).TotalSeconds)
            {
                notes.Add(
                    Invariant($"its centre leaps {distance / 1000:F0} km to the fix at ")
                        + Invariant($"{to.Time:yyyy-MM-ddTHH:mm}Z, ")
                        + "so check that position"
                );
                break;
            }
        }

        return (new(fixes), notes.Count > 0 ? string.Join("; ", notes) : null);
    }

    public static double Seconds(DateTime time) => (time - DateTime.UnixEpoch).TotalSeconds;

    /// <summary>The fix at or before a time, and the share of the way from it to the next.</summary>
    public (int Index, double Share) Locate(double time) => Locate(times, time);

    public static (int Index, double Share) Locate(double[] rising, double time)
    {
        int found = Array.BinarySearch(rising, time);
        int index = Math.Max(0, found >= 0 ? found : ~found - 1);
        if (time <= rising[index] || index + 1 == rising.Length)
            return (index, 0);
        return (index, (time - rising[index]) / (rising[index + 1] - rising[index]));
    }

    public (double Latitude, double Longitude) Centre(double time)
    {
        var (index, share) = Locate(time);
        FilledFix from = Fixes[index];
        FilledFix to = share > 0 ? Fixes[index + 1] : from;
        return (double.Lerp(from.Latitude, to.Latitude, share), double.Lerp(from.Longitude, to.Longitude, share));
    }

    private static FilledFix Filled(TrackFix fix)
    {
        double wind = fix.MaxWind!.Value;
        var flags = fix.IsTropical ? WindFlags.None : WindFlags.NotTropical;
        bool lacksRadii = wind > SizeEstimates.Gale && fix.Radii().All(radii => radii == default);
        if (fix.Rmw is null || lacksRadii)
            flags |= WindFlags.EstimatedSize;
        double rmw = fix.Rmw ?? SizeEstimates.Rmw(wind, fix.Latitude, fix.Radii34, fix.Radii64);
        return new(Seconds(fix.Time), fix.Latitude, fix.Longitude, wind, Math.Clamp(rmw, LeastRmw, MostRmw), fix.Radii(), flags);
    }

    /// <summary>It is held to half the maximum wind, since a weak, fast storm would otherwise have no circulation left.</summary>
    private (double, double) MotionOf(FilledFix fix)
    {
        double start = Math.Max(fix.Time - MotionSpan, times[0]);
        double end = Math.Min(fix.Time + MotionSpan, times[^1]);
        if (end == start)
            return (0, 0);
        var from = Centre(start);
        var to = Centre(end);
        double east = Place.MetresPerDegree * (to.Longitude - from.Longitude) * double.CosPi(fix.Latitude / 180) / (end - start);
        double north = Place.MetresPerDegree * (to.Latitude - from.Latitude) / (end - start);
        double share = Math.Min(1, 0.5 * fix.MaxWind / double.Hypot(east, north));
        return (share * east, share * north);
    }

    private WindRadii[] Bridged(List<TrackFix> fixes, Func<TrackFix, WindRadii> isotach)
    {
        double?[][] quadrants = new double?[WindRadii.Quadrants][];
        for (int quadrant = 0; quadrant < quadrants.Length; quadrant++)
            quadrants[quadrant] = Bridged([.. fixes.Select(fix => isotach(fix)[quadrant])]);
        return [.. fixes.Select((_, index) => WindRadii.Of(quadrant => quadrants[quadrant][index]))];
    }

    private double?[] Bridged(double?[] values)
    {
        int[] known = [.. Enumerable.Range(0, values.Length).Where(index => values[index] is not null)];
        foreach (var (last, next) in known.Zip(known.Skip(1)))
        {
            double span = times[next] - times[last];
            if (span > LongestGap)
                continue;
            for (int gap = last + 1; gap < next; gap++)
                values[gap] = double.Lerp(values[last]!.Value, values[next]!.Value, (times[gap] - times[last]) / span);
        }

        return values;
    }
}
