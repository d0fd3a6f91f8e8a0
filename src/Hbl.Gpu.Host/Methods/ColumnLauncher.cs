using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Host.Schemes;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Steady;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Receives the outputs of one column, by its index in the batch. The row lasts only for the call.</summary>
internal delegate void ColumnSink(int index, LaneRow row);

/// <summary>
/// Sorts some of a batch's columns by the kernel that each needs, sends their parameters up, and hands out the answers.
/// </summary>
internal sealed class ColumnLauncher(
    IEngine engine,
    SolverOptions options,
    ScaledColumn[] scaledColumns,
    CancellationToken cancellation
)
{
    /// <summary>A search for the fold takes under a hundred steps; many more mean that the tolerance cannot be reached.</summary>
    private const int MaxNewtonSteps = 1000;
    private const int NewtonCoarseLevels = 28;

    private enum Kind
    {
        Shared,
        Quartic,
        Mixing,
    }

    private int Points => options.Domain.Points;

    public void Newton(List<int> members, bool searches, ColumnSink sink)
    {
        var layout = Layout(Points >= 2 * NewtonCoarseLevels ? NewtonCoarseLevels : Points);
        foreach (var (group, indices) in Groups(members, bySlip: false))
        {
            using var batch = Pack(
                group,
                indices,
                layout,
                layout.Inputs,
                layout.Outputs,
                Math.Min(options.MaxSteps, MaxNewtonSteps)
            );
            if (group.Kind == Kind.Shared)
                engine.Run(new SteadyNewton<CompactEquations<SharedGrid>>(layout, searches), batch, cancellation);
            else if (group.Kind == Kind.Quartic)
                engine.Run(new SteadyNewton<CompactEquations<QuarticGrid>>(layout, searches), batch, cancellation);
            else
                engine.Run(new SteadyNewton<MixingEquations>(layout, searches), batch, cancellation);
            Deliver(batch, indices, sink);
        }
    }

    /// <summary>Follows each column's physical branch to its fold, on levels of its own. Equal grids only estimate it.</summary>
    public void Folds(List<int> members, int levels, int coarseLevels, ColumnSink sink)
    {
        var layout = new ColumnLayout(levels, coarseLevels, HoldsTop, samples: 0, keepsState: false);
        foreach (var (group, indices) in Groups(members, bySlip: false))
        {
            bool topFollows = scaledColumns[indices[0]].Column.ViscosityProfile.Top is null;
            int tallness = group.Map is UniformMap ? Math.Max(1, (int)(options.Domain.Top / Domain.DefaultTop)) : 1;
            using var batch = Pack(group, indices, layout, ColumnInput.Count, FoldOutput.Count, 0);
            if (group.Kind == Kind.Shared)
                engine.Run(new FoldFinder<CompactEquations<SharedGrid>>(layout, topFollows, tallness), batch, cancellation);
            else if (group.Kind == Kind.Quartic)
                engine.Run(new FoldFinder<CompactEquations<QuarticGrid>>(layout, topFollows, tallness), batch, cancellation);
            else
                engine.Run(new FoldFinder<MixingEquations>(layout, topFollows, tallness), batch, cancellation);
            Deliver(batch, indices, sink);
        }
    }

    /// <summary>The accelerated march, with a transient that follows a rule, on the levels that each column is given.</summary>
    public void March(List<int> members, TransientRule rule, Func<int, int> transientLevels, ColumnSink sink)
    {
        foreach (var (group, indices) in Groups(members, bySlip: true, transientLevels))
        {
            // Neighbouring lanes wait for each other, and the steps in a period grow with the rate of diffusion.
            if (group.Map is not UniformMap)
                indices.Sort((a, b) => scaledColumns[a].DiffusionRate.CompareTo(scaledColumns[b].DiffusionRate));
            var layout = Layout(group.TransientLevels);
            MarchControl full = Switches(scaledColumns[indices[0]]);
            MarchControl coarse = full with { Levels = layout.CoarseLevels, MaxSteps = options.MaxSteps };
            using var batch = Pack(group, indices, layout, layout.Inputs, layout.Outputs, options.MaxSteps);
            if (group.Kind == Kind.Shared)
            {
                engine.Run(
                    new Transient<SharedGrid>(layout, coarse, rule),
                    new ImplicitMarch<SharedGrid>(layout, full, rule.Screens),
                    batch,
                    cancellation
                );
            }
            else
            {
                engine.Run(
                    new Transient<QuarticGrid>(layout, coarse, rule),
                    new ImplicitMarch<QuarticGrid>(layout, full, rule.Screens),
                    batch,
                    cancellation
                );
            }

            Deliver(batch, indices, sink);
        }
    }

    /// <summary>
    /// Plain marches at their start, by the index of the column. They are set up on the CPU, in double precision.
    /// </summary>
    public Dictionary<int, MarchJob> StartPlain(List<int> members)
    {
        var layout = new ColumnLayout(Points, Points, HoldsTop, samples: 0, keepsState: false);
        var shared = new MarchStart<SharedGrid>(layout);
        var quartic = new MarchStart<QuarticGrid>(layout);
        var cpu = CpuEngines.Create(Precision.Double);
        Dictionary<int, MarchJob> jobs = [];
        foreach (var (group, indices) in Groups(members, bySlip: false))
        {
            var (origin, shape) = group.Kind == Kind.Shared ? (shared.Origin, shared.Shape) : (quartic.Origin, quartic.Shape);
            using var batch = Pack(group, indices, layout, shape.Inputs, shape.Outputs, 0);
            if (group.Kind == Kind.Shared)
                cpu.Run(shared, batch, cancellation);
            else
                cpu.Run(quartic, batch, cancellation);
            Deliver(batch, indices, (index, row) =>
                jobs[index] = new(row.Slice(origin, shape.Outputs - origin).ToArray(), Switches(scaledColumns[index]))
            );
        }

        return jobs;
    }

    /// <summary>
    /// Takes plain marches on by implicit steps, if they still need any, and sums them up. The steps count from zero.
    /// </summary>
    public void FinishPlain(List<int> members, Dictionary<int, MarchJob> jobs, ColumnSink sink)
    {
        var layout = Layout(Points);
        foreach (var (group, indices) in Groups(members, bySlip: true))
        {
            var shared = new ImplicitMarch<SharedGrid>(layout, Switches(scaledColumns[indices[0]]));
            using var batch = Pack(group, indices, layout, shared.Shape.Inputs, layout.Outputs, 0);
            Deliver(batch, indices, (index, row) =>
            {
                var job = jobs[index];
                row[shared.Handed + LaneShape.Outcome] = (int)Outcome.Converged;
                row[shared.Handed + LaneShape.Steps] = 0;
                row[ColumnInput.MaxSteps] = options.MaxSteps - job.Control.Steps;
                for (int level = 0; level < Points; level++)
                    row.SetPair(shared.HandedState.At(level), job.U[level], job.V[level]);
            });
            if (group.Kind == Kind.Shared)
                engine.Run(shared, batch, cancellation);
            else
                engine.Run(new ImplicitMarch<QuarticGrid>(layout, Switches(scaledColumns[indices[0]])), batch, cancellation);
            Deliver(batch, indices, sink);
        }
    }

    private bool HoldsTop => options.Domain.TopBoundary == TopBoundary.Dirichlet;

    private static void Deliver(LaneBatch batch, List<int> indices, ColumnSink sink)
    {
        for (int problem = 0; problem < batch.Count; problem++)
            sink(indices[problem], batch[problem]);
    }

    private ColumnLayout Layout(int coarseLevels) =>
        new(Points, coarseLevels, HoldsTop, options.Heights.Count, options.KeepProfiles);

    private MarchControl Switches(in ScaledColumn scaled) =>
        new()
        {
            Levels = Points,
            Slips = scaled.Column.Slips ? 1 : 0,
            HoldsTop = HoldsTop ? 1 : 0,
            Drifts = scaled.Map is UniformMap ? 0 : 1,
        };

    private Dictionary<Group, List<int>> Groups(List<int> members, bool bySlip, Func<int, int>? transientLevels = null)
    {
        Dictionary<Group, List<int>> groups = [];
        Group? last = null;
        List<int> current = [];
        foreach (int index in members)
        {
            ref readonly var scaled = ref scaledColumns[index];
            var kind = scaled.Map switch
            {
                PowerMap => Kind.Mixing,
                QuarticMap { IsStretched: true } => Kind.Quartic,
                _ => Kind.Shared,
            };
            var map = kind == Kind.Shared ? scaled.Map : null;
            bool slips = bySlip && scaled.Column.Slips;
            int levels = transientLevels?.Invoke(index) ?? 0;

            // Neighbours are usually alike, which spares the look-up.
            if (
                last is null
                || last.Kind != kind
                || last.Slips != slips
                || last.TransientLevels != levels
                || !ReferenceEquals(last.Map, map)
            )
            {
                last = new(kind, map, slips, levels);
                groups.TryAdd(last, []);
                current = groups[last];
            }
            current.Add(index);
        }

        return groups;
    }

    private LaneBatch Pack(Group group, List<int> indices, ColumnLayout layout, int inputs, int outputs, int maxSteps)
    {
        var batch = new LaneBatch(indices.Count, inputs, outputs, GridTable.Of(group.Map, layout));
        for (int problem = 0; problem < batch.Count; problem++)
        {
            var row = batch[problem];
            ref readonly var scaled = ref scaledColumns[indices[problem]];
            ColumnPacking.Write(scaled, row);
            row[ColumnInput.Tolerance] = options.Tolerance;
            row[ColumnInput.MaxSteps] = maxSteps;
            for (int sample = 0; sample < layout.Samples; sample++)
                row[ColumnInput.Sample(sample)] = scaled.Level(options.Heights[sample]);
        }

        return batch;
    }

    /// <summary>Columns that one launch can take. The map is null where each column works out its own levels.</summary>
    private sealed record Group(Kind Kind, HeightMap? Map, bool Slips, int TransientLevels);
}
