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
/// Finds folds in the kernels, many settings at once, on levels that hold them to 1e-6. The reference solver takes the few that
/// the kernels cannot vouch for.
/// </summary>
internal sealed class FoldScan(IEngine device, SolverOptions options)
{
    /// <summary>The full and the coarse grid of each try.</summary>
    private static readonly (int Levels, int Coarse)[] Grids = [(200, 40), (800, 160)];

    /// <summary>A sixth difference under this leaves the fold within 1e-6.</summary>
    private const double Smooth = 2e-6;

    /// <summary>One under this is enough to show that there is no fold.</summary>
    private const double Resolved = 0.1;

    /// <summary>Single precision cannot place a fold that well.</summary>
    private readonly IEngine engine = options.Precision == Precision.Double ? device : CpuEngines.Create(Precision.Double);

    public FoldSearch[] Find(IReadOnlyList<Column> settings, CancellationToken cancellation)
    {
        var (frames, pending) = Batches.Frames([.. settings.Select(setting => setting with { Decay = 0 })], options.Domain);
        var launcher = new ColumnLauncher(engine, options, frames, cancellation);
        var found = new FoldSearch?[frames.Length];
        foreach (var (levels, coarse) in Grids)
        {
            pending.RemoveAll(index => found[index] is not null || frames[index].Column.ViscosityProfile.VanishesAtGround);
            launcher.Folds(pending, levels, coarse, (index, row) => found[index] = Read(frames[index].Column, row));
        }

        return
        [
            .. found.Select((fold, index) => fold ?? ReferenceSolver.FindFold(settings[index], options.Domain, cancellation)),
        ];
    }

    private FoldSearch? Read(Column setting, LaneRow row)
    {
        double end = setting.DecayLimit - ReferenceSolver.SearchMargin;
        double reached = Math.Min(row[FoldOutput.Decay], end);
        bool trusted = row.Outcome switch
        {
            Outcome.Converged => row[ColumnOutput.Ripple] < Smooth && reached > 0,
            Outcome.NoFold => row[ColumnOutput.Ripple] < Resolved,
            _ => false,
        };
        if (!trusted || ColumnRules.Violation(setting with { Decay = reached }, options.Domain) is not null)
            return null;
        return new(reached < end ? reached : null, reached, Failed: false);
    }
}
