using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hbl.Model;

/// <summary>Works out a profile's diagnostics from its values on the levels.</summary>
internal static class Diagnoser
{
    /// <summary>
    /// Levels on which to sample a profile that is known everywhere: enough to place its peaks to eight digits.
    /// </summary>
    private const int SamplePoints = 600;

    /// <summary>The diagnostics of the paper's u and v on a frame's levels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Diagnostics Of(in Frame frame, ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        double wind = frame.Column.GradientWind;
        Span<double> work = u.Length <= SamplePoints ? stackalloc double[u.Length] : new double[u.Length];

        Combine(u, v, work, speedSquared: false);
        var (inflowLevel, inflow) = Greatest(work);
        var (tangentialLevel, excess) = Greatest(v);
        Combine(u, v, work, speedSquared: true);
        var (jetLevel, jetSquared) = Greatest(work);
        double jet = Math.Sqrt(jetSquared);

        var (radialSlope, tangentialSlope) = (new LocalPolynomial(u, 0).Slope(0), new LocalPolynomial(v, 0).Slope(0));
        double stress =
            frame.StressUnit
            * frame.Grid.Levels[0].Conductance
            / frame.Grid.Spacing
            * Math.Sqrt(radialSlope * radialSlope + tangentialSlope * tangentialSlope);

        return new()
        {
            Inflow = inflow > 0 ? new(wind * inflow, frame.Height(inflowLevel)) : null,
            Tangential = excess > -1 ? new(wind * (1 + excess), frame.Height(tangentialLevel)) : null,
            Jet = new(wind * jet, frame.Height(jetLevel)),
            SupergradientPercent = 100 * (jet - 1),
            InflowDepth = inflow > 0 && FirstZeroAbove(u, inflowLevel) is { } level ? frame.Height(level) : null,
            SurfaceAngle = double.RadiansToDegrees(Math.Atan2(-radialSlope, tangentialSlope)),
            FrictionVelocity = stress > 0 ? Math.Sqrt(stress) : null,
        };
    }

    /// <summary>The diagnostics of a profile that is known at every height, whatever the domain's levels.</summary>
    public static Diagnostics Of(Column column, Domain domain, Func<double, Wind> windAt)
    {
        var frame = new Frame(column, domain, column.ViscosityProfile.VanishesAtGround ? domain.Points : SamplePoints);
        Wind[] winds = [.. new WindProfile(frame, windAt).Levels];
        double[] u = [.. winds.Select(wind => (wind.Radial ?? 0) / column.GradientWind)];
        double[] v = [.. winds.Select(wind => (wind.Tangential ?? wind.Speed) / column.GradientWind - 1)];
        var all = Of(frame, u, v);
        return winds[0].Radial is null ? new() { Jet = all.Jet, SupergradientPercent = all.SupergradientPercent } : all;
    }

    /// <summary>Fills <paramref name="result"/> with the squared speed, or else the inflow −u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Combine(ReadOnlySpan<double> u, ReadOnlySpan<double> v, Span<double> result, bool speedSquared)
    {
        for (int next = 0; next < u.Length; next += Vector<double>.Count)
        {
            int start = Math.Min(next, u.Length - Vector<double>.Count);
            Vector<double> radial = new(u[start..]),
                tangential = new Vector<double>(v[start..]) + Vector<double>.One;
            (speedSquared ? radial * radial + tangential * tangential : -radial).CopyTo(result[start..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Level, double Value) Greatest(ReadOnlySpan<double> values)
    {
        int best = IndexOfGreatest(values);
        var fit = new LocalPolynomial(values, best);
        double low = Math.Max(best - 1, 0),
            high = Math.Min(best + 1, values.Length - 1),
            level = best;
        double moved = 1;
        for (
            int iteration = 0;
            iteration < 4 && Math.Abs(moved) > 1e-3 && fit.Curvature(level) is < 0 and var curvature;
            iteration++
        )
        {
            level = double.ClampNative(level - (moved = fit.Slope(level) / curvature), low, high);
        }

        return level != best && fit.Value(level) is var peak && peak > values[best] ? (level, peak) : (best, values[best]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOfGreatest(ReadOnlySpan<double> values)
    {
        // Two running maxima, from the two ends, halve the wait on each.
        Vector<double> lanes = new(values),
            upper = lanes;
        for (int start = 0; 2 * start < values.Length; start += Vector<double>.Count)
        {
            lanes = Vector.MaxNative(lanes, new(values[start..]));
            upper = Vector.MaxNative(upper, new(values[^(start + Vector<double>.Count)..]));
        }

        lanes = Vector.MaxNative(lanes, upper);
        double greatest = lanes[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
            greatest = double.MaxNative(greatest, lanes[lane]);
        for (int next = 0; next < values.Length; next += Vector<double>.Count)
        {
            int start = Math.Min(next, values.Length - Vector<double>.Count);
            if (Vector.IndexOf(new(values[start..]), greatest) is >= 0 and var lane)
                return start + lane;
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double? FirstZeroAbove(ReadOnlySpan<double> u, double start)
    {
        int above = (int)start + 1;
        while (above < u.Length && u[above] < 0)
            above++;
        if (above >= u.Length)
            return null;

        var fit = new LocalPolynomial(u, above);
        double level = above - u[above] / (u[above] - u[above - 1]);
        for (int iteration = 0; iteration < 2 && fit.Slope(level) is > 0 and var slope; iteration++)
            level = Math.Clamp(level - fit.Value(level) / slope, above - 1, above);
        return level;
    }
}
