using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.March;

/// <summary>
/// The first part of the accelerated march: explicit steps on the coarse grid, for at least four inertial periods and until the
/// column is calm. They only decide which state it is heading for, so single precision will do. The outputs are the outcome, the
/// steps and the state.
/// </summary>
/// <param name="layout">The grids.</param>
/// <param name="switches">The coarse grid's levels and the switches of the columns.</param>
/// <param name="periods">
/// The most periods. Under <see cref="Transient.MostPeriods"/>, a column that needs more is deferred.
/// </param>
internal readonly struct Transient<TGrid>(ColumnLayout layout, MarchControl switches, int periods) : ILaneRoutine
    where TGrid : struct, IGridSource
{
    private readonly ColumnLayout layout = layout;
    private readonly MarchControl switches = switches;
    private readonly int periods = periods;
    private readonly int origin = layout.Grid + TGrid.Slots(layout);

    public LaneShape Shape =>
        new(ColumnInput.Count, Transient.State.At(layout.CoarseLevels), origin + new MarchLayout(layout.CoarseLevels).Length);

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
        {
            TGrid.Prepare(lanes, layout, entry);
            lanes.Clear(0, Transient.State.First);
            MarchStart<TGrid>.Load(lanes, layout.Coarse, origin);
            MarchStart<TGrid>.StartLinear(lanes, layout.Coarse, origin);
        }

        var team = new LaneTeam<TLanes, T>(lanes, origin);
        var control = switches;
        T timeStep = team.Get(MarchLayout.TimeStep);
        for (; budget > 0 && lanes.Running.Any; budget -= ExplicitMarch.StepsPerCheck * control.Levels)
        {
            for (int step = 0; step < ExplicitMarch.StepsPerCheck; step++)
            {
                var moves = lanes.Running & (lanes.Steps < lanes[ColumnInput.MostSteps]);
                ExplicitMarch.Step(team, control, T.Select(moves, timeStep, 0));
                lanes.CountStep(moves);
            }

            Judge(lanes, Tendency<LaneTeam<TLanes, T>, T>.Residual(team, control), stepsPerPeriod: Math.PI / timeStep);
            if (!lanes.Running.Any)
                MarchStart<TGrid>.Export(lanes, origin, control.Levels, Transient.State);
        }

        return lanes.Running.Any;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Judge<TLanes, T>(LaneView<TLanes, T> lanes, T residual, T stepsPerPeriod)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T steps = lanes.Steps;
        var whenLong = periods < Transient.MostPeriods ? Outcome.Deferred : Outcome.OutOfSteps;
        lanes.End(residual.IsLost(), Outcome.BlownUp);
        lanes.End(steps.HasReached(Transient.FewestPeriods * stepsPerPeriod) & (residual < Transient.Calm), Outcome.Converged);
        lanes.End(steps.HasReached(lanes[ColumnInput.MostSteps]) | (steps > Transient.MostSteps), Outcome.OutOfSteps);
        lanes.End(steps.HasReached(T.Of(periods) * stepsPerPeriod), whenLong);
    }
}

internal static class Transient
{
    public const int FewestPeriods = 4;
    public const int MostPeriods = 40;

    /// <summary>A column so stiff that it needs more steps than this goes on to the implicit ones as it is.</summary>
    public const int MostSteps = 1_000_000;

    /// <summary>The residual under which the end state is decided.</summary>
    public const double Calm = 0.05;

    /// <summary>The state among the outputs, after the outcome and the steps.</summary>
    public static PairSlots State => new(LaneShape.Steps + 1);
}
