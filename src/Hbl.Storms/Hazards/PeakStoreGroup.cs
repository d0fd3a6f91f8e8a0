using System.Runtime.CompilerServices;
using Hbl.Model;
using Hbl.Storms.Fields;

namespace Hbl.Storms.Hazards;

/// <summary>
/// Stores that one search for a storm's peaks serves. A mean wind over any surface is a fixed multiple of the sea's, so stores
/// that differ in surface, and lie within one window of the lattice, share a search over the sea. Any other store is alone.
/// </summary>
internal sealed class PeakStoreGroup
{
    private readonly Part[] parts;

    /// <summary>The window over the sea; null for a store that is alone.</summary>
    private readonly PeakMap? sea;

    public PeakStoreGroup(PeakStore alone) => parts = [new(alone, 0, 0, [])];

    public PeakStoreGroup(IReadOnlyList<PooledPeakStore> stores, Lattice lattice, IReadOnlyList<double> heights)
    {
        var all = stores.Select(store => store.Window).Aggregate((union, next) => union.Union(next));
        sea = lattice.Map(all, heights.Count, MixingLength.Sea);
        Part PartOf(PooledPeakStore store)
        {
            double[] factors = [.. heights.Select(height => TerrainFactor.At(height, store.Thresholds.Surface))];
            return new(store, store.Window.South - all.South, store.Window.West - all.West, factors);
        }

        parts = [.. stores.Select(PartOf)];
    }

    /// <summary>Its one store, if that is a site whose peaks are found to the minute; else null.</summary>
    public PeakStore? Site => parts is [{ PeakStore.IsSite: true } only] ? only.PeakStore : null;

    /// <summary>The speeds that a storm must pass to count on some store. Do not change them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PeakMap Thresholds()
    {
        if (sea is null)
            return parts[0].PeakStore.Thresholds;
        float[] thresholds = new float[sea.Values.Length];
        Array.Fill(thresholds, float.MaxValue);
        foreach (var (store, first, firstShared, length, factor) in Rows())
        {
            // The division may round up, so the threshold is lowered by one unit in the last place. NaN is the least of all.
            for (int column = 0; column < length; column++)
            {
                float own = store.Thresholds.Values[first + column];
                float threshold = own == float.MaxValue ? own : float.BitDecrement((float)(own / factor));
                thresholds[firstShared + column] = Math.Min(thresholds[firstShared + column], threshold);
            }
        }

        return sea.WithValues(sea.HeightCount, thresholds);
    }

    /// <summary>Lists the peaks that pass their stores' thresholds.</summary>
    /// <param name="thresholds">What <see cref="Thresholds"/> gave.</param>
    /// <param name="speeds">A copy of that, raised by a storm.</param>
    /// <param name="found">The list.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect(float[] thresholds, float[] speeds, List<FoundPeak> found)
    {
        foreach (var (store, first, firstShared, length, factor) in Rows())
        {
            for (int column = 0; column < length; column++)
            {
                float raised = speeds[firstShared + column];
                float speed = (float)(factor * raised);
                bool isStorms = !float.IsNaN(raised) && !(raised <= thresholds[firstShared + column]);
                if (isStorms && !(speed <= store.Thresholds.Values[first + column]))
                    found.Add(new(store, first + column, speed));
            }
        }
    }

    /// <summary>Each run of a store's cells that is also a run in the shared window, with its terrain factor.</summary>
    private IEnumerable<(PeakStore PeakStore, int First, int FirstShared, int Length, double Factor)> Rows()
    {
        if (sea is null)
        {
            yield return (parts[0].PeakStore, 0, 0, parts[0].PeakStore.Thresholds.Values.Length, 1);
            yield break;
        }

        foreach (var part in parts)
        {
            var own = part.PeakStore.Thresholds;
            for (int height = 0; height < own.HeightCount; height++)
            {
                for (int row = 0; row < own.Latitudes.Count; row++)
                {
                    int firstShared = sea.IndexOf(height, part.Row + row, part.Column);
                    yield return (
                        part.PeakStore,
                        own.IndexOf(height, row, 0),
                        firstShared,
                        own.Longitudes.Count,
                        part.Factors[height]
                    );
                }
            }
        }
    }

    /// <summary>A store, with its corner in the shared window, and its terrain factor at each height.</summary>
    private sealed record Part(PeakStore PeakStore, int Row, int Column, double[] Factors);
}
