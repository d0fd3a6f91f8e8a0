using System.Runtime.CompilerServices;

namespace Hbl.Model.Grids;

/// <summary>The polynomial of degree six through the seven levels nearest to a point, in units of levels.</summary>
internal readonly struct LocalPolynomial
{
    private const int Reach = 3;
    private readonly int centre;
    private readonly double c0;
    private readonly double c1;
    private readonly double c2;
    private readonly double c3;
    private readonly double c4;
    private readonly double c5;
    private readonly double c6;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LocalPolynomial(ReadOnlySpan<double> values, int near)
    {
        centre = Math.Clamp(near, Reach, values.Length - 1 - Reach);
        var w = values.Slice(centre - Reach, 2 * Reach + 1);
        double odd1 = w[4] - w[2];
        double odd2 = w[5] - w[1];
        double odd3 = w[6] - w[0];
        double even1 = w[4] + w[2] - 2 * w[3];
        double even2 = w[5] + w[1] - 2 * w[3];
        double even3 = w[6] + w[0] - 2 * w[3];
        c0 = w[3];
        c1 = (45 * odd1 - 9 * odd2 + odd3) * (1.0 / 60);
        c2 = (270 * even1 - 27 * even2 + 2 * even3) * (1.0 / 360);
        c3 = (-13 * odd1 + 8 * odd2 - odd3) * (1.0 / 48);
        c4 = (-39 * even1 + 12 * even2 - even3) * (1.0 / 144);
        c5 = (5 * odd1 - 4 * odd2 + odd3) * (1.0 / 240);
        c6 = (15 * even1 - 6 * even2 + even3) * (1.0 / 720);
    }

    public static double Interpolate(ReadOnlySpan<double> values, double level)
    {
        int near = (int)Math.Round(level);
        return Math.Abs(level - near) < 1e-13 ? values[near] : new LocalPolynomial(values, near).Value(level);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(double level)
    {
        double t = level - centre;
        double square = t * t;
        return c0 + c1 * t + square * (c2 + c3 * t + square * (c4 + c5 * t + square * c6));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slope(double level)
    {
        double t = level - centre;
        double square = t * t;
        return c1 + 2 * c2 * t + square * (3 * c3 + 4 * c4 * t + square * (5 * c5 + 6 * c6 * t));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Curvature(double level)
    {
        double t = level - centre;
        double square = t * t;
        return 2 * c2 + 6 * c3 * t + square * (12 * c4 + 20 * c5 * t + square * 30 * c6);
    }
}
