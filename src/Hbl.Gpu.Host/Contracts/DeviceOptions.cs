namespace Hbl.Gpu.Host;

/// <summary>Where a solver runs.</summary>
public sealed record DeviceOptions
{
    private const int MaxThreads = 4096;

    /// <summary>
    /// <c>auto</c>, <c>cuda[:i]</c>, <c>opencl[:i]</c>, <c>cpu</c> or <c>ilgpu-cpu</c>. <c>auto</c> takes the first GPU that
    /// starts, or else <c>cpu</c>, and goes on with <c>cpu</c> if that GPU fails.
    /// </summary>
    public string Device { get; init; } = "auto";

    /// <summary>The number of CPU threads.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The arithmetic of the kernels.</summary>
    public Precision Precision { get; init; }

    /// <summary>
    /// About how many problems there will be, if that is known. <c>auto</c> takes <c>cpu</c> if it would finish them first.
    /// </summary>
    public double? ExpectedCount { get; init; }

    /// <summary>The maximum number of problems given at once, if too few to fill a GPU; or null.</summary>
    public int? MostAtOnce { get; init; }

    /// <summary>Whether <c>auto</c> takes any GPU that starts, even where the CPU would be faster, as to check it.</summary>
    public bool PrefersGpu { get; init; }

    /// <summary>
    /// Whether <c>auto</c> may take the CPU in place of a GPU that fails, at its start or later. If not, that is an error.
    /// </summary>
    public bool AllowsFallback { get; init; } = true;

    /// <summary>
    /// This process's number among those on its machine. They take the GPUs in turn, unless one is named by its number.
    /// </summary>
    public int Rank { get; init; }

    /// <summary>Told, in a sentence, which device <c>auto</c> takes or passes over, and why.</summary>
    public Action<string>? Log { get; init; }

    internal void ThrowIfInvalid()
    {
        if (Threads is < 1 or > MaxThreads)
            throw new ArgumentException(Invariant($"threads is {Threads}; it must be from 1 to {MaxThreads}."));
        if (Rank < 0)
            throw new ArgumentException(Invariant($"rank is {Rank}; it must be at least 0."));
    }
}
