using Hbl.Storms.Fields;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Products;

/// <summary>Finds the minute at which the wind at one place and height is strongest.</summary>
internal sealed class PeakSearch(StormWinds winds, Place place, Probe probe, double range)
{
    /// <summary>
    /// A place may see two eyewalls, so the search climbs from every local maximum within this fraction of the highest.
    /// </summary>
    private const double Contender = 0.99;

    private const double Minute = 60;
    private static readonly int[] ClimbMinutes = [32, 16, 8, 4, 2, 1, 0];

    /// <summary>Null if the storm is never within range.</summary>
    public Moment? Strongest(Moment[] samples)
    {
        List<Sighting> seen = [];
        double max = 0;
        foreach (var sample in samples)
        {
            var where = place.From(sample.Centre);
            if (where.Radius > range || where.Radius >= sample.Reach)
                continue;
            seen.Add(new(sample, probe.Speed(sample, where)));
            max = Math.Max(max, seen[^1].Speed);
        }

        Sighting? best = null;
        for (int index = 0; index < seen.Count; index++)
        {
            if (seen[index].Speed < Contender * max || !IsCrest(seen, index))
                continue;
            var top = Climb(seen[index]);
            if (best is null || top.Speed > best.Value.Speed)
                best = top;
        }

        return best?.Moment;
    }

    private static bool IsCrest(List<Sighting> seen, int index)
    {
        bool hasRisen = index == 0 || seen[index - 1].Speed < seen[index].Speed;
        return hasRisen && (index + 1 == seen.Count || seen[index + 1].Speed <= seen[index].Speed);
    }

    private Sighting Climb(Sighting top)
    {
        foreach (int minutes in ClimbMinutes)
        {
            double minute = Math.Round(top.Moment.Time / Minute);
            top = Higher(top, Minute * (minute - minutes));
            top = Higher(top, Minute * (minute + minutes));
        }

        return top;
    }

    private Sighting Higher(Sighting top, double time)
    {
        if (!winds.Covers(time) || winds.At(time) is not { } moment)
            return top;
        var where = place.From(moment.Centre);
        if (where.Radius > range)
            return top;
        double speed = probe.Speed(moment, where);
        return speed > top.Speed ? new(moment, speed) : top;
    }

    private readonly record struct Sighting(Moment Moment, double Speed);
}
