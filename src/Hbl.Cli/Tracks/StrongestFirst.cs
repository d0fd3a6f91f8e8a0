using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Common;
using Hbl.Storms;

namespace Hbl.Cli.Tracks;

/// <summary>
/// Takes a shard's storms into a result that keeps only the greatest winds. The strongest go first, since the result then spares
/// most of the others their vortices. A checkpoint may so hold later storms than it counts, and taking one twice must do no harm.
/// </summary>
/// <param name="tracks">The storms.</param>
/// <param name="places">Where the winds are wanted.</param>
/// <param name="shard">Which of the storms to take.</param>
/// <param name="terminal">Shows the progress.</param>
internal sealed class StrongestFirst(TrackSource tracks, Box places, Shard shard, Terminal terminal)
{
    private const int StormsSorted = 700;

    /// <summary>A fix is close to the places within so many degrees.</summary>
    private const double Close = 1;

    private readonly Box near = places.Widened(Close);
    private readonly GarbageLimit garbage = new();

    public required int Threads { get; init; }

    /// <summary>Takes one storm into the result.</summary>
    public required Func<NumberedStorm, CancellationToken, StormResult> Solve { get; init; }

    /// <summary>Counts a storm, by its number.</summary>
    public Action<Tally, StormResult, long> Report { get; init; } = TrackSource.Report;

    /// <summary>What to tell the user if the run will take over a minute.</summary>
    public string? AdviceForLongRun { get; init; }

    public void Run(ResumableRun run, CancellationToken cancellation)
    {
        if (run.WasFinished)
            return;
        double left = (double)tracks.Count / shard.Count - run.Tally.Total;
        using var progress = new ProgressBar(terminal, "storm", left, AdviceForLongRun, printsToTerminal: false);
        var own = tracks.Storms.Where(storm => shard.Takes(storm.Number) && !run.WasDone(storm.Number));
        (int Number, StormResult Result) Take(NumberedStorm storm, CancellationToken token) =>
            (storm.Number, Solve(storm, token));

        foreach (var group in own.Chunk(StormsSorted))
        {
            var uncounted = new Queue<int>(group.Select(storm => storm.Number));
            Dictionary<int, StormResult> results = [];
            var sorted = group.OrderByDescending(storm => Threat(storm.Track));
            foreach (var solved in OrderedPipeline.Map(sorted, Take, Threads, 1, cancellation))
            {
                progress.Advance(1);
                garbage.Enforce();
                results[solved.Number] = solved.Result;
                while (uncounted.TryPeek(out int number) && results.Remove(number, out var result))
                {
                    cancellation.ThrowIfCancellationRequested();

                    // Saving before a storm is counted, not after, spares the last one a checkpoint.
                    run.SaveIfDue();
                    Report(run.Tally, result, uncounted.Dequeue());
                    run.Reach(number);
                }
            }
        }
    }

    /// <summary>A storm's greatest wind over the places or close to them.</summary>
    private double Threat(Track track)
    {
        double Unwrapped(TrackFix fix) => near.MiddleLongitude + Math.IEEERemainder(fix.Longitude - near.MiddleLongitude, 360);
        bool IsClose(TrackFix fix) => near.Contains(fix.Latitude, Unwrapped(fix));
        return track.Fixes.Where(IsClose).Max(fix => fix.MaxWind) ?? 0;
    }
}
