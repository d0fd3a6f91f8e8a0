using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Common;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>Raises a map by one storm after another.</summary>
internal sealed class MapRun(TrackSource tracks, StormSolver solver, MapFile map, RunRequest request, Terminal terminal)
{
    /// <summary>
    /// Among so many storms the strongest go first, since the map then spares most of the others their vortices.
    /// </summary>
    private const int StormsSorted = 700;

    private readonly RunInput input = new("storm", tracks.Count, tracks.Identity, tracks.Files, new());

    public ExitCode Execute(CancellationToken cancellation)
    {
        using var file = new RewrittenFile(CheckedPath(), map, "storms");
        var blank = RunRecord.Blank(input.Identity, map.Provenance, [], request.Shard, Joining.ByGreatest);
        var run = new ResumableRun(file, blank, input, request, terminal);
        run.Complete(() => Raise(run, cancellation));
        run.Tally.Report(terminal);
        request.WritePlot(() => MapPlot.Draw(map, tracks));
        return run.Tally.ExitCode;
    }

    private string CheckedPath()
    {
        string name = request.Out!;
        if (!name.EndsWith(".nc", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException(
                $"--map is '{name}'; a map is NetCDF, so its name must end in .nc; for a picture add --plot FILE.png"
            );
        }
        request.CheckNames(input.Files);
        return StagedFile.Probe(name) ?? throw new UsageException($"--map is '{name}'; it must be an ordinary file");
    }

    private void Raise(ResumableRun run, CancellationToken cancellation)
    {
        if (run.WasFinished)
            return;
        double? left = input.MostItems / request.Shard.Count - run.Tally.Total;
        using var progress = new ProgressBar(terminal, input.Noun, left, null, printsToTerminal: false);
        var own = tracks
            .Tracks.Select((track, index) => (Number: index + 1L, Track: track))
            .Where(storm => request.Shard.Takes(storm.Number) && !run.WasDone(storm.Number));
        SolvedStorm Solve((long Number, Track Track) storm, CancellationToken token) =>
            new(storm.Number, solver.Map(storm.Track, map.Map, token));

        // A checkpoint may hold later storms than it counts. That does no harm, since raising the map twice changes nothing.
        foreach (var group in own.Chunk(StormsSorted))
        {
            var uncounted = new Queue<long>(group.Select(storm => storm.Number));
            Dictionary<long, StormResult> results = [];
            var strongestFirst = group.OrderByDescending(storm => Threat(storm.Track));
            foreach (var solved in OrderedPipeline.Map(strongestFirst, Solve, solver.Options.Where.Threads, 1, cancellation))
            {
                progress.Advance(1);
                results[solved.Number] = solved.Result;
                while (uncounted.TryPeek(out long number) && results.Remove(number, out var result))
                {
                    cancellation.ThrowIfCancellationRequested();

                    // Saving before a storm is counted, not after, spares the last one a checkpoint.
                    run.SaveIfDue();
                    TrackSource.Report(run.Tally, result, uncounted.Dequeue());
                    run.Reach(number);
                }
            }
        }
    }

    /// <summary>A storm's greatest wind over the map or close to it.</summary>
    private double Threat(Track track)
    {
        const double Close = 1;
        var box = Box.Of(map.Map).Widened(Close);
        double Unwrapped(TrackFix fix) => box.MiddleLongitude + Math.IEEERemainder(fix.Longitude - box.MiddleLongitude, 360);
        bool IsClose(TrackFix fix) => box.Contains(fix.Latitude, Unwrapped(fix));
        return track.Fixes.Where(IsClose).Max(fix => fix.MaxWind) ?? 0;
    }
}
