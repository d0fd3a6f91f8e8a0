using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.March;

/// <summary>
/// Finishes a march with linearised backward-Euler steps, (1/Δτ − J) δ = R, on the same WENO residual R. Δτ grows while the
/// change stays small. A step is refused if the determinant is negative: it would then outrun a growing mode, and head for an
/// unstable state that the explicit march leaves. Its lowest inputs are the outputs of a <see cref="Transient{TGrid}"/>.
/// </summary>
internal readonly struct ImplicitMarch<TGrid>(ColumnLayout layout, MarchControl switches, bool followsScreen = false)
    : ILaneRoutine
    where TGrid : struct, IGridSource
{
    private const double FirstStep = 0.5;
    private const double LongestStep = 1e6;
    private const double ShortestStep = 1e-9;
    private const int MaxSteps = 2000;

    /// <summary>
    /// With rates extrapolated to the edges, a smooth column converges in about six steps. On too coarse a grid they can prevent
    /// convergence, so they are used for only this many.
    /// </summary>
    private const int SharpSteps = 10;

    /// <summary>A column that has passed the screen and needs more steps than this is near its fold after all.</summary>
    private const int MaxScreenedSteps = 10;

    /// <summary>The maximum change in one step, as a fraction of a flip, which spans 2 + 1/Ro.</summary>
    private const double MaxChange = 0.05;

    /// <summary>Factors of Δτ: after a change under a quarter of that, after one under half, and after a refused step.</summary>
    private const double FastGrowth = 3;
    private const double SlowGrowth = 1.5;
    private const double Shrinkage = 0.4;

    /// <summary>A step this long is nearly Newton's, so its size is the error.</summary>
    private const double NewtonLikeStep = 100;

    private readonly ColumnLayout layout = layout;
    private readonly MarchControl switches = switches;
    private readonly int maxSteps = followsScreen ? MaxScreenedSteps : MaxSteps;
    private readonly int origin = layout.Grid + TGrid.Slots(layout);

    public LaneShape Shape => new(-Handed, layout.Outputs, origin + new MarchLayout(layout.Levels).Length);

    /// <summary>The first slot of what the transient hands on.</summary>
    public int Handed => -layout.Inputs - TransientPlan.State.At(layout.CoarseLevels);

    public PairSlots HandedState => new(Handed + TransientPlan.State.First);

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
            Begin(lanes, entry);
        if (!lanes.Running.Any)
            return false;

        for (; budget > 0 && lanes.Running.Any; budget -= layout.Levels)
            Iterate(lanes);
        if (lanes.Running.Any)
            return true;
        MarchStart<TGrid>.Export(lanes, origin, layout.Levels, layout.Wind);
        Summary<TLanes, T>.Write(lanes, layout);
        return false;
    }

    [MethodImpl(AggressiveInlining)]
    private static T Growth<T>(T timeStep, T change, T limit)
        where T : unmanaged, IReal<T>
    {
        T slow = T.Select(change < 0.5 * limit, SlowGrowth, 1);
        T growth = T.Select(change < 0.25 * limit, FastGrowth, slow);
        return T.Select(timeStep < LongestStep, growth, 1);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Begin<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        TGrid.Prepare(lanes, layout, entry);
        lanes.Clear(0, ColumnOutput.Count);
        lanes.End(lanes.Ended(Outcome.Deferred, outputs: Handed), Outcome.Deferred);
        lanes.End(lanes.Ended(Outcome.Flipped, outputs: Handed), Outcome.Flipped);
        if (!lanes.Running.Any)
            return;
        MarchStart<TGrid>.Load(lanes, layout.Full, origin);
        T steps = lanes[Handed, LaneShape.Steps];
        lanes.Steps = steps;
        lanes[origin, MarchLayout.LastStep] = T.Min(lanes[ColumnInput.MaxSteps], steps + T.Of(maxSteps));
        lanes[origin, MarchLayout.LastSharpStep] = steps + SharpSteps;
        lanes[origin, MarchLayout.ImplicitStep] = FirstStep;
        Profile.Refine(lanes, layout, HandedState, Mask<T>.All);
        MarchStart<TGrid>.Import(lanes, origin, layout.Levels, layout.Wind);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Iterate<TLanes, T>(LaneView<TLanes, T> lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var team = new LaneTeam<TLanes, T>(lanes, origin);
        var control = switches;
        T residual = Tendency<LaneTeam<TLanes, T>, T>.Residual(team, control);
        T timeStep = team.Get(MarchLayout.ImplicitStep);
        lanes.SetWhere(lanes.Running, ColumnOutput.Residual, residual);
        lanes.End(residual.IsNonFinite() | !(timeStep > ShortestStep), Outcome.BlownUp);
        lanes.End((residual < lanes[ColumnInput.Tolerance]) | (team.Get(MarchLayout.Settled) > 0), Outcome.Converged);
        lanes.End(lanes.Steps.HasReached(team.Get(MarchLayout.LastStep)), Outcome.OutOfSteps);
        var running = lanes.Running;
        if (!running.Any)
            return;

        var extrapolates = lanes.Steps < team.Get(MarchLayout.LastSharpStep);
        T change = ImplicitStep<LaneTeam<TLanes, T>, T>.Solve(team, control, timeStep, extrapolates);
        T limit = MaxChange * (2 + lanes[ColumnInput.InverseRossby]);
        var accepted = running & (change < limit);
        team.Set(MarchLayout.ImplicitStep, timeStep * T.Select(accepted, Growth(timeStep, change, limit), Shrinkage));
        if (T.IsSingle)
        {
            var settled = (change < SinglePrecision.SettledChange) & (timeStep > NewtonLikeStep);
            team.Set(MarchLayout.Settled, T.Select(settled, 1, 0));
        }

        var march = new MarchLayout(layout.Levels);
        for (int index = 0; index < march.Pitch + layout.Levels; index++)
            lanes[origin + index, MarchLayout.Wind] += T.Select(accepted, lanes[origin + index, march.FirstStage], 0);
        lanes.CountStep(running);
    }
}
