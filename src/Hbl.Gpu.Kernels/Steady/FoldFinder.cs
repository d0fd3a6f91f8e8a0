using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>
/// Follows the physical branch in its arclength s, from a low n to the fold, where σ = dn/ds is zero. Each step solves twice with
/// one Jacobian: for Newton's step a, and for z = dw/dn. With g the gap from n to inertial instability,
/// <code>
///   σ = sign(det) / sqrt(⟨z, z⟩ + 0.1/g²),    δn = σ (Δs − σ ⟨a, z⟩),    δw = a + z δn
/// </code>
/// The stride Δs is zero until the state has settled on the branch, and then follows the secant method on σ. The Jacobian is not
/// exact, so its σ = 0 is slightly off; the fold's n is therefore the peak of a parabola through three well-settled points.
/// </summary>
/// <param name="layout">The grids. If they have the same levels, the fold is only estimated.</param>
/// <param name="topFollows">Whether the top is a number of depth scales, which grow with n.</param>
/// <param name="tallness">How many times taller than its boundary layer the column is, so that ⟨ , ⟩ is a mean over that layer.</param>
internal readonly struct FoldFinder<TScheme>(ColumnLayout layout, bool topFollows, int tallness) : ILaneRoutine
    where TScheme : struct, IScheme
{
    private const int Fold = FoldOutput.Decay;

    private const double LongestStride = 0.1,
        LastStride = 1e-3,
        LeastGap = 0.008,
        MostSteps = 150;

    /// <summary>The phases: at the first n; striding; and settling well at each of the last three points.</summary>
    private const double Starting = 0,
        Striding = 1,
        FirstPoint = 2,
        ThirdPoint = 4;

    /// <summary>Counters: the phase; the last stride, and σ and n before it; n before that; dσ/ds; and whether the full grid is in use.</summary>
    private const int Phase = 0,
        Stride = 1,
        Slope = 2,
        Before = 3,
        Earlier = 4,
        Curvature = 5,
        Refined = 6,
        CounterCount = 7;

    private readonly ColumnLayout layout = layout;
    private readonly int topFollows = topFollows ? 1 : 0,
        tallness = tallness,
        counters = layout.Grid + TScheme.Slots(layout);

    public LaneShape Shape => new(ColumnInput.Count, FoldOutput.Count, Rows + BlockRows.Length * layout.Levels);

    private int CoarseWind => counters + CounterCount;

    /// <summary>a, and after it the same at a slightly lower n.</summary>
    private int Steps => CoarseWind + 2 * layout.CoarseLevels;

    private int Rows => Steps + 4 * layout.Levels;

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(TLanes lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
            Begin<TLanes, T>(lanes, entry);
        while (budget > 0 && T.Any(LaneAccess<TLanes, T>.Running(lanes)))
        {
            bool refined = T.Any(lanes[counters, Refined] > 0);
            var grid = refined ? layout.Full(layout.Wind, Rows) : layout.Coarse(CoarseWind, Rows);
            Iterate<TLanes, T>(lanes, grid, refined);
            budget -= 2 * grid.Levels;
            if (!T.Any(LaneAccess<TLanes, T>.Running(lanes)))
                EndGrid<TLanes, T>(lanes, grid, refined);
        }

        return T.Any(LaneAccess<TLanes, T>.Running(lanes));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Begin<TLanes, T>(TLanes lanes, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        TScheme.Prepare<TLanes, T>(lanes, layout, entry);
        LaneAccess<TLanes, T>.Clear(lanes, 0, ColumnOutput.Count);
        LaneAccess<TLanes, T>.Clear(lanes, counters, CounterCount);
        lanes[Fold] = T.Min(lanes[ColumnInput.Decay], 0);
        TScheme.Start<TLanes, T>(lanes, layout.Coarse(CoarseWind, Rows));
    }

    /// <summary>Notes the ripple, and takes the folds that the coarse grid found on to the full one.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void EndGrid<TLanes, T>(TLanes lanes, LaneGrid grid, bool refined)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T found = lanes[LaneShape.Outcome] < (int)Outcome.Converged + 0.5;
        LaneAccess<TLanes, T>.Update(
            lanes,
            ColumnOutput.Ripple,
            refined ? found : found | !found,
            Profile<TLanes, T>.Ripple(lanes, grid.Wind, grid.Levels)
        );
        if (refined || layout.CoarseLevels == layout.Levels)
            return;
        Profile<TLanes, T>.Refine(lanes, layout, CoarseWind, found);
        LaneAccess<TLanes, T>.Update(lanes, LaneShape.Outcome, found, 0);
        lanes[counters, Refined] = 1;
        lanes[counters, Stride] = 0;
    }

    // The depth scale goes as the fourth root of the gap.
    [MethodImpl(AggressiveOptimization)]
    private Trial<T> At<TLanes, T>(TLanes lanes, T decay)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T limit = 1 + lanes[ColumnInput.InverseRossby];
        return new(decay, topFollows != 0 ? T.Sqrt(T.Sqrt((limit - lanes[ColumnInput.Decay]) / (limit - decay))) : 1);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Iterate<TLanes, T>(TLanes lanes, LaneGrid grid, bool refined)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T running = LaneAccess<TLanes, T>.Running(lanes),
            decay = lanes[Fold],
            gap = 1 + lanes[ColumnInput.InverseRossby] - decay,
            nudge = 0.01 * gap,
            sign = 1;
        int count = 2 * grid.Levels;
        LaneAccess<TLanes, T>.Clear(lanes, Steps, 2 * count);
        for (int lower = 0; lower < 2; lower++)
        {
            TScheme.Residual(lanes, grid, At(lanes, decay - T.Of(lower) * nudge));
            sign = TScheme.Eliminate(lanes, grid, At(lanes, decay));
            BlockRows<TLanes, T>.Substitute(lanes, Rows, grid.Levels, Steps + lower * count, running);
        }

        T squared = 0,
            overlap = 0,
            inverse = 1 / nudge;
        for (int slot = Steps; slot < Steps + count; slot++)
        {
            T tangent = lanes[slot, count] = (lanes[slot] - lanes[slot, count]) * inverse;
            squared = T.MulAdd(tangent, tangent, squared);
            overlap = T.MulAdd(tangent, lanes[slot], overlap);
        }

        T weight = T.Of(tallness) / T.Of(grid.Levels),
            slope = sign / T.Sqrt(squared * weight + 0.1 / (gap * gap));
        T shift = T.Select(lanes[counters, Phase] > Starting, -slope * slope * overlap * weight, 0),
            size = T.Abs(shift) / gap;
        for (int slot = Steps; slot < Steps + count; slot++)
            size = T.Max(size, T.Abs(T.MulAdd(shift, lanes[slot, count], lanes[slot])));

        lanes[LaneShape.Steps] += T.Select(running, 1, 0);
        LaneAccess<TLanes, T>.End(lanes, !(size + T.Abs(shift) < 3) | (lanes[LaneShape.Steps] > MostSteps), Outcome.BlownUp);
        LaneAccess<TLanes, T>.Update(lanes, Fold, running, decay + shift);
        T stride = Advance(lanes, slope, size, refined);
        LaneAccess<TLanes, T>.Update(lanes, Fold, running, T.MulAdd(slope, stride, lanes[Fold]));
        shift = T.MulAdd(slope, stride, shift);
        for (int index = 0; index < count; index++)
            lanes[grid.Wind + index] += T.Select(running, T.MulAdd(shift, lanes[Steps + index, count], lanes[Steps + index]), 0);
    }

    /// <summary>Moves on the lanes whose state has settled, to their next phase or their outcome. Gives the strides.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T Advance<TLanes, T>(TLanes lanes, T slope, T size, bool refined)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T phase = lanes[counters, Phase],
            last = lanes[counters, Stride],
            decay = lanes[Fold],
            searching = phase < Striding + 0.5;
        T wanted = T.Select(searching, T.Max(0.1 * T.Abs(last), 5e-4), 3e-7),
            settled = LaneAccess<TLanes, T>.Running(lanes) & (size < T.Select(phase > Starting, wanted, 0.01));
        T measured = settled & searching & (T.Abs(last) > LastStride);
        LaneAccess<TLanes, T>.Update(lanes, counters + Curvature, measured, (slope - lanes[counters, Slope]) / last);

        T curvature = lanes[counters, Curvature],
            secant = T.Select(curvature < 0, -slope / curvature, T.Select(slope > 0, LongestStride, -LongestStride));
        T arrived = settled & searching & (T.Abs(secant) < (refined ? (T)LastStride : (T)0.02)),
            third = settled & (phase > ThirdPoint - 0.5);

        // The last points are at 0, +1 and −1 strides.
        T stride = T.Select(
            searching,
            T.Min(T.Max(secant, -LongestStride), LongestStride),
            T.Select(phase > FirstPoint, -2 * LastStride, LastStride)
        );
        stride = T.Select(settled & !arrived & !third, stride, 0);
        T middle = lanes[counters, Earlier],
            rise = 0.5 * (lanes[counters, Before] - decay),
            bend = lanes[counters, Before] - middle + (decay - middle);
        LaneAccess<TLanes, T>.Update(lanes, Fold, third, middle - 0.5 * rise * rise / bend);
        LaneAccess<TLanes, T>.Update(lanes, counters + Earlier, settled, lanes[counters, Before]);
        LaneAccess<TLanes, T>.Update(lanes, counters + Before, settled, decay);
        LaneAccess<TLanes, T>.Update(lanes, counters + Slope, settled, slope);
        LaneAccess<TLanes, T>.Update(lanes, counters + Stride, settled, stride);
        T next = T.Select(searching, refined ? T.Select(arrived, FirstPoint, Striding) : Striding, phase + 1);
        LaneAccess<TLanes, T>.Update(lanes, counters + Phase, settled, next);
        if (layout.CoarseLevels == layout.Levels)
            LaneAccess<TLanes, T>.Update(lanes, Fold, arrived, T.MulAdd(0.5 * slope, secant, decay));

        // A parabola says little of a peak far from its points.
        LaneAccess<TLanes, T>.End(lanes, third & !(T.Abs(rise) < -3 * bend), Outcome.BlownUp);
        LaneAccess<TLanes, T>.End(lanes, refined ? third : arrived, Outcome.Converged);
        LaneAccess<TLanes, T>.End(lanes, settled & (decay > 1 + lanes[ColumnInput.InverseRossby] - LeastGap), Outcome.NoFold);
        return stride;
    }
}

/// <summary>The outputs of a search for a fold: the outcome, the steps, the n reached, and the ripple.</summary>
internal static class FoldOutput
{
    public const int Decay = 2,
        Count = ColumnOutput.Ripple + 1;
}
