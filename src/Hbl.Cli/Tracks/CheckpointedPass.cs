using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Storms;

namespace Hbl.Cli.Tracks;

/// <summary>
/// Takes a shard's storms into a result that keeps only the greatest winds, with checkpoints. The storms finish in any order. A
/// checkpoint may hold later storms than it counts, so taking one twice must do no harm.
/// </summary>
/// <param name="storms">How many storms the whole run has.</param>
/// <param name="shard">Which of them to take.</param>
/// <param name="terminal">Shows the progress.</param>
internal sealed class CheckpointedPass(int storms, Shard shard, Terminal terminal)
{
    /// <summary>Runs the solver through the catalog.</summary>
    public required Action<CatalogPass> Solve { get; init; }

    /// <summary>Counts a storm, by its number from 1.</summary>
    public Action<Tally, StormResult, long> Count { get; init; } = StormTally.Count;

    /// <summary>What to tell the user if the run will take over a minute.</summary>
    public string? AdviceForLongRun { get; init; }

    public void Run(ResumableRun run)
    {
        bool IsLeft(int number) => shard.Takes(number) && !run.WasDone(number);
        int left = Enumerable.Range(1, storms).Count(IsLeft);
        if (left == 0)
            return;

        using var progress = new ProgressBar(terminal, "storm", left, AdviceForLongRun, printsToTerminal: false);
        void Solved(CatalogStorm storm, StormResult result)
        {
            progress.Advance(1);
            Count(run.Tally, result, storm.Number + 1);
            run.ReachOutOfOrder(storm.Number + 1, shard);
            left--;
            if (left > 0)
                run.SaveIfDue();
        }

        Solve(new() { Takes = number => IsLeft(number + 1), Solved = Solved });
    }
}
