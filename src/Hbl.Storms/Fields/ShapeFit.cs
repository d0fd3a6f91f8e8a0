using Hbl.Model;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>
/// Fits a shape to each fix, so that the model's own 10 m wind over the sea has the track's maximum, at the track's radius, and
/// passes as near as it can through the wind radii.
/// </summary>
internal static class ShapeFit
{
    private const int MostRounds = 20,
        FullRounds = 4;

    /// <summary>The usual a for each m/s of maximum wind: a regression on the fits to HURDAT2 from 2021 to 2024.</summary>
    private const double UsualDecay = 0.0087;

    /// <summary>The error of the wind at a radius, 0.1 in its logarithm, over that of the usual a, 0.3, squared.</summary>
    private const double PriorWeight = 1.0 / 9;

    /// <summary>A quadrant's radius is its greatest. This much of the way out to it from the RMW stands for its mean.</summary>
    private const double MeanExtent = 0.85;

    /// <summary>34, 50 and 64 kt, in m/s.</summary>
    private static readonly double[] Isotachs = [SizeEstimates.Gale, SizeEstimates.Gale * 50 / 34, SizeEstimates.Gale * 64 / 34];

    /// <param name="fixes">The fixes.</param>
    /// <param name="hemisphere">The sense of the storm's turning.</param>
    /// <param name="sweeper">Gives winds at 10 m alone.</param>
    public static StormShape[] Of(FilledFix[] fixes, int hemisphere, Sweeper sweeper)
    {
        var shapes = Array.ConvertAll(fixes, First);
        List<int> open = [.. Enumerable.Range(0, fixes.Length)];
        for (int round = 1; round <= MostRounds && open.Count > 0; round++)
        {
            var fields = sweeper.Sweep(open.ConvertAll(index => shapes[index]), MixingLength.Sea);
            List<int> still = [];
            foreach (var (index, field) in open.Zip(fields))
            {
                StormShape now = shapes[index],
                    next = Improved(fixes[index], field, hemisphere);
                if (
                    Math.Abs(next.PeakWind / now.PeakWind - 1) >= 0.002
                    || Math.Abs(next.PeakRadius / now.PeakRadius - 1) >= 0.005
                    || next.Decays.Zip(now.Decays, (a, b) => Math.Abs(a - b)).Max() >= 0.005
                )
                {
                    still.Add(index);
                }

                // A fix that has not settled in a few rounds is usually swinging.
                shapes[index] = round <= FullRounds ? next : now.Towards(next, 0.5);
            }

            open = still;
        }

        foreach (int index in open)
            shapes[index] = shapes[index] with { Flags = shapes[index].Flags | WindFlags.UnsettledFit };
        return shapes;
    }

    private static double Prior(FilledFix fix) => Math.Clamp(UsualDecay * fix.MaxWind, 0.1, 0.9);

    private static StormShape First(FilledFix fix) =>
        new(
            (Probe.MeanShare * fix.MaxWind - double.Hypot(fix.Motion.East, fix.Motion.North)) / 0.8,
            1.1 * fix.Rmw,
            [Prior(fix), Prior(fix), Prior(fix), Prior(fix)],
            fix.Rmw,
            Math.Abs(Column.CoriolisAt(fix.Latitude)),
            fix.Motion,
            fix.Flags
        );

    private static StormShape Improved(FilledFix fix, Quadrants field, int hemisphere)
    {
        var (shape, wind) = (field.Shape, new Moment(field, field, 0, hemisphere));
        double radius = field.PeakRadius,
            shortfall = Probe.MeanShare * fix.MaxWind - GreatestSpeed(wind, radius);
        var next = shape with
        {
            PeakWind = shape.PeakWind * Math.Max(0.3, 1 + shortfall / field.GreatestSpeed),
            PeakRadius = Math.Clamp(shape.PeakRadius * fix.Rmw / radius, 0.7 * fix.Rmw, 2 * fix.Rmw),
        };
        return next with
        {
            Decays = [.. Enumerable.Range(0, 4).Select(quadrant => Decay(fix, wind, next.Quadrant(quadrant), quadrant))],
        };
    }

    /// <summary>The greatest speed near a radius, motion included: on a coarse mesh, and then on finer ones about its best point.</summary>
    private static double GreatestSpeed(Moment wind, double radius)
    {
        (double Speed, double Radius, double Bearing) best = (0, 1.1 * radius, 0);
        for (
            var (pass, across, around) = (0, 0.1 * radius, Math.PI / 8);
            pass < 4;
            (pass, across, around) = (pass + 1, across / 2, around / 2)
        )
        {
            var (_, middle, bearing) = best;
            for (int turn = pass == 0 ? -8 : -1; turn <= (pass == 0 ? 7 : 1); turn++)
            {
                var direction = Polar.At(0, bearing + turn * around);
                for (int step = pass == 0 ? -4 : -1; step <= (pass == 0 ? 4 : 1); step++)
                {
                    if (wind.Speed(direction with { Radius = middle + step * across }) is var speed && speed > best.Speed)
                        best = (speed, middle + step * across, bearing + turn * around);
                }
            }
        }

        return best.Speed;
    }

    /// <summary>One Gauss–Newton step on ln(speed / isotach) at a quadrant's radii, against the usual a.</summary>
    private static double Decay(FilledFix fix, Moment wind, Vortex next, int quadrant)
    {
        double pull = PriorWeight * (Prior(fix) - next.Decay),
            stiffness = PriorWeight;
        for (int isotach = 0; isotach < Isotachs.Length; isotach++)
        {
            if (fix.Radii[4 * isotach + quadrant] is not { } extent || (extent > 0 && extent <= fix.Rmw))
                continue;

            // A radius of zero says only that the wind at twice the RMW is under the isotach.
            double radius = extent > 0 ? fix.Rmw + MeanExtent * (extent - fix.Rmw) : 2 * fix.Rmw,
                gradient = next.GradientWindAt(radius);
            double speed =
                    wind.Speed(Polar.At(radius, (quadrant + 0.5) * Math.PI / 2))
                    * gradient
                    / wind.Shape.Quadrant(quadrant).GradientWindAt(radius),
                error = Math.Log(Probe.MeanShare * Isotachs[isotach] / speed),
                slope = Math.Log((next with { Decay = next.Decay + 0.01 }).GradientWindAt(radius) / gradient) / 0.01;
            if (double.IsFinite(error * slope) && (extent > 0 || error <= 0))
                (pull, stiffness) = (pull + slope * error, stiffness + slope * slope);
        }

        return Math.Clamp(next.Decay + pull / stiffness, 0.1, 0.9);
    }
}
