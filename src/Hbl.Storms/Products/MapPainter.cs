using System.Runtime.CompilerServices;
using Hbl.Common;
using Hbl.Storms.Fields;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Products;

/// <summary>
/// Raises a map to one storm's peaks at one height. Blocks of points are quartered down to single ones. At each size, the wind at
/// a block's middle and a bound on its gradient show which moments cannot bring the peak to any of its points, and those are
/// dropped.
/// </summary>
internal sealed class MapPainter(PeakMap map, Moment[] samples, Probe probe, int height, double range)
{
    private const int Tile = 64;

    /// <summary>A gust is stronger than the mean wind, and so changes faster from place to place.</summary>
    private const double GustSteepness = 1.5;

    private readonly double steepness = probe.HasGustFactor ? GustSteepness : 1;

    /// <summary>The sines and cosines of the rows and the columns, and of the places halfway between them.</summary>
    private readonly (double, double)[] latitudes = Halves(map.Latitudes, map.Spacing);
    private readonly (double, double)[] longitudes = Halves(map.Longitudes, map.Spacing);

    /// <summary>Raises a map at all its heights.</summary>
    public static void Raise(PeakMap map, Moment[] samples, StormOptions options, CancellationToken cancellation)
    {
        for (int height = 0; height < map.HeightCount; height++)
        {
            var painter = new MapPainter(map, samples, new(options, height, map.Surface), height, options.Range);
            painter.Paint(options.Where.Threads, cancellation);
        }
    }

    private void Paint(int threads, CancellationToken cancellation)
    {
        var tiles = MapBlock.Tiles(map, Tile);
        Workers.For(tiles.Count, threads, tile =>
        {
            cancellation.ThrowIfCancellationRequested();

            // Each size of block keeps its moments after those of the size above it.
            int[] moments = GC.AllocateUninitializedArray<int>(samples.Length * (2 + int.Log2(Tile)));
            for (int index = 0; index < samples.Length; index++)
                moments[index] = index;
            Paint(tiles[tile], moments, samples.Length, new double[samples.Length]);
        });
    }

    private static (double, double)[] Halves(IReadOnlyList<double> degrees, double spacing) =>
        [
            .. Enumerable
                .Range(0, 2 * degrees.Count - 1)
                .Select(half => double.SinCosPi((degrees[half / 2] + half % 2 * spacing / 2) / 180)),
        ];

    /// <summary>The most by which the speed can differ within a distance of a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Slack(StormShape shape, double speed, double radius, double distance)
    {
        // In the core the wind changes over a part of Rm; outside it, over the radius itself and over the length of its tail.
        const double CoreRadii = 1.3;
        const double CoreSteepness = 6;
        const double OuterSteepness = 1.5;
        const double TailLength = 400e3;

        // The outer bound is a slope, which holds only over a short way.
        const double ShortShare = 0.3;
        const double ShortDistance = 100e3;
        double motion = Math.Abs(shape.Motion.East) + Math.Abs(shape.Motion.North);
        double nearest = radius - distance;
        if (nearest > CoreRadii * shape.PeakRadius && distance < ShortShare * nearest && distance < ShortDistance)
            return (speed + motion * shape.Rmw / nearest) * distance * (OuterSteepness / nearest + 1 / TailLength);
        return CoreSteepness * (shape.PeakWind + motion) * distance / shape.PeakRadius;
    }

    /// <param name="block">The points.</param>
    /// <param name="moments">The moments that may matter, and then room for those of the smaller blocks.</param>
    /// <param name="count">How many may matter.</param>
    /// <param name="ceilings">Room for the most that each can bring.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Paint(MapBlock block, Span<int> moments, int count, double[] ceilings)
    {
        var middle = new Place(latitudes[2 * block.Row + block.Rows - 1], longitudes[2 * block.Column + block.Columns - 1]);
        double distance = block.Radius(map.Spacing);
        double floor = block.Floor(map, height);
        var kept = moments[count..];
        int inRange = 0;
        foreach (int index in moments[..count])
        {
            var moment = samples[index];
            var where = middle.From(moment.Centre);
            double limit = Math.Min(range, moment.Reach);
            if (where.Radius - distance > limit)
                continue;
            double greatest = probe.GreatestBeyond(moment, where.Radius - distance);
            if (greatest < floor)
                continue;
            double speed = probe.Speed(moment, where);
            double slack = distance == 0 ? 0 : steepness * Slack(moment.Shape, speed, where.Radius, distance);
            if (where.Radius + distance <= limit)
                floor = Math.Max(floor, speed - slack);
            kept[inRange] = index;
            ceilings[inRange] = Math.Min(speed + slack, greatest);
            inRange++;
        }

        if (inRange == 0)
            return;
        if (distance == 0)
        {
            Raise(block.Row, block.Column, (float)floor);
            return;
        }

        int left = 0;
        for (int at = 0; at < inRange; at++)
        {
            if (ceilings[at] >= floor)
                kept[left++] = kept[at];
        }

        for (int quarter = 0; quarter < 4 && left > 0; quarter++)
        {
            if (block.Quarter(north: quarter >= 2, east: quarter % 2 == 1) is { Rows: > 0, Columns: > 0 } part)
                Paint(part, kept, left, ceilings);
        }
    }

    /// <summary>Another storm may be raising the same point.</summary>
    private void Raise(int row, int column, float speed)
    {
        ref int bits = ref Unsafe.As<float, int>(ref map.Values[map.PlaceOf(height, row, column)]);
        int seen = bits;
        while (!(BitConverter.Int32BitsToSingle(seen) >= speed))
        {
            Interlocked.CompareExchange(ref bits, BitConverter.SingleToInt32Bits(speed), seen);
            seen = Volatile.Read(ref bits);
        }
    }
}
