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
        bool takesAll = !(!mask).Any;
        int held = -1;
        var p0 = Pair<T>.Zero;
        var p1 = p0;
        var p2 = p0;
        var p3 = p0;
        var p4 = p0;
        var p5 = p0;
        for (int level = 0; level < layout.Levels; level++)
        {
            // Several levels in a row have the same six parents.
            int first = layout.FirstParent(level);
            if (first != held)
            {
                held = first;
                p0 = lanes[coarse, first];
                p1 = lanes[coarse, first + 1];
                p2 = lanes[coarse, first + 2];
                p3 = lanes[coarse, first + 3];
                p4 = lanes[coarse, first + 4];
                p5 = lanes[coarse, first + 5];
            }

            int weights = layout.ParentWeights(level);
            var wind = (lanes.Shared(weights, 0) * p0).Plus(lanes.Shared(weights, 1), p1);
            wind += (lanes.Shared(weights, 2) * p2).Plus(lanes.Shared(weights, 3), p3);
            wind += (lanes.Shared(weights, 4) * p4).Plus(lanes.Shared(weights, 5), p5);
            lanes[full, level] = takesAll ? wind : Pair<T>.Select(mask, wind, lanes[full, level]);
        }
    }

    /// <summary>The greatest sixth difference of u or v in a state: (1, −6, 15, −20, 15, −6, 1).</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Ripple<TLanes, T>(LaneView<TLanes, T> lanes, PairSlots state, int levels)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        return T.Max(Ripple(lanes, state.First, levels), Ripple(lanes, state.First + 1, levels));
    }

    /// <summary>Of one component. The last six values are held, so that each is read once.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T Ripple<TLanes, T>(LaneView<TLanes, T> lanes, int first, int levels)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        const int Level = PairSlots.Width;
        T w0 = lanes[first];
        T w1 = lanes[first, Level];
        T w2 = lanes[first, 2 * Level];
        T w3 = lanes[first, 3 * Level];
        T w4 = lanes[first, 4 * Level];
        T w5 = lanes[first, 5 * Level];
        T greatest = 0;
        for (int level = Sixth; level < levels; level++)
        {
            T w6 = lanes[first + Level * level];
            T sixth = T.NegMulAdd(20, w3, T.MulAdd(15, w2 + w4, T.NegMulAdd(6, w1 + w5, w0 + w6)));
            greatest = T.Max(greatest, T.Abs(sixth));
            w0 = w1;
            w1 = w2;
            w2 = w3;
            w3 = w4;
            w4 = w5;
            w5 = w6;
        }

        return greatest;
    }
}
