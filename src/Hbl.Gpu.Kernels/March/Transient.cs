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
/// <param name="periods">The most periods. Under <see cref="Transient.MostPeriods"/>, a column that needs more is deferred.</param>
internal readonly struct Transient<TGrid>(ColumnLayout layout, MarchControl switches, int periods) : ILaneRoutine
    where TGrid : struct, IGridSource
{
    private readonly ColumnLayout layout = layout;
    private readonly MarchControl switches = switches;
    private readonly int periods = periods,
        origin = layout.Grid + TGrid.Slots(layout);

    public LaneShape Shape =>
        new(ColumnInput.Count, Transient.State + 2 * layout.CoarseLevels, origin + new MarchLayout(layout.CoarseLevels).Length);

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(TLanes lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
        {
            TGrid.Prepare<TLanes, T>(lanes, layout, entry);
            LaneAccess<TLanes, T>.Clear(lanes, 0, Transient.State);
            MarchStart<TGrid>.Load<TLanes, T>(lanes, layout.Coarse(0, 0), origin);
            MarchStart<TGrid>.StartLinear<TLanes, T>(lanes, layout.Coarse(0, 0), origin);
        }

        var team = new LaneTeam<TLanes, T>(lanes, origin);
        var control = switches;
        T timeStep = team.Get(MarchLayout.TimeStep),
            period = Math.PI / timeStep,
            longest = T.Of(periods) * period;
        for (; budget > 0 && T.Any(LaneAccess<TLanes, T>.Running(lanes)); budget -= ExplicitMarch.StepsPerCheck * control.Levels)
        {
            for (int step = 0; step < ExplicitMarch.StepsPerCheck; step++)
            {
                T moves = LaneAccess<TLanes, T>.Running(lanes) & (lanes[LaneShape.Steps] < lanes[ColumnInput.MostSteps]);
                ExplicitMarch.Step(team, control, T.Select(moves, timeStep, 0));
                lanes[LaneShape.Steps] += T.Select(moves, 1, 0);
            }

            T residual = Tendency<LaneTeam<TLanes, T>, T>.Residual(team, control),
                steps = lanes[LaneShape.Steps];
            LaneAccess<TLanes, T>.End(lanes, !(residual < Magnitude.Lost), Outcome.BlownUp);
            LaneAccess<TLanes, T>.End(
                lanes,
                !(steps < Transient.FewestPeriods * period) & (residual < Transient.Calm),
                Outcome.Converged
            );
            LaneAccess<TLanes, T>.End(
                lanes,
                !(steps < lanes[ColumnInput.MostSteps]) | (steps > Transient.MostSteps),
                Outcome.OutOfSteps
            );
            LaneAccess<TLanes, T>.End(
                lanes,
                !(steps < longest),
                periods < Transient.MostPeriods ? Outcome.Deferred : Outcome.OutOfSteps
            );
            if (!T.Any(LaneAccess<TLanes, T>.Running(lanes)))
                MarchStart<TGrid>.Export<TLanes, T>(lanes, origin, control.Levels, Transient.State);
        }

        return T.Any(LaneAccess<TLanes, T>.Running(lanes));
    }
}

internal static class Transient
{
    /// <summary>The slot of the state, after the outcome and the steps.</summary>
    public const int State = 2;

    public const int FewestPeriods = 4,
        MostPeriods = 40;

    /// <summary>A column so stiff that it needs more steps than this goes on to the implicit ones as it is.</summary>
    public const int MostSteps = 1_000_000;

    /// <summary>The residual under which the end state is decided.</summary>
    public const double Calm = 0.05;
}
