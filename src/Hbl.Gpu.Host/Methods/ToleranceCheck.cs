using Hbl.Gpu.Host.Engines.Cpu;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// Just past the fold the residual falls to about n − n_fold before it grows again, so a loose tolerance can stop there. Newton's
/// method, at the default tolerance, says whether such a column has a steady state at all.
/// </summary>
internal static class ToleranceCheck
{
    /// <summary>A residual under this can hide only a column that is within the fold's own accuracy.</summary>
    private const double Tight = 1e-7;

    public static void Apply(SolverOptions options, ColumnResult[] results, CancellationToken cancellation)
    {
        if (options.Tolerance <= Tight)
            return;
        int[] loose = [.. results.Index().Where(pair => IsLoose(pair.Item)).Select(pair => pair.Index)];
        var strict = new SolverOptions
        {
            Method = Method.Newton,
            Domain = options.Domain,
            KeepProfiles = false,
        };
        var newton = new NewtonMethod(strict, CpuEngines.Create(Precision.Double));
        var exact = newton.SolveUnchecked(Array.ConvertAll(loose, index => results[index].Column), strict, cancellation);
        foreach (var (index, truth) in loose.Zip(exact).Where(pair => pair.Second.Status == ColumnStatus.NoSolution))
            results[index] = options.Method == Method.Newton ? truth : Unfinished(results[index], options);
    }

    private static bool IsLoose(ColumnResult result) => result is { Status: ColumnStatus.Physical, Residual: > Tight };

    private static ColumnResult Unfinished(ColumnResult march, SolverOptions options) =>
        new(march.Column, ColumnStatus.NotConverged, Messages.StoppedPastFold(march.Column, options.Tolerance))
        {
            Steps = march.Steps,
            Residual = march.Residual,
            Snapshots = march.Snapshots,
        };
}
