using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Storms;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Tracks;

/// <summary>
/// Takes a shard's storms into a result that keeps only the greatest winds, with checkpoints. The storms finish in any order. A
/// checkpoint may hold later storms than it counts, so taking one twice must do no harm.
/// </summary>
internal sealed class CatalogRun(RunInput input, RunRequest request, Terminal terminal)
{
    /// <summary>The run's manifest before any work.</summary>
    public required RunManifest Blank { get; init; }

    public required DevicesUsed Devices { get; init; }

    /// <summary>Runs the solver through the catalog.</summary>
    public required Action<CatalogPass> Solve { get; init; }

    /// <summary>Counts a storm, by its number from 1.</summary>
    public Action<Tally, StormResult, long> Count { get; init; } = StormTally.Count;

    /// <summary>Gives any last warnings, once every storm is in and before the result is written.</summary>
    public Action<Tally>? Review { get; init; }

    /// <param name="result">What the solver fills.</param>
    /// <param name="path">Its file; null to keep it in memory, with no checkpoints.</param>
    public ResumableRun Execute(IWholeResult result, string? path)
    {
        using var file = path is null ? null : new RewrittenFile(path, result, "storms");
        var run = new ResumableRun(file ?? NoFiles.Instance, Blank, Devices, input, request, terminal);
        string? advice = path is null ? "this will take a while; with --out FILE, it could be resumed if it stops" : null;
        run.Complete(() =>
        {
            SolveTheRest(run, advice);
            if (!run.WasFinished)
                Review?.Invoke(run.Tally);
        });
        return run;
    }

    private void SolveTheRest(ResumableRun run, string? advice)
    {
        var shard = request.Shard;
        bool IsLeft(int number) => shard.Takes(number) && !run.WasDone(number);
        int left = Enumerable.Range(1, (int)input.MaxItems!).Count(IsLeft);
        if (left == 0)
            return;

        using var progress = new ProgressBar(terminal, "storm", left, advice, printsToTerminal: false);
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
