using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.March;

/// <summary>
/// Finishes a march with linearised backward-Euler steps, (1/Δτ − J) δ = R, on the same WENO residual R. Δτ grows while the
/// change stays small. A step is refused if the determinant is negative: it would then outrun a growing mode, and head for an
/// unstable state that the explicit march leaves. Its lowest inputs are the outputs of a <see cref="Transient{TGrid}"/>.
/// </summary>
internal readonly struct ImplicitMarch<TGrid>(ColumnLayout layout, MarchControl switches) : ILaneRoutine
    where TGrid : struct, IGridSource
{
    private const double FirstStep = 0.5,
        LongestStep = 1e6,
        ShortestStep = 1e-9,
        GreatestChange = 0.05,
        MostSteps = 2000;

    private readonly ColumnLayout layout = layout;
    private readonly MarchControl switches = switches;
    private readonly int origin = layout.Grid + TGrid.Slots(layout);

    public LaneShape Shape => new(-Handed, layout.Outputs, origin + new MarchLayout(layout.Levels).Length);

    /// <summary>The first slot of what the transient hands on.</summary>
    public int Handed => -layout.Inputs - Transient.State - 2 * layout.CoarseLevels;

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(TLanes lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
            Begin<TLanes, T>(lanes, entry);
        else if (!T.Any(LaneAccess<TLanes, T>.Running(lanes)))
            return false;

        for (; budget > 0 && T.Any(LaneAccess<TLanes, T>.Running(lanes)); budget -= layout.Levels)
            Iterate<TLanes, T>(lanes);
        if (T.Any(LaneAccess<TLanes, T>.Running(lanes)))
            return true;
        MarchStart<TGrid>.Export<TLanes, T>(lanes, origin, layout.Levels, layout.Wind);
        Profile<TLanes, T>.Summarise(lanes, layout);
        return false;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Begin<TLanes, T>(TLanes lanes, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        TGrid.Prepare<TLanes, T>(lanes, layout, entry);
        LaneAccess<TLanes, T>.Clear(lanes, 0, ColumnOutput.Count);
        MarchStart<TGrid>.Load<TLanes, T>(lanes, layout.Full(0, 0), origin);
        T steps = lanes[LaneShape.Steps] = lanes[Handed, LaneShape.Steps];
        lanes[origin, MarchLayout.LastStep] = T.Min(lanes[ColumnInput.MostSteps], steps + MostSteps);
        lanes[origin, MarchLayout.ImplicitStep] = FirstStep;
        LaneAccess<TLanes, T>.End(lanes, lanes[Handed, LaneShape.Outcome] > (int)Outcome.Deferred - 0.5, Outcome.Deferred);

        Profile<TLanes, T>.Refine(lanes, layout, Handed + Transient.State, steps > -1);
        for (int level = 0, pitch = new MarchLayout(layout.Levels).Pitch; level < layout.Levels; level++)
        {
            lanes[origin + level, MarchLayout.Wind] = lanes[layout.Wind + 2 * level];
            lanes[origin + level, MarchLayout.Wind + pitch] = lanes[layout.Wind + 2 * level, 1];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Iterate<TLanes, T>(TLanes lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var team = new LaneTeam<TLanes, T>(lanes, origin);
        var control = switches;
        T residual = Tendency<LaneTeam<TLanes, T>, T>.Residual(team, control),
            timeStep = team.Get(MarchLayout.ImplicitStep);
        LaneAccess<TLanes, T>.Update(lanes, ColumnOutput.Residual, LaneAccess<TLanes, T>.Running(lanes), residual);
        LaneAccess<TLanes, T>.End(lanes, !((residual < Magnitude.Lost) & (timeStep > ShortestStep)), Outcome.BlownUp);
        LaneAccess<TLanes, T>.End(
            lanes,
            (residual < lanes[ColumnInput.Tolerance]) | (team.Get(MarchLayout.Settled) > 0),
            Outcome.Converged
        );
        LaneAccess<TLanes, T>.End(lanes, !(lanes[LaneShape.Steps] < team.Get(MarchLayout.LastStep)), Outcome.OutOfSteps);
        T running = LaneAccess<TLanes, T>.Running(lanes);
        if (!T.Any(running))
            return;

        // A flip spans 2 + 1/Ro, so a change is measured against that.
        T change = ImplicitStep<LaneTeam<TLanes, T>, T>.Solve(team, control, timeStep),
            limit = GreatestChange * (2 + lanes[ColumnInput.InverseRossby]),
            accepted = running & (change < limit);
        T growth = T.Select(change < 0.25 * limit, 3, T.Select(change < 0.5 * limit, 1.5, 1));
        team.Set(MarchLayout.ImplicitStep, timeStep * T.Select(accepted, T.Select(timeStep < LongestStep, growth, 1), 0.4));
        if (T.IsSingle)
            team.Set(MarchLayout.Settled, T.Select((change < SinglePrecision.SettledChange) & (timeStep > 100), 1, 0));

        var march = new MarchLayout(layout.Levels);
        for (int index = 0; index < march.Pitch + layout.Levels; index++)
            lanes[origin + index, MarchLayout.Wind] += T.Select(accepted, lanes[origin + index, march.FirstStage], 0);
        lanes[LaneShape.Steps] += T.Select(running, 1, 0);
    }
}
