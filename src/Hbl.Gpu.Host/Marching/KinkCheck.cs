namespace Hbl.Gpu.Host;

/// <summary>
/// A sharp kink in K within reach of a boundary's stencil spoils the march and leaves its profile smooth. Newton's scheme
/// integrates across kinks, and costs a hundredth as much, so it checks every march on a table.
/// </summary>
internal static class KinkCheck
{
    public static bool Fails(MarchJob job, SolverOptions options)
    {
        if (job.Frame.Grid.Map.Kinks.Count == 0)
            return false;

        double gap = 0;
        void Measure(int _, Ending ending, ReadOnlySpan<double> u, ReadOnlySpan<double> v)
        {
            for (int level = 0; ending.Outcome == Outcome.Converged && level < u.Length; level++)
                gap = Math.Max(gap, Math.Max(Math.Abs(u[level] - job.U[level]), Math.Abs(v[level] - job.V[level])));
        }

        CpuEngines
            .Create(Precision.Double)
            .Newton(new([job.Frame.Column], new() { Domain = options.Domain }), Measure, CancellationToken.None);
        return gap > Math.Max(options.Precision == Precision.Single ? 5e-4 : 4e-6, 100 * options.Tolerance);
    }
}
