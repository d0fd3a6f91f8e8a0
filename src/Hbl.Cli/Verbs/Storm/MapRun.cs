using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Common;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>Raises a map by one storm after another.</summary>
internal sealed class MapRun(TrackSource tracks, StormSolver solver, MapFile map, RunRequest request, Terminal terminal)
{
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

        // A checkpoint may hold part of a later storm. That does no harm, since raising the map twice changes nothing.
        foreach (var (number, result) in OrderedPipeline.Map(own, Solve, solver.Options.Where.Threads, 1, cancellation))
        {
            // Saving before a storm is counted, not after, spares the last one a checkpoint.
            run.SaveIfDue();
            TrackSource.Report(run.Tally, result, number);
            run.Reach(number);
            progress.Advance(1);
        }
    }
}
