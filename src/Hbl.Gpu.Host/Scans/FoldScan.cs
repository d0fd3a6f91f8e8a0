using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Host.Methods;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Steady;
using Hbl.Model;
using Hbl.Reference.Spectral;

namespace Hbl.Gpu.Host.Scans;

/// <summary>
/// Finds folds (saddle-node bifurcations) in the kernels, many settings at once, on grids that resolve them to 1e-6. The
/// reference solver takes the few whose grids fail the smoothness check.
/// </summary>
internal sealed class FoldScan(IEngine device, SolverOptions options)
{
    /// <summary>The full and the coarse grid: for a short column of constant K, for any other, and for a second try.</summary>
    private static readonly (int Levels, int Coarse) ShortGrids = (128, 40);
    private static readonly (int Levels, int Coarse) DefaultGrids = (200, 40);
    private static readonly (int Levels, int Coarse) FineGrids = (800, 160);

    /// <summary>A sixth difference under this leaves the fold within 1e-6.</summary>
    private const double Smooth = 2e-6;

    /// <summary>In a short column of constant K, so does one under this divided by the range of n, 1 + 1/Ro.</summary>
    private const double ShortSmooth = 4e-5;

    /// <summary>The highest top of a short column, in depth scales.</summary>
    private const double ShortTop = 10;

    /// <summary>One under this is enough to show that there is no fold.</summary>
    private const double Resolved = 0.1;

    /// <summary>The reference solver's warnings are those of a column this far below the fold.</summary>
    private const double NearFold = 1e-4;

    /// <summary>Single precision cannot place a fold that well.</summary>
    private readonly IEngine engine = options.Precision == Precision.Double ? device : CpuEngines.Create(Precision.Double);

    public Fold[] Find(IReadOnlyList<Column> settings, CancellationToken cancellation)
    {
        var (scaledColumns, pending) = Batches.ScaledColumns(
            [.. settings.Select(setting => setting with { Decay = 0 })],
            options.Domain
        );
        var launcher = new ColumnLauncher(engine, options, scaledColumns, cancellation);
        var found = new Fold?[scaledColumns.Length];
        void Try(IEnumerable<int> indices, (int Levels, int Coarse) grids) =>
            launcher.Folds([.. indices], grids.Levels, grids.Coarse, (index, row) =>
                found[index] = Read(settings[index], row, row.Outcome == Outcome.Converged ? grids.Levels : grids.Coarse)
            );

        pending.RemoveAll(index => settings[index].ViscosityProfile.VanishesAtGround);
        Try(pending.Where(index => IsShort(settings[index])), ShortGrids);
        Try(pending.Where(index => !IsShort(settings[index])), DefaultGrids);
        Try(pending.Where(index => found[index] is null), FineGrids);
        return [.. found.Select((fold, index) => fold ?? ByReference(settings[index], cancellation))];
    }

    private bool IsShort(Column setting) =>
        setting.ViscosityProfile == ViscosityProfile.Constant && options.Domain.Top <= ShortTop;

    private Fold? Read(Column setting, LaneRow row, int levels)
    {
        double smooth = IsShort(setting) ? Math.Max(Smooth, ShortSmooth / setting.DecayLimit) : Smooth;
        double end = setting.DecayLimit - ReferenceSolver.SearchMargin;
        double reached = Math.Min(row[FoldOutput.Decay], end);
        bool trusted = row.Outcome switch
        {
            Outcome.Converged => row[ColumnOutput.SixthDifference] < smooth && reached > 0,
            Outcome.NoFold => row[ColumnOutput.SixthDifference] < Resolved,
            _ => false,
        };
        var last = setting with { Decay = reached };
        if (!trusted || ColumnRules.Violation(last, options.Domain) is not null)
            return null;
        string? warning = GridResults.AboutTop(new(last, options.Domain, levels), options.Domain, row.Pair(FoldOutput.Aloft));
        return new(new(reached < end ? reached : null, reached, Failed: false), warning);
    }

    private Fold ByReference(Column setting, CancellationToken cancellation)
    {
        var search = ReferenceSolver.FindFold(setting, options.Domain, cancellation);
        if (search.Failed || setting.ViscosityProfile.VanishesAtGround)
            return new(search, null);
        var near = new ReferenceMethod(options).Solve(setting with { Decay = search.Reached - NearFold }, cancellation);
        return new(search, near.Status == ColumnStatus.Physical ? near.Message : null);
    }
}

/// <summary>Where a physical branch ends, and the warning that a column there would get.</summary>
internal sealed record Fold(FoldSearch Search, string? Warning);
