using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>
/// Runs the transients of a vector's worth of columns. They start side by side, with a lane a column. Once few are left, each
/// goes on alone with a lane a level, so that no lane idles. Both ways give the same bits.
/// </summary>
internal static unsafe class CoreTransient<T>
    where T : unmanaged, ISimd<T, float>
{
    /// <summary>Closing a column's boundaries costs about as much as this many vectors of its levels.</summary>
    private const int BoundaryCost = 3;

    /// <summary>With more levels, columns side by side outgrow the first-level cache.</summary>
    private const int MaxLevelsSideBySide = 96;

    public static void Run<TTransient>(
        in TTransient transient,
        in CoreSlots<T, float> slots,
        LaneBatch batch,
        int first,
        CancellationToken cancellation
    )
        where TTransient : unmanaged, ITransient
    {
        var plan = transient.Plan;
        var lanes = slots.Load(batch, first);
        transient.Start(lanes, first == 0 ? Entry.First : Entry.Next);
        var outcomes = slots.From(LaneShape.Outcome)[..Math.Min(T.Count, batch.Count - first)];
        while (PaysSideBySide(outcomes.Count((int)Outcome.Running), plan.Switches.Levels))
        {
            cancellation.ThrowIfCancellationRequested();
            transient.Run(lanes, Entry.Resume, budget: 1);
        }

        for (int lane = 0; lane < outcomes.Length; lane++)
        {
            if (outcomes[lane] == (int)Outcome.Running)
                RunAlone(plan, slots, lane, cancellation);
        }

        MarchStart<SharedGrid>.Export(lanes, plan.Origin, plan.Switches.Levels, TransientPlan.State);
        RepeatInSpareLanes(slots, transient.Shape.Outputs, outcomes.Length);
    }

    private static bool PaysSideBySide(int running, int levels) =>
        levels <= MaxLevelsSideBySide && running * ((levels + T.Count - 1) / T.Count + BoundaryCost) > levels;

    private static void RunAlone(in TransientPlan plan, in CoreSlots<T, float> slots, int lane, CancellationToken cancellation)
    {
        var layout = new MarchLayout(plan.Switches.Levels);
        var shared = slots.From(plan.Origin);
        using var memory = new AlignedMemory<float>(layout.Length);
        memory.Span.Clear();
        for (int index = 0; index < layout.Kept; index++)
            memory.Start[index] = shared[index * T.Count + lane];

        var team = new CoreTeam<T, float>(memory.Start);
        float allowed = slots.From(ColumnInput.MaxSteps)[lane];
        ref float steps = ref slots.From(LaneShape.Steps)[lane];
        ref float outcome = ref slots.From(LaneShape.Outcome)[lane];
        while (outcome == (int)Outcome.Running)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(plan.Rule.StepsPerCheck, allowed - steps);
            ExplicitMarch.Steps<CoreTeam<T, float>, T>(team, plan.Switches, count);
            steps += count;
            outcome = plan.Judge(team, T.Broadcast(steps), T.Broadcast(allowed)).First;
        }

        for (int index = MarchLayout.Wind; index < layout.Diffusion; index++)
            shared[index * T.Count + lane] = memory.Start[index];
    }

    /// <summary>Spare lanes stand for the last column, and must not hold up the routine that follows.</summary>
    private static void RepeatInSpareLanes(in CoreSlots<T, float> slots, int outputs, int columns)
    {
        for (int slot = 0; columns < T.Count && slot < outputs; slot++)
            slots.From(slot)[columns..T.Count].Fill(slots.From(slot)[columns - 1]);
    }
}
