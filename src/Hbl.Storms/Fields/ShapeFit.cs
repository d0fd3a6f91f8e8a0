using Hbl.Model;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>
/// Fits a shape to each fix, so that the model's own 10 m wind over the sea has the track's maximum, at the track's radius, and
/// passes as near as it can through the wind radii.
/// </summary>
internal static class ShapeFit
{
    private const int MaxIterations = 20;

    /// <summary>A fit that has not converged in this many iterations is usually oscillating, and goes on in half steps.</summary>
    private const int UndampedIterations = 4;

    /// <summary>A fit has settled when a round changes less than these: Gm and Rm by their shares, and each a.</summary>
    private const double SettledWind = 0.002;
    private const double SettledRadius = 0.005;
    private const double SettledDecay = 0.005;

    private const double MinDecay = 0.1;
    private const double MaxDecay = 0.9;

    /// <summary>The first guess: the 10 m wind over Gm, and Rm over the RMW.</summary>
    private const double FirstReduction = 0.8;
    private const double FirstRadius = 1.1;

    /// <summary>Rm stays between these multiples of the RMW, and an iteration leaves at least this fraction of Gm.</summary>
    private const double MinRadius = 0.7;
    public const double MaxRadius = 2;
    private const double MinWindKept = 0.3;

    /// <summary>The change of a over which a slope is taken.</summary>
    private const double FiniteDifference = 0.01;

    /// <summary>The prior for a, per m/s of maximum wind: a regression on the fits to HURDAT2 from 2021 to 2024.</summary>
    private const double PriorDecayPerWind = 0.0087;

    /// <summary>The error of the wind at a radius, 0.1 in its logarithm, over that of the prior, 0.3, squared.</summary>
    private const double PriorWeight = 1.0 / 9;

    /// <summary>34, 50 and 64 kt, in m/s.</summary>
    private static readonly double[] Isotachs = [SizeEstimates.Gale, SizeEstimates.Gale * 50 / 34, SizeEstimates.Gale * 64 / 34];

    /// <param name="fixes">The fixes.</param>
    /// <param name="hemisphere">The sense of the storm's turning.</param>
    /// <param name="quadrantSolver">Gives winds at 10 m alone.</param>
    public static StormShape[] Of(FilledFix[] fixes, int hemisphere, QuadrantSolver quadrantSolver)
    {
        var shapes = Array.ConvertAll(fixes, First);
        List<int> pending = [.. Enumerable.Range(0, fixes.Length)];
        for (int iteration = 1; iteration <= MaxIterations && pending.Count > 0; iteration++)
        {
            var fields = quadrantSolver.Solve(pending.ConvertAll(index => shapes[index]), MixingLength.Sea);
            List<int> still = [];
            foreach (var (index, field) in pending.Zip(fields))
            {
                var now = shapes[index];
                var next = Improved(fixes[index], field, hemisphere);
                if (IsUnconverged(now, next))
                    still.Add(index);
                shapes[index] = iteration <= UndampedIterations ? next : now.Towards(next, 0.5);
            }

            pending = still;
        }

        foreach (int index in pending)
            shapes[index] = shapes[index] with { Flags = shapes[index].Flags | WindFlags.UnsettledFit };
        return shapes;
    }

    /// <summary>The minimum a that a fit can give. Without wind radii it is the prior.</summary>
    public static double SlowestDecay(FilledFix fix) => Array.Exists(fix.Radii, radii => radii.Max > 0) ? MinDecay : Prior(fix);

    private static bool IsUnconverged(StormShape now, StormShape next) =>
        Math.Abs(next.PeakWind / now.PeakWind - 1) >= SettledWind
        || Math.Abs(next.PeakRadius / now.PeakRadius - 1) >= SettledRadius
        || next.Decays.Zip(now.Decays, (after, before) => Math.Abs(after - before)).Max() >= SettledDecay;

    private static double Prior(FilledFix fix) => Math.Clamp(PriorDecayPerWind * fix.MaxWind, MinDecay, MaxDecay);

    private static StormShape First(FilledFix fix) =>
        new(
            (MeanWinds.TenMinuteFactor * fix.MaxWind - double.Hypot(fix.Motion.East, fix.Motion.North)) / FirstReduction,
            FirstRadius * fix.Rmw,
            [Prior(fix), Prior(fix), Prior(fix), Prior(fix)],
            fix.Rmw,
            Math.Abs(Column.CoriolisAt(fix.Latitude)),
            fix.Motion,
            fix.Flags
        );

    private static StormShape Improved(FilledFix fix, Quadrants field, int hemisphere)
    {
        var shape = field.Shape;
        var wind = new WindField(field, field, 0, hemisphere);
        double radius = field.PeakRadius;
        double shortfall = MeanWinds.TenMinuteFactor * fix.MaxWind - SearchMesh.MaxSpeed(wind, radius);
        var next = shape with
        {
            // A warning about one iteration's vortices says nothing of the final shape.
            Flags = fix.Flags,
            PeakWind = shape.PeakWind * Math.Max(MinWindKept, 1 + shortfall / field.MaxSpeed),
            PeakRadius = Math.Clamp(shape.PeakRadius * fix.Rmw / radius, MinRadius * fix.Rmw, MaxRadius * fix.Rmw),
        };
        return next with
        {
            Decays =
            [
                .. Enumerable
                    .Range(0, WindRadii.Quadrants)
                    .Select(quadrant => Decay(fix, wind, next.Quadrant(quadrant), quadrant)),
            ],
        };
    }

    /// <summary>One Gauss–Newton step on ln(speed / isotach) at a quadrant's radii, regularised by the prior.</summary>
    private static double Decay(FilledFix fix, WindField wind, Vortex next, int quadrant)
    {
        double pull = PriorWeight * (Prior(fix) - next.Decay);
        double stiffness = PriorWeight;
        for (int isotach = 0; isotach < Isotachs.Length; isotach++)
        {
            if (fix.Radii[isotach][quadrant] is not { } extent || (extent > 0 && extent <= fix.Rmw))
                continue;

            // A radius of zero says only that the wind at twice the RMW is under the isotach.
            double radius = extent > 0 ? fix.Rmw + WindRadii.MeanExtent * (extent - fix.Rmw) : 2 * fix.Rmw;
            double gradient = next.GradientWindAt(radius);
            double modelled = wind.Speed(Polar.At(radius, (quadrant + 0.5) * Math.PI / 2));
            double speed = modelled * gradient / wind.Shape.Quadrant(quadrant).GradientWindAt(radius);
            double error = Math.Log(MeanWinds.TenMinuteFactor * Isotachs[isotach] / speed);
            var steeper = next with { Decay = next.Decay + FiniteDifference };
            double slope = Math.Log(steeper.GradientWindAt(radius) / gradient) / FiniteDifference;
            if (!double.IsFinite(error * slope) || (extent == 0 && error > 0))
                continue;
            pull += slope * error;
            stiffness += slope * slope;
        }

        return Math.Clamp(next.Decay + pull / stiffness, MinDecay, MaxDecay);
    }
}
