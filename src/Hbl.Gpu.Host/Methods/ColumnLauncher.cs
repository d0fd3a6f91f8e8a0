using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Steady;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// Launches a kernel for each <see cref="ColumnGroup"/> among some of a batch's columns, and hands out the answers.
/// </summary>
internal sealed class ColumnLauncher(
    IEngine engine,
    SolverOptions options,
    ScaledColumn[] columns,
    CancellationToken cancellation
)
{
    /// <summary>A search for the fold takes under a hundred steps; many more mean that the tolerance cannot be reached.</summary>
    private const int MaxNewtonSteps = 1000;
    private const int NewtonCoarseLevels = 28;

    private int Points => options.Domain.Points;

    private bool HoldsTop => options.Domain.TopBoundary == TopBoundary.Dirichlet;

    public void Newton(List<int> members, bool searches, ColumnSink sink)
    {
        var layout = Layout(Points >= 2 * NewtonCoarseLevels ? NewtonCoarseLevels : Points);
        foreach (var group in ColumnGroup.Of(columns, members, bySlip: false))
        {
            using var batch = group.Pack(
                options,
                layout,
                layout.Inputs,
                layout.Outputs,
                Math.Min(options.MaxSteps, MaxNewtonSteps)
            );
            void Run<TScheme>()
                where TScheme : unmanaged, IScheme =>
                engine.Run(new SteadyNewton<TScheme>(layout, searches), batch, cancellation);

            group.Dispatch(Run<CompactEquations<SharedGrid>>, Run<CompactEquations<QuarticGrid>>, Run<MixingEquations>);
            group.ForEachRow(batch, sink);
        }
    }

    /// <summary>Follows each column's physical branch to its fold, on levels of its own. Equal grids only estimate it.</summary>
    public void Folds(List<int> members, int levels, int coarseLevels, ColumnSink sink)
    {
        var layout = new ColumnLayout(levels, coarseLevels, HoldsTop, samples: 0, keepsState: false);
        foreach (var group in ColumnGroup.Of(columns, members, bySlip: false))
        {
            bool topFollows = group.First.Column.ViscosityProfile.Top is null;
            int tallness = group.First.Map is UniformMap ? Math.Max(1, (int)(options.Domain.Top / Domain.DefaultTop)) : 1;
            using var batch = group.Pack(options, layout, ColumnInput.Count, FoldOutput.Count, maxSteps: 0);
            void Run<TScheme>()
                where TScheme : unmanaged, IScheme =>
                engine.Run(new FoldFinder<TScheme>(layout, topFollows, tallness), batch, cancellation);

            group.Dispatch(Run<CompactEquations<SharedGrid>>, Run<CompactEquations<QuarticGrid>>, Run<MixingEquations>);
            group.ForEachRow(batch, sink);
        }
    }

    /// <summary>The accelerated march, with a transient that follows a rule, on the levels that each column is given.</summary>
    public void March(List<int> members, TransientRule rule, Func<int, int> transientLevels, ColumnSink sink)
    {
        foreach (var group in ColumnGroup.Of(columns, members, bySlip: true, transientLevels))
        {
            // Neighbouring lanes wait for each other, and the steps in a period grow with the rate of diffusion.
            if (group.First.Map is not UniformMap)
                group.Indices.Sort((a, b) => columns[a].DiffusionRate.CompareTo(columns[b].DiffusionRate));
            var layout = Layout(group.TransientLevels);
            MarchControl full = Switches(group.First);
            MarchControl coarse = full with { Levels = layout.CoarseLevels, MaxSteps = options.MaxSteps };
            using var batch = group.Pack(options, layout, layout.Inputs, layout.Outputs, options.MaxSteps);
            void Run<TGrid>()
                where TGrid : unmanaged, IGridSource
            {
                var transient = new Transient<TGrid>(layout, coarse, rule);
                engine.Run(transient, new ImplicitMarch<TGrid>(layout, full, rule.Screens), batch, cancellation);
            }

            group.Dispatch(Run<SharedGrid>, Run<QuarticGrid>);
            group.ForEachRow(batch, sink);
        }
    }

    /// <summary>
    /// Plain marches at their start, by the index of the column. They are set up on the CPU, in double precision.
    /// </summary>
    public Dictionary<int, MarchJob> StartPlain(List<int> members)
    {
        var layout = new ColumnLayout(Points, Points, HoldsTop, samples: 0, keepsState: false);
        var cpu = CpuEngines.Create(Precision.Double);
        Dictionary<int, MarchJob> jobs = [];
        foreach (var group in ColumnGroup.Of(columns, members, bySlip: false))
        {
            void Run<TGrid>()
                where TGrid : unmanaged, IGridSource
            {
                var start = new MarchStart<TGrid>(layout);
                using var batch = group.Pack(options, layout, start.Shape.Inputs, start.Shape.Outputs, maxSteps: 0);
                cpu.Run(start, batch, cancellation);
                int length = start.Shape.Outputs - start.Origin;
                group.ForEachRow(batch, (index, row) =>
                    jobs[index] = new(row.Slice(start.Origin, length).ToArray(), Switches(columns[index]))
                );
            }

            group.Dispatch(Run<SharedGrid>, Run<QuarticGrid>);
        }

        return jobs;
    }

    /// <summary>
    /// Takes plain marches on by implicit steps, if they still need any, and sums them up. The steps count from zero.
    /// </summary>
    public void FinishPlain(List<int> members, Dictionary<int, MarchJob> jobs, ColumnSink sink)
    {
        var layout = Layout(Points);
        foreach (var group in ColumnGroup.Of(columns, members, bySlip: true))
        {
            void Run<TGrid>()
                where TGrid : unmanaged, IGridSource
            {
                var finish = new ImplicitMarch<TGrid>(layout, Switches(group.First));
                using var batch = group.Pack(options, layout, finish.Shape.Inputs, layout.Outputs, maxSteps: 0);
                group.ForEachRow(batch, (index, row) => HandOver(jobs[index], row, finish.Handed, finish.HandedState));
                engine.Run(finish, batch, cancellation);
                group.ForEachRow(batch, sink);
            }

            group.Dispatch(Run<SharedGrid>, Run<QuarticGrid>);
        }
    }

    /// <summary>Puts a plain march where the implicit steps expect the outputs of a transient.</summary>
    private void HandOver(MarchJob job, LaneRow row, int first, PairSlots state)
    {
        row[first + LaneShape.Outcome] = (int)Outcome.Converged;
        row[first + LaneShape.Steps] = 0;
        row[ColumnInput.MaxSteps] = options.MaxSteps - job.Control.Steps;
        for (int level = 0; level < Points; level++)
            row.SetPair(state.At(level), job.U[level], job.V[level]);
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
}
