using Hbl.Common;

namespace Hbl.Gpu.Host.Methods;

internal static class BatchStream
{
    public static IEnumerable<TResult> Stream<TInput, TResult>(
        this IBatchSolver<TInput, TResult> solver,
        IEnumerable<TInput> inputs,
        IProgress<long>? progress,
        CancellationToken cancellation
    )
    {
        long done = 0;
        var batches = inputs.Chunk(solver.BatchSize);
        foreach (var batch in OrderedPipeline.Map(batches, solver.SolveBatch, solver.Concurrency, solver.BatchSize, cancellation))
        {
            done += batch.Length;
            progress?.Report(done);
            foreach (var result in batch)
                yield return result;
        }
    }
}
