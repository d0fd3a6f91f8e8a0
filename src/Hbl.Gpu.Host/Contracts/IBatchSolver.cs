namespace Hbl.Gpu.Host;

/// <summary>
/// Turns inputs into results a batch at a time, for a caller that schedules its own work. A result does not depend on its batch.
/// </summary>
public interface IBatchSolver<in TInput, TResult>
{
    /// <summary>How many inputs keep the device busy.</summary>
    int BatchSize { get; }

    /// <summary>How many batches are worth running at once, each on a thread of its own.</summary>
    int Concurrency { get; }

    /// <summary>Solves one batch, and gives a result for each input, in order.</summary>
    /// <exception cref="DeviceException">The device failed.</exception>
    TResult[] SolveBatch(IReadOnlyList<TInput> inputs, CancellationToken cancellation = default);
}
