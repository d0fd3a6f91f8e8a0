namespace Hbl.Gpu.Host;

/// <summary>The physical steady state by the kernels' Newton method.</summary>
internal sealed class NewtonMethod(SolverOptions options, IEngine engine) : IColumnMethod
{
    public int BatchSize =>
        Math.Max(
            16,
            (
                engine.Device.IsGpu ? 3_276_800
                : options.KeepProfiles ? 12_800
                : 102_400
            ) / options.Domain.Points
        );

    public ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation)
    {
        var batch = new NewtonBatch(columns, options);
        var results = new ColumnResult[columns.Count];
        engine.Newton(
            batch,
            (index, ending, u, v) => results[index] = GridResults.Of(options, batch.Frames[index], ending, u, v, []),
            cancellation
        );
        return results;
    }
}
