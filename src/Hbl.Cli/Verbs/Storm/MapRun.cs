using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Tracks;
using Hbl.Storms;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>Raises a map by one storm after another.</summary>
internal sealed class MapRun(StormInput tracks, StormSolver solver, MapFile map, RunRequest request, Terminal terminal)
{
    public ExitCode Execute(CancellationToken cancellation)
    {
        var input = tracks.Input(sites: null);
        using var file = new RewrittenFile(GridFile.CheckedPath(request, input, terminal), map, "storms");
        var blank = RunManifest.Blank(input, map.Provenance, [], request.Shard, Joining.ByGreatest);
        var run = new ResumableRun(file, blank, map.Provenance.Devices, input, request, terminal);
        var pass = new CheckpointedPass(tracks.Count, request.Shard, terminal)
        {
            Solve = catalogPass => solver.Map(tracks.Catalog, map.Map, catalogPass, cancellation),
        };
        run.Complete(() => pass.Run(run));
        run.Tally.Report(terminal);
        request.WritePlot(() => MapPlot.Draw(map, tracks));
        return run.Tally.ExitCode;
    }
}
