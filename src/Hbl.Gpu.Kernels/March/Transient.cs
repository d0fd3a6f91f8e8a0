using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.March;

/// <summary>A transient. A device may just set it up in the slots, and then take its steps in a way of its own.</summary>
internal interface ITransient : ILaneRoutine
{
    TransientPlan Plan { get; }

    void Start<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>;
}

/// <summary>What the steps of a transient need to know.</summary>
/// <param name="switches">The coarse grid's levels and the switches of the columns.</param>
/// <param name="rule">Says when it ends.</param>
/// <param name="origin">The slot at which its <see cref="MarchLayout"/> starts.</param>
internal readonly struct TransientPlan(MarchControl switches, TransientRule rule, int origin)
{
    /// <summary>A GPU holds levels in eights, and reads the first of them most cheaply.</summary>
    private const int LevelMultiple = 8;

    public readonly MarchControl Switches = switches;
    public readonly TransientRule Rule = rule;
    public readonly int Origin = origin;

    /// <summary>The state among the outputs, after the outcome and the steps.</summary>
    public static PairSlots State => new(LaneShape.Steps + 1);

    /// <summary>The level whose wind shows a flip: high up, but clear of a top that holds the gradient wind.</summary>
    public int Aloft => Switches.Levels * 9 / 10 / LevelMultiple * LevelMultiple;

    /// <summary>The <see cref="Outcome"/> of a column that has taken this many steps.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Judge<TTeam, T>(TTeam team, T steps, T allowedSteps)
        where TTeam : struct, ITeam<T>
        where T : unmanaged, IReal<T>
    {
        T residual = Tendency<TTeam, T>.Residual(team, Switches);
        int tangential = MarchLayout.Wind + new MarchLayout(Switches.Levels).Pitch;
        T minWind = 0;
        for (int level = 0; Rule.Screens && level < Switches.Levels; level++)
            minWind = T.Min(minWind, team.Get(tangential + level));
        var isReversed = TransientRule.IsReversed(team.Get(tangential + Aloft), team.Get(MarchLayout.InverseRossby));
        T timeStep = team.Get(MarchLayout.TimeStep);
        return Rule.Judge(Rule.ResidualNorm(residual, minWind), isReversed, steps, timeStep, allowedSteps);
    }
}

/// <summary>
/// The first part of the accelerated march: explicit steps on the coarse grid, for some inertial periods and until the column is
/// calm or has flipped. They only decide which state it is heading for, so single precision will do. The outputs are the
/// outcome, the steps and the state.
/// </summary>
internal readonly struct Transient<TGrid>(ColumnLayout layout, MarchControl switches, TransientRule rule) : ITransient
    where TGrid : struct, IGridSource
{
    private readonly ColumnLayout layout = layout;
    private readonly TransientPlan plan = new(switches, rule, layout.Grid + TGrid.Slots(layout));

    public TransientPlan Plan => plan;

    public LaneShape Shape =>
        new(
            ColumnInput.Count,
            TransientPlan.State.At(layout.CoarseLevels),
            plan.Origin + new MarchLayout(layout.CoarseLevels).Length
        );

    [MethodImpl(AggressiveOptimization)]
    public void Start<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        TGrid.Prepare(lanes, layout, entry);
        lanes.Clear(0, TransientPlan.State.First);
        MarchStart<TGrid>.Load(lanes, layout.Coarse, plan.Origin);
        MarchStart<TGrid>.StartLinear(lanes, layout.Coarse, plan.Origin);
        lanes[plan.Origin, MarchLayout.Decay] = plan.Rule.Decay(lanes[ColumnInput.Decay]);
    }

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
            Start(lanes, entry);

        var team = new LaneTeam<TLanes, T>(lanes, plan.Origin);
        var control = plan.Switches;
        int stepsPerCheck = plan.Rule.StepsPerCheck;
        T timeStep = team.Get(MarchLayout.TimeStep);
        for (; budget > 0 && lanes.Running.Any; budget -= stepsPerCheck * control.Levels)
        {
            for (int step = 0; step < stepsPerCheck; step++)
            {
                var moves = lanes.Running & (lanes.Steps < lanes[ColumnInput.MaxSteps]);
                ExplicitMarch.Step(team, control, T.Select(moves, timeStep, 0));
                lanes.CountStep(moves);
            }

            lanes.SetWhere(lanes.Running, LaneShape.Outcome, plan.Judge(team, lanes.Steps, lanes[ColumnInput.MaxSteps]));
            if (!lanes.Running.Any)
                MarchStart<TGrid>.Export(lanes, plan.Origin, control.Levels, TransientPlan.State);
        }

        return lanes.Running.Any;
    }
}
