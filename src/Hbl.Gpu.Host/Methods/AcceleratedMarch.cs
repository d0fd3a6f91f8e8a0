using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;
using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// Which state a column ends on is decided in the first inertial periods, and the rest is a slow decay. So this follows those
/// periods explicitly on a coarse grid, finishes implicitly on the full one, and fills in the results.
/// </summary>
internal sealed class AcceleratedMarch(
    SolverOptions options,
    ScaledColumn[] scaledColumns,
    ColumnLauncher launcher,
    ColumnResult[] results
)
{
    private readonly TransientGrid[] grids = Array.ConvertAll(scaledColumns, scaled => GridOf(scaled, options));

    /// <summary>Answers the columns that are far from their switch, and gives the others.</summary>
    public List<int> Screen(List<int> members)
    {
        var screened = members.FindAll(index => options.Screens && grids[index].ScreenLevels is not null);
        launcher.March(
            screened,
            TransientRule.Screen,
            index => grids[index].ScreenLevels!.Value,
            (index, row) =>
            {
                if (row.Outcome != Outcome.Converged)
                    return;
                var result = GridResults.Of(options, scaledColumns[index], row);
                if (result.Status == ColumnStatus.Physical)
                    results[index] = result;
            }
        );
        return members.FindAll(index => results[index] is null);
    }

    /// <summary>Answers the columns that the rule decides, and gives those that it defers.</summary>
    public List<int> Run(List<int> members, TransientRule rule)
    {
        List<int> deferred = [];
        launcher.March(
            members,
            rule,
            index => grids[index].Levels,
            (index, row) =>
            {
                if (row.Outcome == Outcome.Deferred)
                    deferred.Add(index);
                else
                    results[index] = GridResults.Of(options, scaledColumns[index], row);
            }
        );
        return deferred;
    }

    private static TransientGrid GridOf(in ScaledColumn scaled, SolverOptions options) =>
        options.FullTransient ? new(options.Domain.Points, null) : TransientGrid.Of(scaled, options.Domain);
}
