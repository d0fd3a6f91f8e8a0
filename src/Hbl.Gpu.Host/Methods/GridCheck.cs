using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// Measures the error of the columns whose grid may be too coarse, by solving them again on a much finer one. Those are the
/// columns with a large sixth difference, and every march on a table: a sharp kink near a boundary spoils a march and leaves its
/// profile smooth.
/// </summary>
internal static class GridCheck
{
    /// <summary>Minimum levels of the finer grid: in all, per level of the column's own grid, and per depth scale.</summary>
    private const int MinFinePoints = 400;
    private const int Refinement = 3;
    private const int PointsPerDepth = 20;

    /// <summary>The levels of the columns that are measured together, whose profiles are held.</summary>
    private const int MaxHeldLevels = 400_000;

    /// <summary>Errors over G that are within what the manual promises.</summary>
    private const double AllowedError = 4e-6;
    private const double AllowedMixingError = 1e-5;
    private const double AllowedSingleError = 5e-4;

    /// <summary>The error that a residual leaves may be this many times larger.</summary>
    private const double ErrorPerResidual = 100;

    public static ColumnResult[] Checked(
        IKernelMethod method,
        SolverOptions options,
        IReadOnlyList<Column> columns,
        CancellationToken cancellation
    )
    {
        var results = method.SolveUnchecked(columns, options, cancellation);
        ToleranceCheck.Apply(options, results, cancellation);
        List<int> suspect = [];
        for (int index = 0; index < results.Length; index++)
        {
            if (IsSuspect(results[index], options))
                suspect.Add(index);
        }

        foreach (int[] part in suspect.Chunk(Math.Max(Batches.Smallest, MaxHeldLevels / options.Domain.Points)))
            Measure(method, options, results, part, cancellation);
        return results;
    }

    public static bool IsSuspect(ColumnResult result, SolverOptions options) =>
        result.Status is ColumnStatus.Physical or ColumnStatus.NoSolution
        && (result.IsUnderResolved || (options.Method == Method.March && result.Column.ViscosityProfile.Kinks.Count > 0))
        && !result.Column.ViscosityProfile.VanishesAtGround;

    private static void Measure(
        IKernelMethod method,
        SolverOptions options,
        ColumnResult[] results,
        int[] part,
        CancellationToken cancellation
    )
    {
        Column[] columns = Array.ConvertAll(part, index => results[index].Column);
        var own = Array.ConvertAll(part, index => results[index]);
        if (Array.Exists(own, result => result is { Status: ColumnStatus.Physical, Profile: null }))
            own = method.SolveUnchecked(columns, options with { KeepProfiles = true }, cancellation);

        int points = Math.Max(
            Refinement * options.Domain.Points,
            Math.Max(MinFinePoints, (int)(PointsPerDepth * options.Domain.Top))
        );
        var finer = new SolverOptions
        {
            Method = Method.Newton,
            Domain = options.Domain with { Points = points },
            // Rounding leaves a residual that grows with the square of the levels.
            Tolerance = 1e-14 * points * points + 1e-8,
        };
        var exact = new NewtonMethod(finer, CpuEngines.Create(Precision.Double)).SolveUnchecked(columns, finer, cancellation);
        foreach (var (at, index) in part.Index())
        {
            var result = results[index];
            if (result.Status == ColumnStatus.Physical && Warning(own[at], exact[at], options, points) is { } warning)
                result.AddWarning(warning);
            if (result.Status == ColumnStatus.NoSolution && exact[at].Status != ColumnStatus.NoSolution)
            {
                results[index] = new(result.Column, ColumnStatus.NotConverged, Messages.Unresolved(options.Domain.Points))
                {
                    Steps = result.Steps,
                };
            }
        }
    }

    private static string? Warning(ColumnResult own, ColumnResult exact, SolverOptions options, int points)
    {
        if (own.Profile is not { } profile || exact.Profile is not { } truth)
            return Messages.Unconfirmed(points);
        double defaults = own.Column.ViscosityProfile is MixingLength ? AllowedMixingError : AllowedError;
        if (options.Precision == Precision.Single)
            defaults = AllowedSingleError;
        double error = Gap(profile, truth);
        bool isLarge = error > Math.Max(defaults, ErrorPerResidual * options.Tolerance);
        return isLarge ? Messages.UnderResolved(error, own.Column, points, atLeast: exact.IsUnderResolved) : null;
    }

    /// <summary>The greatest difference over G, on the levels of the finer profile.</summary>
    private static double Gap(WindProfile coarse, WindProfile fine)
    {
        double gap = 0;
        for (int level = 0; level < fine.U.Length; level++)
        {
            double position = level * (coarse.U.Length - 1.0) / (fine.U.Length - 1);
            gap = Math.Max(gap, Math.Abs(LocalPolynomial.Interpolate(coarse.U, position) - fine.U[level]));
            gap = Math.Max(gap, Math.Abs(LocalPolynomial.Interpolate(coarse.V, position) - fine.V[level]));
        }

        return gap;
    }
}
