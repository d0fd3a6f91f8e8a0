using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>What is done with a column's state as a whole: changing its grid, and judging its smoothness.</summary>
internal static class Profile
{
    /// <summary>The levels that a sixth difference spans, less one.</summary>
    private const int Sixth = 6;

    /// <summary>Interpolates a state on the coarse grid to the full one, in the lanes of a mask.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Refine<TLanes, T>(LaneView<TLanes, T> lanes, ColumnLayout layout, PairSlots coarse, Mask<T> mask)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var full = layout.Wind;
        for (int level = 0; level < layout.Levels; level++)
        {
            int weights = layout.ParentWeights(level);
            int source = coarse.At(layout.FirstParent(level));
            var wind = Pair<T>.Zero;
            for (int parent = 0; parent < ColumnLayout.Parents; parent += 2)
            {
                var first = lanes.Shared(weights, parent) * lanes.Pair(source);
                wind += first.Plus(lanes.Shared(weights, parent + 1), lanes.Pair(source, PairSlots.Width));
                source += 2 * PairSlots.Width;
            }

            int slot = full.At(level);
            lanes.SetPair(slot, Pair<T>.Select(mask, wind, lanes.Pair(slot)));
        }
    }

    /// <summary>The greatest sixth difference of u or v in a state: (1, −6, 15, −20, 15, −6, 1).</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Ripple<TLanes, T>(LaneView<TLanes, T> lanes, PairSlots state, int levels)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        const int Level = PairSlots.Width;
        T greatest = 0;
        int end = state.At(levels - Sixth);
        for (int slot = state.First; slot < end; slot++)
        {
            T outer = lanes[slot] + lanes[slot, 6 * Level];
            T middle = lanes[slot, Level] + lanes[slot, 5 * Level];
            T inner = lanes[slot, 2 * Level] + lanes[slot, 4 * Level];
            T sixth = T.NegMulAdd(20, lanes[slot, 3 * Level], T.MulAdd(15, inner, T.NegMulAdd(6, middle, outer)));
            greatest = T.Max(greatest, T.Abs(sixth));
        }

        return greatest;
    }
}
