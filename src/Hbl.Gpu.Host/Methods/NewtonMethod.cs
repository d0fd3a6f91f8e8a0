using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Choice;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Steady;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// The physical steady state by the kernels' Newton method. Each attempt is a launch of its own, so that hard columns delay no
/// easy one. A column goes down this list until it has an answer:
/// <list type="number">
/// <item>Newton's method from the gradient wind, which settles most;</item>
/// <item>an estimate of its fold on a coarse grid, which settles those well past it;</item>
/// <item>continuation in n from below;</item>
/// <item>the reference solver, where that failed at what may be only a sharp bend of the branch.</item>
/// </list>
/// </summary>
internal sealed class NewtonMethod(SolverOptions options, IEngine engine) : IKernelMethod
{
    /// <summary>The levels on which a fold is estimated, if they are uniform and if not.</summary>
    private const int UniformFoldLevels = 28;
    private const int StretchedFoldLevels = 56;

    /// <summary>Bounds on the error of that estimate: as a fraction of 1 + 1/Ro, and per unit of the sixth difference.</summary>
    private const double FoldError = 0.004;
    private const double FoldErrorPerSixthDifference = 0.5;

    public int BatchSize => Batches.Size(engine, options, onCpu: options.KeepProfiles ? 64 : 512, Workload.Newton.MaxAtOnce);

    public ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation) =>
        GridCheck.Checked(this, options, columns, cancellation);

    public ColumnResult[] SolveUnchecked(IReadOnlyList<Column> columns, SolverOptions asked, CancellationToken cancellation)
    {
        var (scaledColumns, all) = Batches.ScaledColumns(columns, asked.Domain);
        var launcher = new ColumnLauncher(engine, asked, scaledColumns, cancellation);
        var results = new ColumnResult[scaledColumns.Length];
        int[] steps = new int[scaledColumns.Length];
        List<int> uniform = [];
        List<int> stretched = [];
        List<int> suspect = [];
        HashSet<int> foldless = [];
        launcher.Newton(all, searches: false, (index, row) =>
        {
            steps[index] = row.Steps;
            if (row.Outcome != Outcome.Deferred)
                results[index] = GridResults.Of(asked, scaledColumns[index], row);
            else if (scaledColumns[index].Column.ViscosityProfile.VanishesAtGround)
                suspect.Add(index);
            else
                (scaledColumns[index].Map is UniformMap ? uniform : stretched).Add(index);
        });

        void Judge(int index, LaneRow row)
        {
            var column = scaledColumns[index].Column;
            steps[index] += row.Steps;
            if (row.Outcome == Outcome.Converged && column.Decay > row[FoldOutput.Decay] + Uncertainty(column, row))
                results[index] = new(column, ColumnStatus.NoSolution, Messages.PastFold(column)) { Steps = steps[index] };
            else
                suspect.Add(index);
            if (row.Outcome != Outcome.Converged)
                foldless.Add(index);
        }

        launcher.Folds(uniform, UniformFoldLevels, UniformFoldLevels, Judge);
        launcher.Folds(stretched, StretchedFoldLevels, StretchedFoldLevels, Judge);
        launcher.Newton(suspect, searches: true, (index, row) =>
            results[index] = GridResults.Of(asked, scaledColumns[index], row, steps[index])
        );

        // A branch can bend so sharply that the search takes it for a fold. The local closure seldom has a true one.
        foreach (int index in all)
        {
            bool mayBeABend = foldless.Contains(index) || columns[index].Advection == Advection.Local;
            var own = results[index];
            if (own.Status != ColumnStatus.NoSolution || !mayBeABend)
                continue;
            results[index] = new ReferenceMethod(asked).Solve(columns[index], cancellation);
            results[index].OriginalResult = own;
        }

        return results;
    }

    /// <summary>How far an estimated fold may be from the true one.</summary>
    private static double Uncertainty(Column column, LaneRow row) =>
        FoldError * column.DecayLimit + FoldErrorPerSixthDifference * row[ColumnOutput.SixthDifference];
}
