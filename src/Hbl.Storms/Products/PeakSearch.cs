using Hbl.Storms.Fields;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Products;

/// <summary>Finds the minute at which the wind at one place and height is strongest.</summary>
internal sealed class PeakSearch(StormWinds winds, GeoPoint place, HeightSampler sampler, double range)
{
    /// <summary>
    /// A place may see two eyewalls, so the search climbs from every local maximum within this fraction of the highest.
    /// </summary>
    private const double CandidateFraction = 0.99;

    private const double Minute = 60;
    private static readonly int[] ClimbMinutes = [32, 16, 8, 4, 2, 1, 0];

    /// <summary>Null if the storm is never within range.</summary>
    public WindField? Strongest(WindField[] samples)
    {
        List<TimedSpeed> seen = [];
        double max = 0;
        foreach (var sample in samples)
        {
            var where = place.From(sample.Centre);
            if (where.Radius > range || where.Radius >= sample.Reach)
                continue;
            seen.Add(new(sample, sampler.Speed(sample, where)));
            max = Math.Max(max, seen[^1].Speed);
        }

        TimedSpeed? best = null;
        for (int index = 0; index < seen.Count; index++)
        {
            if (seen[index].Speed < CandidateFraction * max || !IsLocalMax(seen, index))
                continue;
            var top = Climb(seen[index]);
            if (best is null || top.Speed > best.Value.Speed)
                best = top;
        }

        return best?.WindField;
    }

    private static bool IsLocalMax(List<TimedSpeed> seen, int index)
    {
        bool hasRisen = index == 0 || seen[index - 1].Speed < seen[index].Speed;
        return hasRisen && (index + 1 == seen.Count || seen[index + 1].Speed <= seen[index].Speed);
    }

    private TimedSpeed Climb(TimedSpeed top)
    {
        foreach (int minutes in ClimbMinutes)
        {
            double minute = Math.Round(top.WindField.Time / Minute);
            top = Higher(top, Minute * (minute - minutes));
            top = Higher(top, Minute * (minute + minutes));
        }

        return top;
    }

    private TimedSpeed Higher(TimedSpeed top, double time)
    {
        if (!winds.Covers(time) || winds.At(time) is not { } windField)
            return top;
        var where = place.From(windField.Centre);
        if (where.Radius > range)
            return top;
        double speed = sampler.Speed(windField, where);
        return speed > top.Speed ? new(windField, speed) : top;
    }

    private readonly record struct TimedSpeed(WindField WindField, double Speed);
}
