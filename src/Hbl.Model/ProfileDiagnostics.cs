using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>The diagnostics of a profile that is known at every height, as the reference solver's and the series' are.</summary>
internal static class ProfileDiagnostics
{
    /// <summary>Levels on which to sample the profile: enough to place its peaks to eight digits.</summary>
    private const int SamplePoints = 600;

    /// <summary>The steps of Newton's method that place a peak, and a zero, between those levels.</summary>
    private const int PeakSteps = 4;
    private const int ZeroSteps = 2;

    public static Diagnostics Of(Column column, Domain domain, Func<double, Wind> windAt)
    {
        var scaled = new ScaledColumn(column, domain, Samples(column, domain));
        Wind[] winds = [.. new WindProfile(scaled, windAt).Levels];
        double[] u = Array.ConvertAll(winds, wind => (wind.Radial ?? 0) / column.GradientWind);
        double[] v = Array.ConvertAll(winds, wind => (wind.Tangential ?? wind.Speed) / column.GradientWind - 1);
        var inflow = Max(Array.ConvertAll(u, radial => -radial));
        var all = new ProfileSummary(
            inflow,
            Max(v),
            Max(Array.ConvertAll(winds, wind => Math.Pow(wind.Speed / column.GradientWind, 2))),
            inflow.Value > 0 ? FirstZeroAbove(u, inflow.Level) : -1,
            (new LocalPolynomial(u, 0).Slope(0), new LocalPolynomial(v, 0).Slope(0)),
            (u[0], v[0])
        ).InSI(scaled);
        return winds[0].Radial is null ? new() { Jet = all.Jet, SupergradientPercent = all.SupergradientPercent } : all;
    }

    private static int Samples(Column column, Domain domain)
    {
        if (column.ViscosityProfile.VanishesAtGround)
            return domain.Points;

        // A top far above the boundary layer must not thin the samples within it.
        double tallness = column.ViscosityProfile == ViscosityProfile.Constant ? domain.Top / Domain.DefaultTop : 1;
        return (int)(SamplePoints * Math.Max(1, tallness));
    }

    private static (double Level, double Value) Max(double[] values)
    {
        int best = Math.Max(0, Array.IndexOf(values, values.Max()));
        var fit = new LocalPolynomial(values, best);
        double level = best;
        int lowest = Math.Max(best - 1, 0);
        int highest = Math.Min(best + 1, values.Length - 1);
        for (int step = 0; step < PeakSteps && fit.Curvature(level) < 0; step++)
            level = Math.Clamp(level - fit.Slope(level) / fit.Curvature(level), lowest, highest);

        double peak = fit.Value(level);
        return level != best && peak > values[best] ? (level, peak) : (best, values[best]);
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
        for (int step = 0; step < ZeroSteps && fit.Slope(level) > 0; step++)
            level = Math.Clamp(level - fit.Value(level) / fit.Slope(level), above - 1, above);
        return level;
    }
}
