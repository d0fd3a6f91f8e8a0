namespace Hbl.Gpu.Host;

/// <summary>Work that turns columns into results a batch at a time. A column's result does not depend on its batch.</summary>
internal interface IBatchWork<out TResult>
{
    int BatchSize { get; }

    /// <summary>How many batches should run at once.</summary>
    int Threads { get; }

    TResult[] Run(Column[] columns, CancellationToken cancellation);
}

internal static class BatchWork
{
    public static IEnumerable<TResult> Stream<TResult>(
        this IBatchWork<TResult> work,
        IEnumerable<Column> columns,
        IProgress<long>? progress,
        CancellationToken cancellation
    )
    {
        long done = 0;
        foreach (var batch in OrderedPipeline.Map(columns.Chunk(work.BatchSize), work.Run, work.Threads, cancellation))
        {
            progress?.Report(done += batch.Length);
            foreach (var result in batch)
                yield return result;
        }
    }
}
