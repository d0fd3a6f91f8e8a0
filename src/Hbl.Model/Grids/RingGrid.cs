using System.Runtime.CompilerServices;

namespace Hbl.Model.Grids;

/// <summary>
/// Where a vortex's rings lie, for the sweep that solves them and for whatever reads winds between them. They are even in a
/// coordinate, asinh((r/Rm − 0.65)/0.15), from the centre to the outer radius.
/// </summary>
internal readonly struct RingGrid
{
    /// <summary>Over Rm: the radius at which the inflow usually ends, and the width about it where rings are closest.</summary>
    private const double Front = 0.65;
    private const double Width = 0.15;

    private static readonly double Centre = Math.Asinh(-Front / Width);

    private readonly double peakRadius;
    private readonly double outerRadius;
    private readonly double step;
    private readonly double ringsPerUnit;

    public RingGrid(double peakRadius, double outerRadius, int count)
    {
        this.peakRadius = peakRadius;
        this.outerRadius = outerRadius;
        Count = count;
        step = Coordinate(outerRadius, peakRadius) / (count - 1);
        ringsPerUnit = 1 / step;
    }

    /// <summary>The rings, with the centre.</summary>
    public int Count { get; }

    /// <summary>The coordinate of a radius, which is the same at the same multiple of Rm in every vortex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Coordinate(double radius, double peakRadius)
    {
        double x = radius / (Width * peakRadius) - Front / Width;
        return Math.Log(x + Math.Sqrt(x * x + 1)) - Centre;
    }

    /// <summary>The fractional ring index at a coordinate. It may be beyond the last.</summary>
    public double RingAt(double coordinate) => coordinate * ringsPerUnit;

    /// <summary>The radius of a ring, or of a point between rings or beyond them.</summary>
    public double Radius(double ring) => peakRadius * Math.Max(0, Front + Width * Math.Sinh(Centre + ring * step));

    /// <summary>Every ring's radius.</summary>
    public double[] Radii()
    {
        double[] radii = new double[Count];
        double growth = Math.Exp(step);
        double power = Math.Exp(Centre);
        for (int ring = 1; ring < Count - 1; ring++)
        {
            power *= growth;
            radii[ring] = peakRadius * (Front + Width * (power - 1 / power) / 2);
        }

        radii[^1] = outerRadius;
        return radii;
    }
}
