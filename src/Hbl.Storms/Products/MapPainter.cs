using System.Buffers;
using System.Runtime.CompilerServices;
using Hbl.Common;
using Hbl.Storms.Fields;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Products;

/// <summary>
/// Raises one layer of a map to a storm's peaks, by branch and bound on a quadtree. In each block, the wind at the centre and
/// the <see cref="GradientBound"/> show which sample times cannot bring the peak to any point, and its quarters skip those.
/// </summary>
internal sealed class MapPainter(MapLayer layer, WindField[] samples, double range)
{
    private const int TileSide = 64;

    /// <summary>A gust is stronger than the mean wind, and so changes faster from place to place.</summary>
    private const double GustSlopeFactor = 1.5;

    private readonly HeightSampler sampler = layer.HeightSampler;
    private readonly double slopeFactor = layer.HeightSampler.HasGustFactor ? GustSlopeFactor : 1;

    /// <summary>The sines and cosines of the rows and the columns, and of the positions halfway between them.</summary>
    private readonly (double, double)[] latitudes = HalfSteps(layer.Map.Latitudes, layer.Map.Spacing);
    private readonly (double, double)[] longitudes = HalfSteps(layer.Map.Longitudes, layer.Map.Spacing);

    /// <summary>Raises every layer of a map.</summary>
    public static void Raise(PeakMap map, WindField[] samples, StormOptions options, CancellationToken cancellation)
    {
        var tiles = MapBlock.Tiles(map, TileSide);
        foreach (var layer in MapLayer.Of(map, options))
        {
            var painter = new MapPainter(layer, samples, options.Range);
            Workers.For(tiles.Count, options.Where.Threads, tile =>
            {
                cancellation.ThrowIfCancellationRequested();
                painter.PaintTile(tiles[tile]);
            });
        }
    }

    private static (double, double)[] HalfSteps(IReadOnlyList<double> degrees, double spacing) =>
        [
            .. Enumerable
                .Range(0, 2 * degrees.Count - 1)
                .Select(half => double.SinCosPi((degrees[half / 2] + half % 2 * spacing / 2) / 180)),
        ];

    private void PaintTile(MapBlock tile)
    {
        // One list of candidates for the tile, and one for each level of its quadtree.
        int lists = 2 + int.Log2(TileSide);
        var pool = ArrayPool<Candidate>.Shared;
        var buffer = pool.Rent(lists * samples.Length);
        for (int sample = 0; sample < samples.Length; sample++)
            buffer[sample] = new(sample, double.PositiveInfinity);
        Paint(tile, buffer.AsSpan(0, samples.Length), buffer.AsSpan(samples.Length));
        pool.Return(buffer);
    }

    /// <param name="block">The points.</param>
    /// <param name="candidates">The samples that may bring a peak to the block above it.</param>
    /// <param name="scratch">Room for its own candidates, and for those of the levels below.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Paint(MapBlock block, ReadOnlySpan<Candidate> candidates, Span<Candidate> scratch)
    {
        double lowerBound = layer.Minimum(block);
        if (lowerBound == float.MaxValue)
            return;
        int count = Bound(block, candidates, scratch, ref lowerBound);
        if (count == 0)
            return;
        if (block is { Rows: 1, Columns: 1 })
        {
            layer.Raise(block.Row, block.Column, (float)lowerBound);
            return;
        }

        count = Prune(scratch[..count], lowerBound);
        for (int quarter = 0; quarter < 4 && count > 0; quarter++)
        {
            if (block.Quarter(north: quarter >= 2, east: quarter % 2 == 1) is { Rows: > 0, Columns: > 0 } part)
                Paint(part, scratch[..count], scratch[count..]);
        }
    }

    /// <summary>
    /// Lists the candidates that may pass a lower bound on the block's peaks, each with its upper bound there, and gives their
    /// count. It raises the lower bound as it goes. For a single point, that ends as the peak itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bound(MapBlock block, ReadOnlySpan<Candidate> candidates, Span<Candidate> kept, ref double lowerBound)
    {
        var centre = new GeoPoint(latitudes[2 * block.Row + block.Rows - 1], longitudes[2 * block.Column + block.Columns - 1]);
        double halfDiagonal = block.Radius(layer.Map.Spacing);
        int count = 0;
        foreach (var candidate in candidates)
        {
            var windField = samples[candidate.Sample];
            var where = centre.From(windField.Centre);
            double limit = Math.Min(range, windField.Reach);
            if (where.Radius - halfDiagonal > limit)
                continue;
            double envelope = sampler.MaxBeyond(windField, where.Radius - halfDiagonal);
            if (envelope < lowerBound)
                continue;

            double speed = sampler.Speed(windField, where);
            double change =
                halfDiagonal == 0 ? 0 : slopeFactor * GradientBound.MaxChange(windField.Shape, speed, where.Radius, halfDiagonal);
            if (where.Radius + halfDiagonal <= limit)
                lowerBound = Math.Max(lowerBound, speed - change);
            kept[count] = new(candidate.Sample, Math.Min(speed + change, envelope));
            count++;
        }

        return count;
    }

    /// <summary>Moves the candidates that can still reach the lower bound to the front, and gives their count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Prune(Span<Candidate> candidates, double lowerBound)
    {
        int count = 0;
        foreach (var candidate in candidates)
        {
            if (candidate.UpperBound >= lowerBound)
                candidates[count++] = candidate;
        }

        return count;
    }

    private readonly record struct Candidate(int Sample, double UpperBound);
}
