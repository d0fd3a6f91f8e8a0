using System.Collections.Concurrent;

namespace Hbl.Common;

/// <summary>The maximum number of items that have been started, and whose results have not been taken.</summary>
internal readonly record struct InFlight(int Count);

/// <summary>Maps a stream on several threads and keeps its order, holding only a few items at a time.</summary>
internal static class OrderedPipeline
{
    /// <summary>Items in flight for each thread: enough that one slow item does not idle the others at once.</summary>
    private const int DefaultLookahead = 4;

    /// <summary>An item of more rows than this is too large to hold many of.</summary>
    private const int LargeItem = 10_000;

    /// <summary>An error, from the source or the work, is thrown in its turn, after all earlier results.</summary>
    public static IEnumerable<TOut> Map<TIn, TOut>(
        IEnumerable<TIn> source,
        Func<TIn, CancellationToken, TOut> work,
        int threads,
        int rowsEach,
        CancellationToken cancellation
    ) => Map(source, work, threads, new InFlight(rowsEach > LargeItem ? threads : DefaultLookahead * threads), cancellation);

    /// <summary>The same, for a caller that knows how many items may be in flight.</summary>
    public static IEnumerable<TOut> Map<TIn, TOut>(
        IEnumerable<TIn> source,
        Func<TIn, CancellationToken, TOut> work,
        int threads,
        InFlight inFlight,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = stop.Token;
        var queue = new BlockingCollection<Task<TOut>>(inFlight.Count);
        var workers = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads);
        var factory = new TaskFactory(workers.ConcurrentScheduler);
        void Feed()
        {
            try
            {
                foreach (var item in source)
                    queue.Add(factory.StartNew(() => work(item, token), token), token);
            }
            finally
            {
                queue.CompleteAdding();
            }
        }

        var reader = Task.Factory.StartNew(Feed, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        try
        {
            foreach (var task in queue.GetConsumingEnumerable(token))
                yield return task.GetAwaiter().GetResult();
            reader.GetAwaiter().GetResult();
        }
        finally
        {
            // No work may outlive the caller's device. The reader may be blocked on input, and holds no device.
            stop.Cancel();
            workers.Complete();
            workers.Completion.Wait(CancellationToken.None);
            Task.WaitAny([reader], millisecondsTimeout: 200, CancellationToken.None);
        }
    }
}
