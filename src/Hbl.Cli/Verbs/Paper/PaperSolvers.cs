using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Paper;

/// <summary>The paper's cases, and the solvers that recompute it, all on the CPU.</summary>
internal sealed class PaperSolvers(CancellationToken cancellation)
{
    /// <summary>Table 1.</summary>
    public static Column[] Cases { get; } = [At(0.3, 100), At(0.45, 100), At(0.6, 100)];

    /// <summary>Table 3.</summary>
    public static Column[] Storms { get; } =
    [
        new()
        {
            GradientWind = 20,
            Radius = 50e3,
            Coriolis = 2.5e-5,
            Decay = 0.1,
            Viscosity = 10,
        },
        new()
        {
            GradientWind = 30,
            Radius = 100e3,
            Coriolis = 5e-5,
            Decay = 0.2,
            Viscosity = 20,
        },
        new()
        {
            GradientWind = 40,
            Radius = 150e3,
            Coriolis = 7.5e-5,
            Decay = 0.3,
            Viscosity = 30,
        },
        new()
        {
            GradientWind = 50,
            Radius = 200e3,
            Coriolis = 1e-4,
            Decay = 0.4,
            Viscosity = 40,
        },
    ];

    /// <summary>The limit in which section 6 takes its speed formula.</summary>
    public static Column Limit { get; } = new() { Decay = 0, Coriolis = 0 };

    public static Column At(double decay, double rossby) => new Column { Decay = decay }.WithRossby(rossby);

    public ColumnResult March(Column column) => Solve(column, new());

    public ColumnResult Series(Column column, int order) => Solve(column, new() { Method = Method.Series, SeriesOrder = order });

    public ColumnResult Solve(Column column, SolverOptions options)
    {
        using var solver = new ColumnSolver(options with { Device = "cpu" });
        var result = solver.Solve(column, cancellation);
        return result.Profile is not null
            ? result
            : throw new InvalidOperationException($"a column of the paper has no profile: {result.Message}.");
    }

    public CriticalResult Critical(CriticalMethod method, Column setting)
    {
        using var solver = new ColumnSolver(new() { Device = "cpu", KeepProfiles = false });
        return new CriticalScan(solver, method).Find([setting], null, cancellation).Single();
    }
}
