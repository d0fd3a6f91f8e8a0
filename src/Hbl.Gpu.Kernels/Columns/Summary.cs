using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>Fills the <see cref="ColumnOutput"/>s that describe a column's state.</summary>
internal static class Summary<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>The steps of Newton's method that place a peak or a zero between levels.</summary>
    private const int Refinements = 3;

    /// <summary>The levels on each side of a <see cref="Sextic{T}"/>'s middle one.</summary>
    private const int Reach = 3;

    /// <summary>What is fitted between levels, in the order of the peaks among the outputs.</summary>
    private enum Quantity
    {
        Inflow,
        Tangential,
        SquaredSpeed,
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Write(LaneView<TLanes, T> lanes, ColumnLayout layout)
    {
        lanes[ColumnOutput.SixthDifference] = Profile.SixthDifference(lanes, layout.Wind, layout.Levels);
        lanes.SetPair(ColumnOutput.Ground, lanes[layout.Wind, 0]);
        lanes.SetPair(ColumnOutput.Aloft, lanes[layout.Wind, layout.Aloft]);
        Scan(lanes, layout);
        for (var quantity = Quantity.Inflow; quantity <= Quantity.SquaredSpeed; quantity++)
            RefinePeak(lanes, layout, quantity);
        RefineZero(lanes, layout);

        WindAt(lanes, layout, level: 0, out var slope);
        lanes.SetPair(ColumnOutput.GroundSlope, slope);
        for (int index = 0; index < layout.Samples; index++)
            lanes[ColumnOutput.Samples, index] = WindAt(lanes, layout, lanes[ColumnInput.Sample(index)], out _);
    }

    /// <summary>Finds the peaks, and the top of the inflow, to the nearest level.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Scan(LaneView<TLanes, T> lanes, ColumnLayout layout)
    {
        // Each is a level and a value.
        var inflow = new Pair<T>(0, -Norm.NonFinite);
        var excess = inflow;
        var jet = inflow;
        T min = Norm.NonFinite;
        T zeroAt = Norm.NonFinite;
        T here = 0;
        var state = layout.Wind;
        for (int level = 0; level < layout.Levels; level++)
        {
            var wind = lanes[state, level];
            T inward = -wind.U;

            // A new peak of the inflow starts the search for its top afresh.
            T firstZero = T.Select(inward > 0, zeroAt, T.Min(zeroAt, here));
            zeroAt = T.Select(inward > inflow.V, Norm.NonFinite, firstZero);
            inflow = Higher(inflow, here, inward);
            excess = Higher(excess, here, wind.V);
            jet = Higher(jet, here, SquaredSpeed(wind.U, wind.V));
            if (level > 0)
                min = T.Min(min, wind.V);
            here += 1;
        }

        lanes.SetPair(ColumnOutput.Inflow, inflow);
        lanes.SetPair(ColumnOutput.Tangential, excess);
        lanes.SetPair(ColumnOutput.Jet, jet);
        lanes[ColumnOutput.InflowTop] = zeroAt;
        lanes[ColumnOutput.Min] = min;
    }

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Higher(Pair<T> peak, T level, T value) =>
        new(T.Select(value > peak.V, level, peak.U), T.Max(peak.V, value));

    /// <summary>Moves a peak from its level to where the slope is zero, if that is within a level and higher.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void RefinePeak(LaneView<TLanes, T> lanes, ColumnLayout layout, Quantity quantity)
    {
        int output = new PairSlots(ColumnOutput.Inflow).At((int)quantity);
        var nearest = lanes.Pair(output);
        T level = nearest.U;
        T centre = Centre(layout, level);
        T low = T.Max(level - 1, 0);
        T high = T.Min(level + 1, T.Of(layout.Levels - 1));
        var fit = Fit(lanes, layout, quantity, centre);
        T peak = fit.At(level - centre, out T slope, out T curvature);
        for (int step = 0; step < Refinements; step++)
        {
            level = T.Select(curvature < 0, (level - slope / curvature).Between(low, high), level);
            peak = fit.At(level - centre, out slope, out curvature);
        }

        lanes.SetPair(output, Pair<T>.Select(peak < nearest.V, nearest, new(level, peak)));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void RefineZero(LaneView<TLanes, T> lanes, ColumnLayout layout)
    {
        var isMissing = lanes[ColumnOutput.InflowTop].IsNonFinite();
        T above = T.Select(isMissing, 1, lanes[ColumnOutput.InflowTop]);
        T centre = Centre(layout, above);
        T level = above - 0.5;
        var fit = Fit(lanes, layout, Quantity.Inflow, centre);
        for (int step = 0; step < Refinements; step++)
        {
            T value = fit.At(level - centre, out T slope, out _);
            level = T.Select(slope < 0, (level - value / slope).Between(above - 1, above), level);
        }

        lanes[ColumnOutput.InflowTop] = T.Select(isMissing, -1, level);
    }

    [MethodImpl(AggressiveOptimization)]
    private static Pair<T> WindAt(LaneView<TLanes, T> lanes, ColumnLayout layout, T level, out Pair<T> slope)
    {
        T centre = Centre(layout, T.Floor(level + 0.5));
        T inflow = Fit(lanes, layout, Quantity.Inflow, centre).At(level - centre, out T inflowSlope, out _);
        T tangential = Fit(lanes, layout, Quantity.Tangential, centre).At(level - centre, out T tangentialSlope, out _);
        slope = new(-inflowSlope, tangentialSlope);
        return new(-inflow, tangential);
    }

    /// <summary>The nearest level that has enough others on both sides.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Centre(ColumnLayout layout, T level) => level.Between(Reach, T.Of(layout.Levels - 1 - Reach));

    [MethodImpl(AggressiveOptimization)]
    private static Sextic<T> Fit(LaneView<TLanes, T> lanes, ColumnLayout layout, Quantity quantity, T centre)
    {
        var state = layout.Wind;
        T shift = PairSlots.Width * centre;
        return new(
            Gather(lanes, state.At(-3), shift, quantity),
            Gather(lanes, state.At(-2), shift, quantity),
            Gather(lanes, state.At(-1), shift, quantity),
            Gather(lanes, state.At(0), shift, quantity),
            Gather(lanes, state.At(1), shift, quantity),
            Gather(lanes, state.At(2), shift, quantity),
            Gather(lanes, state.At(3), shift, quantity)
        );
    }

    [MethodImpl(AggressiveOptimization)]
    private static T Gather(LaneView<TLanes, T> lanes, int slot, T shift, Quantity quantity)
    {
        if (quantity == Quantity.Inflow)
            return -lanes.Gather(slot, shift);
        T tangential = lanes.Gather(slot + 1, shift);
        return quantity == Quantity.Tangential ? tangential : SquaredSpeed(lanes.Gather(slot, shift), tangential);
    }

    [MethodImpl(AggressiveInlining)]
    private static T SquaredSpeed(T u, T v) => T.MulAdd(u, u, (v + 1) * (v + 1));
}
