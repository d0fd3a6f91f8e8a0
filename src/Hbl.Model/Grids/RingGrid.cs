using System.Runtime.CompilerServices;

namespace Hbl.Model.Grids;

/// <summary>
/// Where a vortex's rings lie, for the sweep that solves them and for whatever reads winds between them. They are even in a
/// coordinate, asinh(r / 0.6 Rm), from the centre to the outer radius.
/// </summary>
internal readonly struct RingGrid
{
    /// <summary>Over Rm: the rings are nearly even inside this radius, and grow in proportion outside it.</summary>
    private const double Core = 0.6;

    private readonly double peakRadius;
    private readonly double outerRadius;
    private readonly double step;
    private readonly double ringsPerUnit;

    public RingGrid(double peakRadius, double outerRadius, int count)
    {
        this.peakRadius = peakRadius;
        this.outerRadius = outerRadius;
        Count = count;
        step = Math.Asinh(outerRadius / (Core * peakRadius)) / (count - 1);
        ringsPerUnit = 1 / step;
    }

    /// <summary>The rings, with the centre.</summary>
    public int Count { get; }

    /// <summary>The coordinate of a radius, which is the same at the same multiple of Rm in every vortex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Coordinate(double radius, double peakRadius)
    {
        double x = radius / (Core * peakRadius);
        return Math.Log(x + Math.Sqrt(x * x + 1));
    }

    /// <summary>The ring, not a whole one, at a coordinate. It may be beyond the last.</summary>
    public double RingAt(double coordinate) => coordinate * ringsPerUnit;

    /// <summary>The radius of a ring, or of a point between rings or beyond them.</summary>
    public double Radius(double ring) => Core * peakRadius * Math.Sinh(ring * step);

    /// <summary>Every ring's radius.</summary>
    public double[] Radii()
    {
        double[] radii = new double[Count];
        double growth = Math.Exp(step);
        double power = 1;
        for (int ring = 1; ring < Count - 1; ring++)
        {
            power *= growth;
            radii[ring] = Core * peakRadius * (power - 1 / power) / 2;
        }

        radii[^1] = outerRadius;
        return radii;
    }
}
