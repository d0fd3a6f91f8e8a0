using System.Runtime.CompilerServices;
using Hbl.Common;
using Hbl.Storms.Fields;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Products;

/// <summary>
/// Raises a map to one storm's peaks at one height. Blocks of points are quartered down to single ones. At each size, the wind at a
/// block's middle and a bound on its gradient show which moments cannot bring the peak to any of its points, and those are dropped.
/// </summary>
internal sealed class MapPainter(PeakMap map, Moment[] samples, Probe probe, int height, double range)
{
    private const int Tile = 64;

    /// <summary>The sines and cosines of the rows and the columns, and of the places halfway between them.</summary>
    private readonly (double, double)[] latitudes = Halves(map.Latitudes, map.Spacing),
        longitudes = Halves(map.Longitudes, map.Spacing);

    private readonly int columns = map.Longitudes.Count;

    /// <summary>Whether any point was within range.</summary>
    public bool Reached { get; private set; }

    /// <summary>The middle of each tile of a map, and how far its corners are from that, in m.</summary>
    public static IEnumerable<(Place Middle, double Radius)> Tiles(PeakMap map) =>
        from row in map.Latitudes.Chunk(Tile)
        from column in map.Longitudes.Chunk(Tile)
        select (new Place((row[0] + row[^1]) / 2, (column[0] + column[^1]) / 2), Radius(row.Length, column.Length, map.Spacing));

    public void Paint(int threads, CancellationToken cancellation)
    {
        int across = (columns + Tile - 1) / Tile;
        Workers.For((map.Latitudes.Count + Tile - 1) / Tile * across, threads, tile =>
        {
            cancellation.ThrowIfCancellationRequested();
            int row = tile / across * Tile,
                column = tile % across * Tile;

            // Each size of block keeps its moments after those of the size above it.
            int[] moments = GC.AllocateUninitializedArray<int>(samples.Length * (2 + int.Log2(Tile)));
            for (int index = 0; index < samples.Length; index++)
                moments[index] = index;
            Paint(
                row,
                column,
                Math.Min(Tile, map.Latitudes.Count - row),
                Math.Min(Tile, columns - column),
                moments,
                samples.Length,
                new double[samples.Length]
            );
        });
    }

    private static double Radius(int rows, int columns, double spacing) =>
        0.5 * Math.Sqrt((rows - 1) * (rows - 1) + (columns - 1) * (columns - 1)) * spacing * Place.MetresPerDegree;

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
        // Outside the core the wind changes over the radius itself, and over the length of its tail; inside, over a part of Rm.
        double motion = Math.Abs(shape.Motion.East) + Math.Abs(shape.Motion.North),
            nearest = radius - distance;
        return nearest > 1.3 * shape.PeakRadius && distance < 0.3 * nearest && distance < 100e3
            ? (speed + motion * shape.Rmw / nearest) * distance * (1.5 / nearest + 1 / 400e3)
            : 6 * (shape.PeakWind + motion) * distance / shape.PeakRadius;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Paint(int row, int column, int rows, int across, Span<int> moments, int count, double[] ceilings)
    {
        var middle = new Place(latitudes[2 * row + rows - 1], longitudes[2 * column + across - 1]);
        double distance = Radius(rows, across, map.Spacing),
            floor = -1;
        var kept = moments[count..];
        int left = 0;
        foreach (int index in moments[..count])
        {
            var moment = samples[index];
            var where = middle.From(moment.Centre);
            double limit = Math.Min(range, moment.Reach);
            if (where.Radius - distance > limit)
                continue;
            double speed = probe.Speed(moment, where),
                slack = distance == 0 ? 0 : Slack(moment.Shape, speed, where.Radius, distance);
            if (where.Radius + distance <= limit)
                floor = Math.Max(floor, speed - slack);
            (kept[left], ceilings[left]) = (index, speed + slack);
            left++;
        }

        if (distance == 0 && left > 0)
        {
            ref float peak = ref map.Values[(height * map.Latitudes.Count + row) * columns + column];
            (peak, Reached) = (float.MaxNumber(peak, (float)floor), true);
        }

        count = 0;
        for (int at = 0; distance > 0 && at < left; at++)
        {
            if (ceilings[at] >= floor)
                kept[count++] = kept[at];
        }

        int lower = (rows + 1) / 2,
            western = (across + 1) / 2;
        for (int quarter = 0; count > 0 && quarter < 4; quarter++)
        {
            var (start, length) = quarter < 2 ? (row, lower) : (row + lower, rows - lower);
            var (first, width) = quarter % 2 == 0 ? (column, western) : (column + western, across - western);
            if (length > 0 && width > 0)
                Paint(start, first, length, width, kept, count, ceilings);
        }
    }
}
