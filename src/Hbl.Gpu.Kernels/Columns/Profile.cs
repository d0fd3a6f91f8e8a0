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
        if (layout.CoarseLevels == layout.Levels)
        {
            for (int level = 0; level < layout.Levels; level++)
                lanes[layout.Wind, level] = Pair<T>.Select(mask, lanes[coarse, level], lanes[layout.Wind, level]);
            return;
        }

        for (int component = 0; component < PairSlots.Width; component++)
            Interpolate(lanes, layout, coarse.First + component, layout.Wind.First + component, mask);
    }

    /// <summary>The greatest sixth difference of u or v in a state: (1, −6, 15, −20, 15, −6, 1).</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T SixthDifference<TLanes, T>(LaneView<TLanes, T> lanes, PairSlots state, int levels)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        return T.Max(SixthDifference(lanes, state.First, levels), SixthDifference(lanes, state.First + 1, levels));
    }

    /// <summary>One component. Each fit serves the levels between its middle two, and the first and last those beyond.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Interpolate<TLanes, T>(LaneView<TLanes, T> lanes, ColumnLayout layout, int coarse, int full, Mask<T> mask)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        const int Level = PairSlots.Width;
        bool takesAll = !(!mask).Any;
        int cells = layout.Levels - 1;
        int coarseCells = layout.CoarseLevels - 1;
        int lastFit = layout.CoarseLevels - Quintic<T>.Levels;
        T perCell = 1 / T.Of(cells);
        T stride = T.Of(coarseCells);

        // A height counts in cells × coarseCells of the column, so that the levels of both grids are whole numbers.
        int height = 0;
        for (int first = 0; first <= lastFit; first++)
        {
            var fit = new Quintic<T>(
                lanes[coarse],
                lanes[coarse, Level],
                lanes[coarse, 2 * Level],
                lanes[coarse, 3 * Level],
                lanes[coarse, 4 * Level],
                lanes[coarse, 5 * Level]
            );
            int end = first == lastFit ? cells * coarseCells + 1 : (first + ParentsBelow + 1) * cells;
            T aboveFirst = T.Of(height - first * cells);
            for (; height < end; height += coarseCells)
            {
                T wind = fit.At(perCell * aboveFirst);
                lanes[full] = takesAll ? wind : T.Select(mask, wind, lanes[full]);
                aboveFirst += stride;
                full += Level;
            }

            coarse += Level;
        }
    }

    /// <summary>Of one component. The last six values are held, so that each is read once.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T SixthDifference<TLanes, T>(LaneView<TLanes, T> lanes, int first, int levels)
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
        T max = 0;
        for (int level = Sixth; level < levels; level++)
        {
            T w6 = lanes[first + Level * level];
            T sixth = T.NegMulAdd(20, w3, T.MulAdd(15, w2 + w4, T.NegMulAdd(6, w1 + w5, w0 + w6)));
            max = T.Max(max, T.Abs(sixth));
            w0 = w1;
            w1 = w2;
            w2 = w3;
            w3 = w4;
            w4 = w5;
            w5 = w6;
        }

        return max;
    }
}
