namespace Hbl.Storms.Motion;

/// <summary>A fix with all that the model needs. Times are in seconds since 1970, and longitudes run on across the dateline.</summary>
internal sealed record FilledFix(
    double Time,
    double Latitude,
    double Longitude,
    double MaxWind,
    double Rmw,
    double?[] Radii,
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

    private readonly double[] times;

    private FilledTrack(List<TrackFix> fixes)
    {
        times = [.. fixes.Select(fix => Seconds(fix.Time))];
        double?[] rmws = Bridged([.. fixes.Select(fix => fix.Rmw)]);
        double?[][] given = [.. fixes.Select(fix => fix.Radii())],
            radii = [.. Enumerable.Range(0, 12).Select(which => Bridged(Array.ConvertAll(given, all => all[which])))];
        Fixes = new FilledFix[fixes.Count];
        double longitude = fixes[0].Longitude;
        foreach (var (index, fix) in fixes.Index())
        {
            longitude += Math.IEEERemainder(fix.Longitude - longitude, 360);
            double?[] own = Array.ConvertAll(radii, series => series[index]);
            bool estimated = rmws[index] is null || (fix.MaxWind > SizeEstimates.Gale && !own.Any(radius => radius is not null));
            double rmw = Math.Clamp(rmws[index] ?? SizeEstimates.Rmw(fix.MaxWind!.Value, fix.Latitude, own), 3e3, 9e5);
            Fixes[index] = new(
                times[index],
                fix.Latitude,
                longitude,
                fix.MaxWind!.Value,
                rmw,
                own,
                (fix.IsTropical ? 0 : WindFlags.NotTropical) | (estimated ? WindFlags.EstimatedSize : 0)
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
        if (
            (track.Problem ?? track.Fixes.Select(fix => fix.Violation()).FirstOrDefault(violation => violation is not null)) is
            { } problem
        )
        {
            return (null, problem);
        }

        List<TrackFix> windy = [.. track.Fixes.Where(fix => fix.MaxWind is not null).OrderBy(fix => fix.Time)],
            fixes = [.. windy.DistinctBy(fix => fix.Time)];
        if (fixes.Count == 0)
            return (null, "none of its fixes has a maximum wind");
        if (fixes.Count > Track.MostFixes || (fixes[^1].Time - fixes[0].Time).TotalDays > Track.MostDays)
        {
            return (
                null,
                Invariant(
                    $"it has {fixes.Count} fixes from {fixes[0].Time:yyyy-MM-dd} to {fixes[^1].Time:yyyy-MM-dd}, and the limits are {Track.MostFixes} fixes and {Track.MostDays} days; check its dates, and that the file tells its storms apart"
                )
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
            if (distance > 50e3 + Leap * (to.Time - from.Time).TotalSeconds)
            {
                notes.Add(
                    Invariant(
                        $"its centre leaps {distance / 1000:F0} km to the fix at {to.Time:yyyy-MM-ddTHH:mm}Z, so check that position"
                    )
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
        int found = Array.BinarySearch(rising, time),
            index = Math.Max(0, found >= 0 ? found : ~found - 1);
        return (
            index,
            time > rising[index] && index + 1 < rising.Length ? (time - rising[index]) / (rising[index + 1] - rising[index]) : 0
        );
    }

    public (double Latitude, double Longitude) Centre(double time)
    {
        var (index, share) = Locate(time);
        FilledFix from = Fixes[index],
            to = share > 0 ? Fixes[index + 1] : from;
        return (double.Lerp(from.Latitude, to.Latitude, share), double.Lerp(from.Longitude, to.Longitude, share));
    }

    /// <summary>It is held to half the maximum wind, since a weak, fast storm would otherwise have no circulation left.</summary>
    private (double, double) MotionOf(FilledFix fix)
    {
        double start = Math.Max(fix.Time - MotionSpan, times[0]),
            end = Math.Min(fix.Time + MotionSpan, times[^1]);
        if (end == start)
            return (0, 0);
        var (from, to) = (Centre(start), Centre(end));
        double east = Place.MetresPerDegree * (to.Longitude - from.Longitude) * double.CosPi(fix.Latitude / 180) / (end - start),
            north = Place.MetresPerDegree * (to.Latitude - from.Latitude) / (end - start),
            share = Math.Min(1, 0.5 * fix.MaxWind / double.Hypot(east, north));
        return (share * east, share * north);
    }

    private double?[] Bridged(double?[] values)
    {
        for (int next = 0, last = -1; next < values.Length; next++)
        {
            if (values[next] is not { } after)
                continue;
            for (int gap = last + 1; last >= 0 && gap < next && times[next] - times[last] <= LongestGap; gap++)
                values[gap] = double.Lerp(values[last]!.Value, after, (times[gap] - times[last]) / (times[next] - times[last]));
            last = next;
        }

        return values;
    }
}
