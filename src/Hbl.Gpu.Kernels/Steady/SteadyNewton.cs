using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>
/// Finds the physical steady state by Newton's method. The first steps are taken on a coarse grid, which leaves two or three for
/// the full one. On the stable side of a fold the steps contract and the determinant stays positive. A column that breaks either
/// rule is deferred, unless this run searches: n is then approached from below in shorter strides, and the column is past the
/// fold when a short stride from a solved n fails too.
/// </summary>
internal readonly struct SteadyNewton<TScheme>(ColumnLayout layout, bool searches) : ILaneRoutine
    where TScheme : struct, IScheme
{
    /// <summary>Each step must be at most this fraction of the last.</summary>
    private const double Contraction = 0.8;

    /// <summary>A short stride, as a fraction of the way from the solved n to inertial instability.</summary>
    private const double ShortStride = 0.06;

    /// <summary>Steps this small end the work on the coarse grid, and that on an n short of the column's.</summary>
    private const double CoarseChange = 0.01,
        TrialChange = 1e-3;

    private const double MostTrialSteps = 40;

    /// <summary>Counters: the n being tried, the steps on it and the size of the last; the greatest n solved, if there is one.</summary>
    private const int Tried = 0,
        TrialSteps = 1,
        LastChange = 2,
        Reached = 3,
        HasReached = 4,
        CounterCount = 5;

    private readonly ColumnLayout layout = layout;
    private readonly int searches = searches ? 1 : 0,
        counters = layout.Grid + TScheme.Slots(layout);

    public LaneShape Shape => new(layout.Inputs, layout.Outputs, Rows + BlockRows.Length * layout.Levels);

    /// <summary>The state on the coarse grid, and later that at the greatest n solved.</summary>
    private int Saved => counters + CounterCount;

    private int Rows => Saved + 2 * (searches != 0 ? layout.Levels : layout.CoarseLevels);

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(TLanes lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
            Begin<TLanes, T>(lanes, entry);
        else if (!T.Any(LaneAccess<TLanes, T>.Running(lanes)))
            return false;

        var grid = layout.Full(layout.Wind, Rows);
        for (; budget > 0 && T.Any(LaneAccess<TLanes, T>.Running(lanes)); budget -= grid.Levels)
            Iterate<TLanes, T>(lanes, grid);
        if (T.Any(LaneAccess<TLanes, T>.Running(lanes)))
            return true;
        if (T.Any(lanes[LaneShape.Outcome] < (int)Outcome.Deferred - 0.5))
            Profile<TLanes, T>.Summarise(lanes, layout);
        return false;
    }

    /// <summary>
    /// Takes the step that removes the stored imbalances, in the columns that move. Gives its greatest size, or a lost one where
    /// the state has blown up or its determinant is negative.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static T Step<TLanes, T>(TLanes lanes, LaneGrid grid, in Trial<T> trial, T moves, T residual)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T sound = (TScheme.Eliminate(lanes, grid, trial) > 0) & (residual < 1e15);
        lanes[LaneShape.Steps] += T.Select(moves, 1, 0);
        return T.Select(
            sound,
            BlockRows<TLanes, T>.Substitute(lanes, grid.Rows, grid.Levels, grid.Wind, moves & sound),
            Magnitude.Lost
        );
    }

    [MethodImpl(AggressiveOptimization)]
    private void Iterate<TLanes, T>(TLanes lanes, LaneGrid grid)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var trial = new Trial<T>(lanes[counters, Tried], 1);
        T residual = TScheme.Residual(lanes, grid, trial),
            atTarget = !(trial.Decay < lanes[ColumnInput.Decay]),
            last = lanes[counters, LastChange],
            small = residual < lanes[ColumnInput.Tolerance];
        if (T.IsSingle)
            small |= last < SinglePrecision.SettledChange;

        LaneAccess<TLanes, T>.Update(lanes, ColumnOutput.Residual, LaneAccess<TLanes, T>.Running(lanes), residual);
        LaneAccess<TLanes, T>.End(lanes, atTarget & small, Outcome.Converged);
        T spent = !(lanes[LaneShape.Steps] < lanes[ColumnInput.MostSteps]) | (lanes[counters, TrialSteps] > MostTrialSteps);
        LaneAccess<TLanes, T>.End(lanes, spent, Outcome.OutOfSteps);
        T running = LaneAccess<TLanes, T>.Running(lanes);
        if (!T.Any(running))
            return;

        T change = Step(lanes, grid, trial, running, residual);
        lanes[counters, LastChange] = change;
        T contracts = Contracts(change, last, lanes[counters, TrialSteps] += 1) | (change < SinglePrecision.SettledChange);
        T failed = running & !contracts,
            reached = running & contracts & !atTarget & (change < TrialChange);
        if (searches == 0)
            LaneAccess<TLanes, T>.End(lanes, failed, Outcome.Deferred);
        else if (T.Any(failed | reached))
            Restart(lanes, failed, reached);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Contracts<T>(T change, T last, T step)
        where T : unmanaged, IReal<T> => change < T.Select(step > T.Of(TScheme.FreeSteps), Contraction * last, 1);

    [MethodImpl(AggressiveOptimization)]
    private void Begin<TLanes, T>(TLanes lanes, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        TScheme.Prepare<TLanes, T>(lanes, layout, entry);
        LaneAccess<TLanes, T>.Clear(lanes, 0, ColumnOutput.Count);
        LaneAccess<TLanes, T>.Clear(lanes, counters, CounterCount);

        // Until an n is solved, strides are measured from one so low that the equations are nearly linear there.
        T decay = lanes[ColumnInput.Decay];
        lanes[counters, Reached] = T.Min(decay, 0) - 0.5;
        lanes[counters, Tried] = decay;
        lanes[counters, LastChange] = Magnitude.Lost;

        bool hasCoarse = layout.CoarseLevels < layout.Levels;
        T settled = hasCoarse ? SolveCoarse<TLanes, T>(lanes) : decay > decay + 1;
        if (hasCoarse && searches == 0)
        {
            LaneAccess<TLanes, T>.End(
                lanes,
                !settled & (lanes[LaneShape.Steps] < lanes[ColumnInput.MostSteps]),
                Outcome.Deferred
            );
        }

        if (!T.Any(LaneAccess<TLanes, T>.Running(lanes)))
            return;
        if (T.Any(!settled))
            TScheme.Start<TLanes, T>(lanes, layout.Full(layout.Wind, Rows));
        if (T.Any(settled))
            Profile<TLanes, T>.Refine(lanes, layout, Saved, settled);
        if (searches != 0)
            TScheme.Start<TLanes, T>(lanes, layout.Full(Saved, Rows));
    }

    /// <summary>Gives the mask of the columns that settled.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T SolveCoarse<TLanes, T>(TLanes lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var coarse = layout.Coarse(Saved, Rows);
        var trial = new Trial<T>(lanes[ColumnInput.Decay], 1);
        TScheme.Start<TLanes, T>(lanes, coarse);
        T last = Magnitude.Lost,
            moving = last > 0,
            settled = !moving;
        while (T.Any(moving))
        {
            T change = Step(lanes, coarse, trial, moving, TScheme.Residual(lanes, coarse, trial));
            moving &= Contracts(change, last, lanes[LaneShape.Steps]);
            settled |= moving & (change < CoarseChange);
            moving &= !settled & (lanes[LaneShape.Steps] < lanes[ColumnInput.MostSteps]);
            last = change;
        }

        return settled;
    }

    /// <summary>
    /// After a solved trial, saves it and strides twice as far; after a failed one, returns to the last and strides half as far.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Restart<TLanes, T>(TLanes lanes, T failed, T reached)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T from = lanes[counters, Reached],
            trial = lanes[counters, Tried],
            stride = trial - from;
        T stuck = failed & (stride < ShortStride * (1 + lanes[ColumnInput.InverseRossby] - from));
        LaneAccess<TLanes, T>.End(lanes, stuck & (lanes[counters, HasReached] > 0), Outcome.PastFold);
        LaneAccess<TLanes, T>.End(lanes, stuck, Outcome.BlownUp);

        for (int slot = 0; slot < 2 * layout.Levels; slot++)
        {
            T now = lanes[layout.Wind + slot],
                saved = lanes[Saved + slot];
            lanes[layout.Wind + slot] = T.Select(failed, saved, now);
            lanes[Saved + slot] = T.Select(reached, now, saved);
        }

        T further = T.Min(lanes[ColumnInput.Decay], trial + 2 * stride);
        lanes[counters, Tried] = T.Select(reached, further, T.Select(failed, from + 0.5 * stride, trial));
        LaneAccess<TLanes, T>.Update(lanes, counters + Reached, reached, trial);
        LaneAccess<TLanes, T>.Update(lanes, counters + HasReached, reached, 1);
        LaneAccess<TLanes, T>.Update(lanes, counters + TrialSteps, failed | reached, 0);
        LaneAccess<TLanes, T>.Update(lanes, counters + LastChange, failed | reached, Magnitude.Lost);
    }
}
