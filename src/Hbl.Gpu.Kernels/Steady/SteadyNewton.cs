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
    private const double CoarseChange = 0.01;
    private const double TrialChange = 1e-3;

    private const double MaxTrialSteps = 40;

    /// <summary>A residual over this has blown up, and its square would overflow single precision.</summary>
    private const double HugeResidual = 1e15;

    /// <summary>This far below n = 0 the equations are nearly linear.</summary>
    private const double LinearMargin = 0.5;

    private readonly ColumnLayout layout = layout;
    private readonly int searches = searches ? 1 : 0;

    /// <summary>The slots that tell how a column's search stands.</summary>
    private readonly int counters = layout.Grid + TScheme.Slots(layout);

    public LaneShape Shape => new(layout.Inputs, layout.Outputs, Full.Rows.End);

    private bool UsesContinuation => searches != 0;

    private bool HasCoarse => layout.CoarseLevels < layout.Levels;

    /// <summary>The n that is being tried.</summary>
    private int Tried => counters;

    /// <summary>The steps taken on that n.</summary>
    private int TrialSteps => counters + 1;

    /// <summary>The size of the last of them.</summary>
    private int LastChange => counters + 2;

    /// <summary>The greatest n solved.</summary>
    private int Solved => counters + 3;

    /// <summary>1 once there is such an n.</summary>
    private int HasSolved => counters + 4;

    /// <summary>The state on the coarse grid, and later that at the greatest n solved.</summary>
    private PairSlots Saved => new(counters + 5);

    private int Rows => Saved.At(UsesContinuation ? layout.Levels : layout.CoarseLevels);

    private GridState Full => new(layout.Full, layout.Wind, Rows);

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
            Begin(lanes, entry);
        else if (!lanes.Running.Any)
            return false;

        var full = Full;
        for (; budget > 0 && lanes.Running.Any; budget -= layout.Levels)
            Iterate(lanes, full);
        if (lanes.Running.Any)
            return true;
        var isAnswered = !lanes.Ended(Outcome.Deferred);
        if (isAnswered.Any)
            Summary<TLanes, T>.Write(lanes, layout);
        return false;
    }

    /// <summary>
    /// Takes the Newton step for the stored residuals, in the columns that move. Returns its maximum norm, or
    /// <see cref="Norm.NonFinite"/> where the state has diverged or the determinant is negative. A chord step keeps the last
    /// step's Jacobian.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static T Step<TLanes, T>(
        LaneView<TLanes, T> lanes,
        GridState state,
        in Trial<T> trial,
        Mask<T> moves,
        T residual,
        bool isChord = false
    )
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T sign = isChord && TScheme.TryReuseFactors(lanes, state) ? 1 : TScheme.Eliminate(lanes, state, trial);
        var isSound = (sign > 0) & (residual < HugeResidual);
        lanes.CountStep(moves);
        T change = state.Rows.Substitute(lanes, state.Wind, moves & isSound, keepsStep: false);
        return T.Select(isSound, change, Norm.NonFinite);
    }

    [MethodImpl(AggressiveInlining)]
    private static Mask<T> Contracts<T>(T change, T last, T step)
        where T : unmanaged, IReal<T> => change < T.Select(step > T.Of(TScheme.FreeSteps), Contraction * last, 1);

    [MethodImpl(AggressiveOptimization)]
    private void Iterate<TLanes, T>(LaneView<TLanes, T> lanes, GridState state)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var trial = new Trial<T>(lanes[Tried], 1);
        T residual = TScheme.Residual(lanes, state, trial);
        T last = lanes[LastChange];
        var isOwnDecay = trial.Decay.HasReached(lanes[ColumnInput.Decay]);
        var isSmall = residual < lanes[ColumnInput.Tolerance];
        if (T.IsSingle)
            isSmall |= last < SinglePrecision.SettledChange;

        lanes.SetWhere(lanes.Running, ColumnOutput.Residual, residual);
        lanes.End(isOwnDecay & isSmall, Outcome.Converged);
        lanes.End(lanes.Steps.HasReached(lanes[ColumnInput.MaxSteps]) | (lanes[TrialSteps] > MaxTrialSteps), Outcome.OutOfSteps);
        var running = lanes.Running;
        if (!running.Any)
            return;

        // A state from the coarse grid is so close that its first Jacobian serves twice. Without continuation, all lanes stay in
        // step.
        bool isChord = !UsesContinuation && HasCoarse && (running & T.Equal(lanes[TrialSteps], 1)).Any;
        T change = Step(lanes, state, trial, running, residual, isChord);
        T steps = lanes[TrialSteps] + 1;
        lanes[LastChange] = change;
        lanes[TrialSteps] = steps;
        var contracts = Contracts(change, last, steps) | (change < SinglePrecision.SettledChange);
        var failed = running & !contracts;
        var solved = running & contracts & !isOwnDecay & (change < TrialChange);
        if (!UsesContinuation)
            lanes.End(failed, Outcome.Deferred);
        else if ((failed | solved).Any)
            Restart(lanes, failed, solved);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Begin<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        TScheme.Prepare(lanes, layout, entry);
        lanes.Clear(0, ColumnOutput.Count);

        // Until an n is solved, strides are measured from one at which the equations are nearly linear.
        T decay = lanes[ColumnInput.Decay];
        lanes[Tried] = decay;
        lanes[TrialSteps] = 0;
        lanes[LastChange] = Norm.NonFinite;
        lanes[Solved] = T.Min(decay, 0) - LinearMargin;
        lanes[HasSolved] = 0;

        var settled = HasCoarse ? SolveCoarse(lanes) : Mask<T>.None;
        if (HasCoarse && !UsesContinuation)
            lanes.End(!settled & (lanes.Steps < lanes[ColumnInput.MaxSteps]), Outcome.Deferred);
        if (!lanes.Running.Any)
            return;

        if ((!settled).Any)
            TScheme.Start(lanes, Full);
        if (settled.Any)
            Profile.Refine(lanes, layout, Saved, settled);
        if (UsesContinuation)
            TScheme.Start(lanes, new GridState(layout.Full, Saved, Rows));
    }

    /// <summary>Gives the columns that settled.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Mask<T> SolveCoarse<TLanes, T>(LaneView<TLanes, T> lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var coarse = new GridState(layout.Coarse, Saved, Rows);
        var trial = new Trial<T>(lanes[ColumnInput.Decay], 1);
        TScheme.Start(lanes, coarse);
        T last = Norm.NonFinite;
        var moving = Mask<T>.All;
        var settled = Mask<T>.None;
        while (moving.Any)
        {
            T residual = TScheme.Residual(lanes, coarse, trial);
            T change = Step(lanes, coarse, trial, moving, residual);
            moving &= Contracts(change, last, lanes.Steps);
            settled |= moving & (change < CoarseChange);
            moving &= !settled & (lanes.Steps < lanes[ColumnInput.MaxSteps]);
            last = change;
        }

        return settled;
    }

    /// <summary>
    /// After a solved trial, saves it and strides twice as far; after a failed one, returns to the last and strides half as far.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Restart<TLanes, T>(LaneView<TLanes, T> lanes, Mask<T> failed, Mask<T> solved)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T from = lanes[Solved];
        T tried = lanes[Tried];
        T stride = tried - from;
        var stuck = failed & (stride < ShortStride * (1 + lanes[ColumnInput.InverseRossby] - from));
        lanes.End(stuck & (lanes[HasSolved] > 0), Outcome.PastFold);
        lanes.End(stuck, Outcome.BlownUp);

        for (int level = 0; level < layout.Levels; level++)
        {
            var now = lanes[layout.Wind, level];
            var saved = lanes[Saved, level];
            lanes[layout.Wind, level] = Pair<T>.Select(failed, saved, now);
            lanes[Saved, level] = Pair<T>.Select(solved, now, saved);
        }

        lanes.SetWhere(failed, Tried, from + 0.5 * stride);
        lanes.SetWhere(solved, Tried, T.Min(lanes[ColumnInput.Decay], tried + 2 * stride));
        lanes.SetWhere(solved, Solved, tried);
        lanes.SetWhere(solved, HasSolved, 1);
        lanes.SetWhere(failed | solved, TrialSteps, 0);
        lanes.SetWhere(failed | solved, LastChange, Norm.NonFinite);
    }
}
