using System.Runtime.CompilerServices;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Model.Grids;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>The four vortices of one time, which give the wind about the centre at any radius and bearing.</summary>
internal sealed class Quadrants
{
    private const int Count = WindRadii.Quadrants;
    private readonly Vortex[] vortices;
    private readonly RingGrid grid;

    /// <summary>The radial and tangential wind by height, then quadrant, then ring.</summary>
    private readonly (double Radial, double Tangential)[] winds;

    private double[]? envelope;

    public Quadrants(StormShape shape, VortexResult[] solved)
    {
        Shape = shape;
        vortices = Array.ConvertAll(solved, result => result.Vortex);
        var first = solved[0].Field!;
        grid = vortices[0].Rings(first.Radii.Count);
        winds = new (double, double)[first.Heights.Count * Count * grid.Count];
        for (int height = 0; height < first.Heights.Count; height++)
        {
            for (int quadrant = 0; quadrant < Count; quadrant++)
                Copy(solved[quadrant].Field!, height, winds.AsSpan(Start(height, quadrant), grid.Count));
        }
    }

    public StormShape Shape { get; }

    /// <summary>For each height and ring, the greatest speed on that ring or beyond it. Only a map needs these.</summary>
    private double[] Envelope => envelope ??= FindEnvelope();

    /// <summary>The greatest speed at the first height, without the motion.</summary>
    public double MaxSpeed => Enumerable.Range(0, Count * grid.Count).Max(Speed);

    /// <summary>
    /// Where the quadrants' mean speed at the first height is greatest, by a parabola through the best three rings.
    /// </summary>
    public double PeakRadius
    {
        get
        {
            int best = Enumerable.Range(1, grid.Count - 2).MaxBy(SumOfSpeeds);
            double inner = SumOfSpeeds(best - 1);
            double outer = SumOfSpeeds(best + 1);
            double bend = inner - 2 * SumOfSpeeds(best) + outer;
            return grid.Radius(bend < 0 ? best + (inner - outer) / (2 * bend) : best);
        }
    }

    /// <summary>
    /// The radial and tangential wind: a cubic between rings, and the two nearest quadrants blended by cos² of the bearing from
    /// their middles. Beyond the last ring it falls with the gradient wind.
    /// </summary>
    /// <param name="coordinate">The radius, as a <see cref="RingGrid.Coordinate"/>.</param>
    /// <param name="where">Gives the bearing.</param>
    /// <param name="height">The index of the height among those that were solved for.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Radial, double Tangential) At(double coordinate, in Polar where, int height)
    {
        double place = grid.RingAt(coordinate);
        double ring = Math.Min(place, grid.Count - 1);
        int second = Math.Clamp((int)ring, 1, grid.Count - 3);
        double s = ring - second;
        double w0 = -s * (s - 1) * (s - 2) * (1.0 / 6);
        double w1 = (s * s - 1) * (s - 2) * 0.5;
        double w2 = -s * (s + 1) * (s - 2) * 0.5;
        double w3 = s * (s * s - 1) * (1.0 / 6);
        double radial = 0;
        double tangential = 0;

        // One of the two lies on the diagonal from the north-east, and the other on that from the south-east.
        for (int diagonal = 0; diagonal < 2; diagonal++)
        {
            double along = where.East + (diagonal == 0 ? where.North : -where.North);
            double weight = 0.5 * along * along;
            int quadrant = along >= 0 ? diagonal : diagonal + Count / 2;
            if (place > ring)
                weight *= Fall(quadrant, place);
            var near = winds.AsSpan(Start(height, quadrant) + second - 1, 4);
            radial += weight * (w0 * near[0].Radial + w1 * near[1].Radial + (w2 * near[2].Radial + w3 * near[3].Radial));
            tangential +=
                weight
                * (w0 * near[0].Tangential + w1 * near[1].Tangential + (w2 * near[2].Tangential + w3 * near[3].Tangential));
        }

        return (radial, tangential);
    }

    /// <summary>
    /// The greatest speed at a height, without the motion, at a <see cref="RingGrid.Coordinate"/> or beyond it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MaxBeyond(double coordinate, int height)
    {
        // A cubic between rings can pass their greatest by a little.
        const double Overshoot = 1.01;
        return Overshoot * Envelope[height * grid.Count + Math.Clamp((int)grid.RingAt(coordinate), 0, grid.Count - 1)];
    }

    private static void Copy(VortexField field, int height, Span<(double, double)> target)
    {
        for (int ring = 0; ring < target.Length; ring++)
        {
            var wind = field[ring, height].GetValueOrDefault();
            target[ring] = (wind.Radial, wind.Tangential);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] FindEnvelope()
    {
        double[] found = new double[winds.Length / Count];
        for (int height = 0; height < found.Length / grid.Count; height++)
        {
            double max = 0;
            for (int ring = grid.Count - 1; ring >= 0; ring--)
            {
                for (int quadrant = 0; quadrant < Count; quadrant++)
                    max = Math.Max(max, Speed(Start(height, quadrant) + ring));
                found[height * grid.Count + ring] = max;
            }
        }

        return found;
    }

    private int Start(int height, int quadrant) => (Count * height + quadrant) * grid.Count;

    private double Fall(int quadrant, double ring)
    {
        var vortex = vortices[quadrant];
        return vortex.GradientWindAt(grid.Radius(ring)) / vortex.GradientWindAt(vortex.OuterRadius);
    }

    private double SumOfSpeeds(int ring)
    {
        double sum = 0;
        for (int quadrant = 0; quadrant < Count; quadrant++)
            sum += Speed(Start(0, quadrant) + ring);
        return sum;
    }

    private double Speed(int index) =>
        Math.Sqrt(winds[index].Radial * winds[index].Radial + winds[index].Tangential * winds[index].Tangential);
}
