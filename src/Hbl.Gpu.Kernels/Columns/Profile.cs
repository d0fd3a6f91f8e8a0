using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>What is done with a column's state as a whole: changing its grid, and summing it up.</summary>
internal static class Profile<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>The quantities that are fitted between levels. The first three have peaks, in the order of the outputs.</summary>
    private const int Inflow = 0,
        Tangential = 1,
        SquaredSpeed = 2;

    /// <summary>Interpolates a state on the coarse grid to the full one, in the lanes of a mask.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Refine(TLanes lanes, ColumnLayout layout, int coarse, T mask)
    {
        for (int level = 0; level < layout.Levels; level++)
        {
            int weights = layout.ParentWeights(level),
                source = coarse + 2 * layout.FirstParent(level),
                target = layout.Wind + 2 * level;
            var wind = new Pair<T>(0, 0);
            for (int parent = 0; parent < ColumnLayout.Parents; parent += 2)
            {
                wind += (lanes.Shared(weights, parent) * Load(lanes, source + 2 * parent)).Plus(
                    lanes.Shared(weights, parent + 1),
                    Load(lanes, source + 2 * parent + 2)
                );
            }

            LaneAccess<TLanes, T>.Store(lanes, target, Pair<T>.Select(mask, wind, Load(lanes, target)));
        }
    }

    /// <summary>Fills the <see cref="ColumnOutput"/>s that describe the state.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Summarise(TLanes lanes, ColumnLayout layout)
    {
        lanes[ColumnOutput.Ripple] = Ripple(lanes, layout.Wind, layout.Levels);
        LaneAccess<TLanes, T>.Store(lanes, ColumnOutput.Ground, Load(lanes, layout.Wind));
        LaneAccess<TLanes, T>.Store(lanes, ColumnOutput.Aloft, Load(lanes, layout.Wind + 2 * layout.Aloft));
        Scan(lanes, layout);
        for (int quantity = Inflow; quantity <= SquaredSpeed; quantity++)
            PlacePeak(lanes, layout, quantity, ColumnOutput.Inflow + 2 * quantity);
        PlaceZero(lanes, layout);

        // The first sample is the ground, for its slope.
        for (int index = -2; index < 2 * layout.Samples; index++)
        {
            int quantity = index & 1;
            T level = index < 0 ? 0 : lanes[ColumnInput.Sample(index >> 1)],
                centre = Centre(layout, T.Floor(level + 0.5));
            T value = Fit(lanes, layout, quantity, centre).At(level - centre, out T slope, out _);
            value = index < 0 ? slope : value;
            lanes[index < 0 ? ColumnOutput.GroundSlope + quantity : ColumnOutput.Count + index] =
                quantity == Inflow ? -value : value;
        }
    }

    /// <summary>The greatest sixth difference of a state.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Ripple(TLanes lanes, int wind, int levels)
    {
        T greatest = 0;
        for (int slot = wind; slot < wind + 2 * (levels - 6); slot++)
        {
            T outer = T.NegMulAdd(6, lanes[slot, 2] + lanes[slot, 10], lanes[slot] + lanes[slot, 12]);
            T sixth = T.NegMulAdd(20, lanes[slot, 6], T.MulAdd(15, lanes[slot, 4] + lanes[slot, 8], outer));
            greatest = T.Max(greatest, T.Abs(sixth));
        }

        return greatest;
    }

    /// <summary>Finds the peaks, and the top of the inflow, to the nearest level.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Scan(TLanes lanes, ColumnLayout layout)
    {
        T inflow = -Magnitude.Lost,
            excess = inflow,
            jet = inflow,
            least = Magnitude.Lost;
        T inflowAt = 0,
            excessAt = 0,
            jetAt = 0,
            zeroAt = Magnitude.Lost,
            here = 0;
        for (int level = 0; level < layout.Levels; level++, here += 1)
        {
            var wind = Load(lanes, layout.Wind + 2 * level);
            T squared = Value(wind, SquaredSpeed),
                inward = -wind.U;
            zeroAt = T.Select(inward > inflow, Magnitude.Lost, T.Select(inward > 0, zeroAt, T.Min(zeroAt, here)));
            inflowAt = T.Select(inward > inflow, here, inflowAt);
            excessAt = T.Select(wind.V > excess, here, excessAt);
            jetAt = T.Select(squared > jet, here, jetAt);
            inflow = T.Max(inflow, inward);
            excess = T.Max(excess, wind.V);
            jet = T.Max(jet, squared);
            least = level == 0 ? least : T.Min(least, wind.V);
        }

        LaneAccess<TLanes, T>.Store(lanes, ColumnOutput.Inflow, new(inflowAt, inflow));
        LaneAccess<TLanes, T>.Store(lanes, ColumnOutput.Tangential, new(excessAt, excess));
        LaneAccess<TLanes, T>.Store(lanes, ColumnOutput.Jet, new(jetAt, jet));
        lanes[ColumnOutput.InflowTop] = zeroAt;
        lanes[ColumnOutput.Least] = least;
    }

    /// <summary>Moves a peak from its level to where the slope is zero, if that is within a level and higher.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void PlacePeak(TLanes lanes, ColumnLayout layout, int quantity, int output)
    {
        T best = lanes[output],
            centre = Centre(layout, best),
            level = best;
        T low = T.Max(best - 1, 0),
            high = T.Min(best + 1, T.Of(layout.Levels - 1));
        var fit = Fit(lanes, layout, quantity, centre);
        T peak = fit.At(level - centre, out T slope, out T curvature);
        for (int step = 0; step < 3; step++)
        {
            level = T.Select(curvature < 0, T.Min(T.Max(level - slope / curvature, low), high), level);
            peak = fit.At(level - centre, out slope, out curvature);
        }

        T higher = !(peak < lanes[output, 1]);
        LaneAccess<TLanes, T>.Update(lanes, output, higher, level);
        LaneAccess<TLanes, T>.Update(lanes, output + 1, higher, peak);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void PlaceZero(TLanes lanes, ColumnLayout layout)
    {
        T found = lanes[ColumnOutput.InflowTop] < Magnitude.Lost,
            above = T.Select(found, lanes[ColumnOutput.InflowTop], 1),
            centre = Centre(layout, above),
            level = above - 0.5;
        var fit = Fit(lanes, layout, Inflow, centre);
        for (int step = 0; step < 3; step++)
        {
            T value = fit.At(level - centre, out T slope, out _);
            level = T.Select(slope < 0, T.Min(T.Max(level - value / slope, above - 1), above), level);
        }

        lanes[ColumnOutput.InflowTop] = T.Select(found, level, -1);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Centre(ColumnLayout layout, T level) => T.Min(T.Max(level, 3), T.Of(layout.Levels - 4));

    [MethodImpl(AggressiveOptimization)]
    private static Sextic<T> Fit(TLanes lanes, ColumnLayout layout, int quantity, T centre)
    {
        T shift = centre + centre;
        return new(
            Gather(lanes, layout.Wind - 6, shift, quantity),
            Gather(lanes, layout.Wind - 4, shift, quantity),
            Gather(lanes, layout.Wind - 2, shift, quantity),
            Gather(lanes, layout.Wind, shift, quantity),
            Gather(lanes, layout.Wind + 2, shift, quantity),
            Gather(lanes, layout.Wind + 4, shift, quantity),
            Gather(lanes, layout.Wind + 6, shift, quantity)
        );
    }

    [MethodImpl(AggressiveOptimization)]
    private static T Gather(TLanes lanes, int slot, T shift, int quantity) =>
        Value(
            new(quantity == Tangential ? 0 : lanes.Gather(slot, shift), quantity == Inflow ? 0 : lanes.Gather(slot + 1, shift)),
            quantity
        );

    [MethodImpl(AggressiveInlining)]
    private static T Value(Pair<T> wind, int quantity) =>
        quantity == Inflow ? -wind.U
        : quantity == Tangential ? wind.V
        : T.MulAdd(wind.U, wind.U, (wind.V + 1) * (wind.V + 1));

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Load(TLanes lanes, int slot) => LaneAccess<TLanes, T>.Load(lanes, slot);
}
