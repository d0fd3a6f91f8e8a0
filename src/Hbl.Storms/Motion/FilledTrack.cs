using Hbl.Common;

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

    private const double MinRmw = 3e3;
    private const double MaxRmw = 9e5;

    private readonly double[] times;

    private readonly bool[] isCutAfter;

    public FilledTrack(UsableFixes usable)
    {
        var fixes = usable.Fixes;
        isCutAfter = usable.IsCutAfter;
        times = [.. fixes.Select(fix => Seconds(fix.Time))];
        double?[] rmws = Bridged([.. fixes.Select(fix => fix.Rmw)]);
        var gales = Bridged(fixes, fix => fix.Radii34);
        var storms = Bridged(fixes, fix => fix.Radii50);
        var hurricanes = Bridged(fixes, fix => fix.Radii64);
        Fixes = new FilledFix[fixes.Count];
        double longitude = fixes[0].Longitude;
        foreach (var (index, fix) in fixes.Index())
        {
            longitude = Meridians.Unwrap(fix.Longitude, longitude);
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
            Fixes[index] = Fixes[index] with { Motion = MotionOf(index) };
        Hemisphere = fixes.Sum(fix => fix.Latitude) < 0 ? -1 : 1;
    }

    public FilledFix[] Fixes { get; }

    /// <summary>1 where the storm turns anticlockwise, and −1 in the south.</summary>
    public int Hemisphere { get; }

    /// <summary>Whether a time lies strictly between two fixes where the track is cut.</summary>
    public bool IsInGap(double time)
    {
        var (index, fraction) = Locate(time);
        return fraction > 0 && isCutAfter[index];
    }

    public static double Seconds(DateTime time) => (time - DateTime.UnixEpoch).TotalSeconds;

    /// <summary>The fix at or before a time, and the fraction of the way from it to the next.</summary>
    public (int Index, double Fraction) Locate(double time) => Locate(times, time);

    public static (int Index, double Fraction) Locate(double[] rising, double time)
    {
        int found = Array.BinarySearch(rising, time);
        int index = Math.Max(0, found >= 0 ? found : ~found - 1);
        if (time <= rising[index] || index + 1 == rising.Length)
            return (index, 0);
        return (index, (time - rising[index]) / (rising[index + 1] - rising[index]));
    }

    public (double Latitude, double Longitude) Centre(double time)
    {
        var (index, fraction) = Locate(time);
        FilledFix from = Fixes[index];
        FilledFix to = fraction > 0 ? Fixes[index + 1] : from;
        return (double.Lerp(from.Latitude, to.Latitude, fraction), double.Lerp(from.Longitude, to.Longitude, fraction));
    }

    private static FilledFix Filled(TrackFix fix)
    {
        double wind = fix.MaxWind!.Value;
        var flags = fix.IsTropical ? WindFlags.None : WindFlags.NotTropical;
        bool lacksRadii = wind > SizeEstimates.Gale && fix.Radii().All(radii => radii == default);
        if (fix.Rmw is null || lacksRadii)
            flags |= WindFlags.EstimatedSize;
        if (UsableFixes.HasRmwBeyondGales(fix))
            flags |= WindFlags.InconsistentSize;
        double rmw = fix.Rmw ?? SizeEstimates.Rmw(wind, fix.Latitude, fix.Radii34, fix.Radii64);
        return new(Seconds(fix.Time), fix.Latitude, fix.Longitude, wind, Math.Clamp(rmw, MinRmw, MaxRmw), fix.Radii(), flags);
    }

    /// <summary>It is held to half the maximum wind, since a weak, fast storm would otherwise have no circulation left.</summary>
    private (double, double) MotionOf(int index)
    {
        var fix = Fixes[index];
        int first = index;
        while (first > 0 && !isCutAfter[first - 1] && times[first] > fix.Time - MotionSpan)
            first--;
        int last = index;
        while (last + 1 < times.Length && !isCutAfter[last] && times[last] < fix.Time + MotionSpan)
            last++;

        double start = Math.Max(fix.Time - MotionSpan, times[first]);
        double end = Math.Min(fix.Time + MotionSpan, times[last]);
        if (end == start)
            return (0, 0);
        var from = Centre(start);
        var to = Centre(end);
        double east =
            GeoPoint.MetresPerDegree * (to.Longitude - from.Longitude) * double.CosPi(fix.Latitude / 180) / (end - start);
        double north = GeoPoint.MetresPerDegree * (to.Latitude - from.Latitude) / (end - start);
        double fraction = Math.Min(1, 0.5 * fix.MaxWind / double.Hypot(east, north));
        return (fraction * east, fraction * north);
    }

    private WindRadii[] Bridged(List<TrackFix> fixes, Func<TrackFix, WindRadii> isotach)
    {
        if (fixes.TrueForAll(fix => isotach(fix) == default))
            return new WindRadii[fixes.Count];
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
