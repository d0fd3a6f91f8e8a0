using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>The diagnostics of a profile that is known at every height, as the reference solver's and the series' are.</summary>
internal static class Diagnoser
{
    /// <summary>Levels on which to sample the profile: enough to place its peaks to eight digits.</summary>
    private const int SamplePoints = 600;

    public static Diagnostics Of(Column column, Domain domain, Func<double, Wind> windAt)
    {
        // A top far above the boundary layer must not thin the samples within it.
        bool tall = column.ViscosityProfile == ViscosityProfile.Constant && domain.Top > 10;
        int points = column.ViscosityProfile.VanishesAtGround
            ? domain.Points
            : (int)(SamplePoints * (tall ? domain.Top / 10 : 1));
        var frame = new Frame(column, domain, points);
        Wind[] winds = [.. new WindProfile(frame, windAt).Levels];
        double[] u = Array.ConvertAll(winds, wind => (wind.Radial ?? 0) / column.GradientWind),
            v = Array.ConvertAll(winds, wind => (wind.Tangential ?? wind.Speed) / column.GradientWind - 1);
        var inflow = Greatest(Array.ConvertAll(u, radial => -radial));
        var all = new ProfileSummary(
            inflow,
            Greatest(v),
            Greatest(Array.ConvertAll(winds, wind => Math.Pow(wind.Speed / column.GradientWind, 2))),
            inflow.Value > 0 ? FirstZeroAbove(u, inflow.Level) : -1,
            (new LocalPolynomial(u, 0).Slope(0), new LocalPolynomial(v, 0).Slope(0)),
            (u[0], v[0])
        ).InSI(frame);
        return winds[0].Radial is null ? new() { Jet = all.Jet, SupergradientPercent = all.SupergradientPercent } : all;
    }

    private static (double Level, double Value) Greatest(double[] values)
    {
        int best = Math.Max(0, Array.IndexOf(values, values.Max()));
        var fit = new LocalPolynomial(values, best);
        double level = best;
        for (int iteration = 0; iteration < 4 && fit.Curvature(level) is < 0 and var curvature; iteration++)
        {
            level = Math.Clamp(
                level - fit.Slope(level) / curvature,
                Math.Max(best - 1, 0),
                Math.Min(best + 1, values.Length - 1)
            );
        }

        return level != best && fit.Value(level) is var peak && peak > values[best] ? (level, peak) : (best, values[best]);
    }

    private static double FirstZeroAbove(double[] u, double start)
    {
        int above = (int)start + 1;
        while (above < u.Length && u[above] < 0)
            above++;
        if (above >= u.Length)
            return -1;

        var fit = new LocalPolynomial(u, above);
        double level = above - u[above] / (u[above] - u[above - 1]);
        for (int iteration = 0; iteration < 2 && fit.Slope(level) is > 0 and var slope; iteration++)
            level = Math.Clamp(level - fit.Value(level) / slope, above - 1, above);
        return level;
    }
}
