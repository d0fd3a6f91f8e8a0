using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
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
        foreach (var (index, track) in tracks.Tracks.Index())
        {
            long number = index + 1;
            if (!request.Shard.Takes(number) || run.WasDone(number))
                continue;

            // Saving before a storm, not after it, spares the last one a checkpoint.
            run.SaveIfDue();
            TrackSource.Report(run.Tally, solver.Map(track, map.Map, cancellation), number);

            run.Reach(number);
            progress.Advance(1);
        }
    }
}
