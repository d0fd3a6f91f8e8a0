using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Stencils;
using ILGPU;

namespace Hbl.Gpu.Kernels.Launch;

/// <summary>
/// The ILGPU entry points of a transient whose state stays in registers. Global memory is touched only as a launch starts and
/// ends, and between launches the state lies among the outputs.
/// </summary>
internal static class StripKernel<T>
    where T : unmanaged, IScalar<T>, IReal<T>
{
    /// <summary>Sets each column up, with a thread for each.</summary>
    public static void Start<TTransient>(ArrayView<T> slots, ArrayView<T> table, TTransient transient, SlotRange place)
        where TTransient : unmanaged, ITransient
    {
        int problem = place.First + ILGPU.Grid.GlobalIndex.X;
        if (problem >= place.End)
            return;
        var lanes = new LaneView<ThreadLanes<T>, T>(new(slots, place.Origin + problem, place.Stride, table));
        transient.Start(lanes, Entry.First);
        var plan = transient.Plan;
        MarchStart<SharedGrid>.Export(lanes, plan.Origin, plan.Switches.Levels, TransientPlan.State);
    }

    /// <summary>
    /// Takes steps for about <paramref name="budget"/> levels times steps, as <see cref="Transient{TGrid}"/> would.
    /// </summary>
    public static void March<TSpacing>(
        ArrayView<T> slots,
        ArrayView<byte> unfinished,
        TransientPlan plan,
        SlotRange place,
        int budget
    )
        where TSpacing : struct, ISpacing
    {
        var group = new StripGroup<T>(SharedMemory.Allocate<T>(StripShape.Memory), plan.Switches.Levels / StripShape.Levels);
        int problem = place.First + ILGPU.Grid.IdxX * StripShape.Columns + group.Column;

        // Threads beyond the last column must still reach every barrier, so they repeat it.
        bool isReal = problem < place.End;
        var lanes = new LaneView<ThreadLanes<T>, T>(
            new(slots, place.Origin + (isReal ? problem : place.End - 1), place.Stride, slots)
        );
        int first = StripShape.Levels * group.Number;
        var equations = new StripEquations<TSpacing, ThreadLanes<T>, T>(new(lanes, plan.Origin), plan.Switches, first);
        var home = new PairSlots(TransientPlan.State.At(first));
        var wind = Load(lanes, home);
        T timeStep = lanes[plan.Origin, MarchLayout.TimeStep];
        T allowedSteps = lanes[ColumnInput.MaxSteps];
        T steps = lanes.Steps;
        T outcome = lanes[LaneShape.Outcome];
        int stepsPerCheck = Math.Min(plan.Rule.StepsPerCheck, plan.Switches.MaxSteps);
        while (group.AnyColumn(IsRunning(outcome)) && budget > 0)
        {
            for (int step = 0; step < stepsPerCheck; step++)
            {
                var moves = IsRunning(outcome) & (steps < allowedSteps);
                wind = Step(equations, ref group, wind, T.Select(moves, timeStep, 0));
                steps += T.Select(moves, 1, 0);
            }

            var rates = equations.Rates(ref wind, ref group);
            T unrest = group.Max(plan.Rule.ResidualNorm(Max(rates), MinTangential(wind)));
            T aloft = group.Max(first == plan.Aloft ? wind.A.V : -Norm.NonFinite);
            var isReversed = TransientRule.IsReversed(aloft, lanes[ColumnInput.InverseRossby]);
            T judged = plan.Rule.Judge(unrest, isReversed, steps, timeStep, allowedSteps);
            outcome = T.Select(IsRunning(outcome), judged, outcome);
            budget -= stepsPerCheck * plan.Switches.Levels;
        }

        if (isReal)
            Store(lanes, home, wind);
        if (isReal && group.IsLowest)
        {
            lanes[LaneShape.Outcome] = outcome;
            lanes.Steps = steps;
            unfinished[problem] = IsRunning(outcome).Any ? (byte)1 : (byte)0;
        }
    }

    private static Mask<T> IsRunning(T outcome) => T.Equal(outcome, T.Of((int)Outcome.Running));

    private static Strip<Pair<T>> Step<TSpacing>(
        in StripEquations<TSpacing, ThreadLanes<T>, T> equations,
        ref StripGroup<T> group,
        Strip<Pair<T>> start,
        T timeStep
    )
        where TSpacing : struct, ISpacing
    {
        var now = start;
        for (int stage = 0; stage < SspRk3.Stages; stage++)
        {
            var rates = equations.Rates(ref now, ref group);
            T weight = SspRk3.Weight<T>(stage);
            now.A = SspRk3.Advance(start.A, now.A, rates.A, timeStep, weight);
            now.B = SspRk3.Advance(start.B, now.B, rates.B, timeStep, weight);
            now.C = SspRk3.Advance(start.C, now.C, rates.C, timeStep, weight);
            now.D = SspRk3.Advance(start.D, now.D, rates.D, timeStep, weight);
            now.E = SspRk3.Advance(start.E, now.E, rates.E, timeStep, weight);
            now.F = SspRk3.Advance(start.F, now.F, rates.F, timeStep, weight);
            now.G = SspRk3.Advance(start.G, now.G, rates.G, timeStep, weight);
            now.H = SspRk3.Advance(start.H, now.H, rates.H, timeStep, weight);
        }

        return now;
    }

    private static T Max(in Strip<Pair<T>> rates)
    {
        static T Of(Pair<T> a, Pair<T> b) => T.Max(Norm.Of(a), Norm.Of(b));
        return T.Max(T.Max(Of(rates.A, rates.B), Of(rates.C, rates.D)), T.Max(Of(rates.E, rates.F), Of(rates.G, rates.H)));
    }

    private static T MinTangential(in Strip<Pair<T>> wind)
    {
        T lower = T.Min(T.Min(wind.A.V, wind.B.V), T.Min(wind.C.V, wind.D.V));
        T upper = T.Min(T.Min(wind.E.V, wind.F.V), T.Min(wind.G.V, wind.H.V));
        return T.Min(lower, upper);
    }

    private static Strip<Pair<T>> Load(LaneView<ThreadLanes<T>, T> lanes, PairSlots home) =>
        new(
            lanes[home, 0],
            lanes[home, 1],
            lanes[home, 2],
            lanes[home, 3],
            lanes[home, 4],
            lanes[home, 5],
            lanes[home, 6],
            lanes[home, 7]
        );

    private static void Store(LaneView<ThreadLanes<T>, T> lanes, PairSlots home, in Strip<Pair<T>> wind)
    {
        lanes[home, 0] = wind.A;
        lanes[home, 1] = wind.B;
        lanes[home, 2] = wind.C;
        lanes[home, 3] = wind.D;
        lanes[home, 4] = wind.E;
        lanes[home, 5] = wind.F;
        lanes[home, 6] = wind.G;
        lanes[home, 7] = wind.H;
    }
}
