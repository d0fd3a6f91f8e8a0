using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>What is done with a column's state as a whole: changing its grid, and judging its smoothness.</summary>
internal static class Profile
{
    /// <summary>The levels that a sixth difference spans, less one.</summary>
    private const int Sixth = 6;

    private const int ParentsBelow = 2;

    /// <summary>Interpolates a state on the coarse grid to the full one, in the lanes of a mask.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Refine<TLanes, T>(LaneView<TLanes, T> lanes, ColumnLayout layout, PairSlots coarse, Mask<T> mask)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var full = layout.Wind;
        bool takesAll = !(!mask).Any;
        int cells = layout.Levels - 1;
        int coarseCells = layout.CoarseLevels - 1;
        T perCell = 1 / T.Of(cells);
        int held = -1;
        WindFit<T> fit = default;
        for (int level = 0; level <= cells; level++)
        {
            // Several levels in a row lie between the middle two of the same six.
            int first = Bounds.Index(level * coarseCells / cells - ParentsBelow, layout.CoarseLevels - WindFit<T>.Levels);
            if (first != held)
                fit = Fit(lanes, new(coarse.At(first)));
            held = first;
            var wind = cells == coarseCells ? lanes[coarse, level] : fit.At(perCell * T.Of(level * coarseCells - first * cells));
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

    [MethodImpl(AggressiveInlining)]
    private static WindFit<T> Fit<TLanes, T>(LaneView<TLanes, T> lanes, PairSlots parents)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> =>
        new(lanes[parents, 0], lanes[parents, 1], lanes[parents, 2], lanes[parents, 3], lanes[parents, 4], lanes[parents, 5]);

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
