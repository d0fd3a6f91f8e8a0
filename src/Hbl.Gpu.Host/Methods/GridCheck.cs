using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// Measures the error of the columns whose levels may be too far apart, by solving them again on many more. Those are the rippled
/// ones, and every march on a table: a sharp kink near a boundary spoils a march and leaves its profile smooth.
/// </summary>
internal static class GridCheck
{
    private const int FewestFinePoints = 400;

    public static ColumnResult[] Checked(
        IKernelMethod method,
        SolverOptions options,
        IReadOnlyList<Column> columns,
        CancellationToken cancellation
    )
    {
        var results = method.SolveUnchecked(columns, options, cancellation);
        List<int>? doubtful = null;
        for (int index = 0; index < results.Length; index++)
        {
            if (IsDoubtful(results[index], options))
                (doubtful ??= []).Add(index);
        }

        // In small parts, since the profiles are held.
        foreach (int[] part in doubtful?.Chunk(Math.Max(16, 400_000 / options.Domain.Points)) ?? [])
            Measure(method, options, results, part, cancellation);
        return results;
    }

    private static bool IsDoubtful(ColumnResult result, SolverOptions options) =>
        result.Status is ColumnStatus.Physical or ColumnStatus.NoSolution
        && (result.IsRippled || (options.Method == Method.March && result.Column.ViscosityProfile.Kinks.Count > 0))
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
        var own = Array.TrueForAll(part, index =>
            results[index].Profile is not null || results[index].Status != ColumnStatus.Physical
        )
            ? Array.ConvertAll(part, index => results[index])
            : method.SolveUnchecked(columns, options with { KeepProfiles = true }, cancellation);

        int points = Math.Max(3 * options.Domain.Points, Math.Max(FewestFinePoints, (int)(20 * options.Domain.Top)));
        var finer = new SolverOptions
        {
            Method = Method.Newton,
            Domain = options.Domain with { Points = points },
            Tolerance = 1e-14 * points * points + 1e-8,
        };
        var exact = new NewtonMethod(finer, CpuEngines.Create(Precision.Double)).SolveUnchecked(columns, finer, cancellation);
        double usual = Math.Max(options.Precision == Precision.Single ? 5e-4 : 4e-6, 100 * options.Tolerance);
        foreach (var (at, index) in part.Index())
        {
            var result = results[index];
            if (result.Status == ColumnStatus.NoSolution)
            {
                if (exact[at].Status != ColumnStatus.NoSolution)
                {
                    results[index] = new(result.Column, ColumnStatus.NotConverged, Advice.Unresolved(options.Domain.Points))
                    {
                        Steps = result.Steps,
                    };
                }
            }
            else if (own[at].Profile is not { } profile || exact[at].Profile is not { } truth)
            {
                result.Caution(Advice.Unconfirmed(points));
            }
            else if (
                Gap(profile, truth) is var error
                && error > Math.Max(usual, result.Column.ViscosityProfile is MixingLength ? 1e-5 : 0)
            )
            {
                result.Caution(Advice.UnderResolved(error, result.Column, points, atLeast: exact[at].IsRippled));
            }
        }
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
