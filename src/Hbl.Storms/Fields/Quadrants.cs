using System.Runtime.CompilerServices;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>The four vortices of one time, which give the wind about the centre at any radius and bearing.</summary>
internal sealed class Quadrants
{
    /// <summary>The rings are even in asinh(r / (Core Rm)).</summary>
    public const double Core = 0.6;

    private readonly Vortex[] vortices;
    private readonly int rings;
    private readonly double ringsPerUnit;

    /// <summary>The radial and tangential wind by height, then quadrant, then ring.</summary>
    private readonly (double Radial, double Tangential)[] winds;

    public Quadrants(StormShape shape, VortexResult[] solved)
    {
        var first = solved[0].Field!;
        (Shape, vortices, rings) = (shape, Array.ConvertAll(solved, result => result.Vortex), first.Radii.Count);
        ringsPerUnit = 1 / Math.Asinh(first.Radii[1] / (Core * shape.PeakRadius));
        winds = new (double, double)[first.Heights.Count * 4 * rings];
        for (int row = 0, index = 0; row < 4 * first.Heights.Count; row++)
        {
            for (int ring = 0; ring < rings; ring++)
            {
                var wind = solved[row % 4].Field![ring, row / 4].GetValueOrDefault();
                winds[index++] = (wind.Radial, wind.Tangential);
            }
        }
    }

    public StormShape Shape { get; }

    /// <summary>The greatest speed at the first height, without the motion.</summary>
    public double GreatestSpeed => Enumerable.Range(0, 4 * rings).Max(Speed);

    /// <summary>Where the quadrants' mean speed at the first height is greatest, by a parabola through the best three rings.</summary>
    public double PeakRadius
    {
        get
        {
            double Mean(int ring) => Speed(ring) + Speed(rings + ring) + Speed(2 * rings + ring) + Speed(3 * rings + ring);
            int best = Enumerable.Range(1, rings - 2).MaxBy(Mean);
            double bend = Mean(best - 1) - 2 * Mean(best) + Mean(best + 1);
            return Core
                * Shape.PeakRadius
                * Math.Sinh((best + (bend < 0 ? (Mean(best - 1) - Mean(best + 1)) / (2 * bend) : 0)) / ringsPerUnit);
        }
    }

    /// <summary>asinh(r / (Core Rm)), which places a radius among the rings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Stretched(double radius, double peakRadius)
    {
        double x = radius / (Core * peakRadius);
        return Math.Log(x + Math.Sqrt(x * x + 1));
    }

    /// <summary>
    /// The radial and tangential wind: a cubic between rings, and the two nearest quadrants blended by cos² of the bearing from
    /// their middles. Beyond the last ring it falls with the gradient wind.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Radial, double Tangential) At(double stretched, in Polar where, int height)
    {
        double place = stretched * ringsPerUnit,
            ring = Math.Min(place, rings - 1);
        int second = Math.Clamp((int)ring, 1, rings - 3);
        double s = ring - second,
            w0 = -s * (s - 1) * (s - 2) * (1.0 / 6),
            w1 = (s * s - 1) * (s - 2) * 0.5,
            w2 = -s * (s + 1) * (s - 2) * 0.5,
            w3 = s * (s * s - 1) * (1.0 / 6),
            radial = 0,
            tangential = 0;
        for (int diagonal = 0; diagonal < 2; diagonal++)
        {
            double along = where.East + (diagonal == 0 ? where.North : -where.North),
                weight = 0.5 * along * along;
            int quadrant = along >= 0 ? diagonal : diagonal + 2;
            if (place > ring)
                weight *= Fall(quadrant, stretched);
            var near = winds.AsSpan((4 * height + quadrant) * rings + second - 1, 4);
            radial += weight * (w0 * near[0].Radial + w1 * near[1].Radial + (w2 * near[2].Radial + w3 * near[3].Radial));
            tangential +=
                weight
                * (w0 * near[0].Tangential + w1 * near[1].Tangential + (w2 * near[2].Tangential + w3 * near[3].Tangential));
        }

        return (radial, tangential);
    }

    private double Fall(int quadrant, double stretched)
    {
        var vortex = vortices[quadrant];
        return vortex.GradientWindAt(Core * Shape.PeakRadius * Math.Sinh(stretched)) / vortex.GradientWindAt(vortex.OuterRadius);
    }

    private double Speed(int index) =>
        Math.Sqrt(winds[index].Radial * winds[index].Radial + winds[index].Tangential * winds[index].Tangential);
}
