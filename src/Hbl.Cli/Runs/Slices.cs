using Hbl.Common;

namespace Hbl.Cli.Runs;

/// <summary>Spreads the host's work on a batch that fills a GPU over every thread. A small batch is one slice.</summary>
internal static class Slices
{
    public const int Length = 4096;

    /// <summary>Calls <paramref name="work"/> with the start and the end of each slice, and gives its results in order.</summary>
    public static T[] Map<T>(int count, Func<int, int, T> work)
    {
        if (count <= Length)
            return [work(0, count)];
        var results = new T[(count + Length - 1) / Length];
        Workers.For(results.Length, Environment.ProcessorCount, slice =>
            results[slice] = work(slice * Length, Math.Min(count, (slice + 1) * Length))
        );
        return results;
    }
}
