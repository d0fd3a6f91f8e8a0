using System.Diagnostics;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>
/// Keeps a kernel's launches near a tenth of a second, since a display's watchdog resets the GPU after about 2 s in one. It sets
/// the work for each problem; and where even the least work takes too long, the number of problems in a launch.
/// </summary>
/// <param name="minBudget">The minimum work for each problem.</param>
/// <param name="firstProblems">The maximum number of problems in the first launch.</param>
internal sealed class LaunchPacer(int minBudget, int firstProblems)
{
    /// <summary>Launch sizes are multiples of this, which keeps them aligned.</summary>
    public const int MinProblems = 256;

    private const double MaxGrowth = 8;
    private const double MaxBudget = 1e8;

    private static readonly TimeSpan LaunchTime = TimeSpan.FromSeconds(0.1);

    /// <summary>A smaller launch leaves the device idle, so that is accepted only for one that takes this long.</summary>
    private static readonly TimeSpan LongLaunch = TimeSpan.FromSeconds(0.4);

    private readonly int minBudget = minBudget;

    public int Budget { get; private set; } = minBudget;

    /// <summary>The maximum number of problems in a launch.</summary>
    public int Problems { get; private set; } = firstProblems;

    /// <summary>Launches all the problems again and again, until none needs more.</summary>
    /// <param name="count">The problems.</param>
    /// <param name="launch">Takes a range of them, and whether they have run before. It says whether any needs more.</param>
    /// <param name="cancellation">Stops it between launches.</param>
    public void Repeat(int count, Func<Range, bool, bool> launch, CancellationToken cancellation)
    {
        // Problems only finish, so work gets cheaper within a batch, but not from one to the next.
        Budget = minBudget;
        bool resumes = false;
        bool running = true;
        while (running)
        {
            running = false;
            var longest = TimeSpan.Zero;
            int first = 0;
            while (first < count)
            {
                cancellation.ThrowIfCancellationRequested();
                int size = Math.Min(Problems, count - first);
                long start = Stopwatch.GetTimestamp();
                running |= launch(first..(first + size), resumes);
                var taken = Stopwatch.GetElapsedTime(start);
                AdaptProblems(size, taken);
                longest = taken > longest ? taken : longest;
                first += size;
            }

            resumes = true;
            AdaptBudget(count, longest);
        }
    }

    /// <summary>Takes note of the time of one launch.</summary>
    public void AdaptProblems(int launched, TimeSpan taken)
    {
        if (Budget > minBudget || (taken < LongLaunch && launched < Problems))
            return;
        double aim = taken > LongLaunch ? LongLaunch / 2 / taken : Math.Clamp(LongLaunch / 2 / taken, 1, MaxGrowth);
        double fitting = Math.Clamp(launched * aim, MinProblems, int.MaxValue / 2);
        Problems = (int)fitting / MinProblems * MinProblems;
    }

    /// <summary>Adapts the budget to the longest launch of a pass.</summary>
    public void AdaptBudget(int count, TimeSpan longest)
    {
        double growth = Problems < count ? 1 : MaxGrowth;
        Budget = (int)Math.Clamp(Budget * Math.Min(growth, LaunchTime / longest), minBudget, MaxBudget);
    }
}
