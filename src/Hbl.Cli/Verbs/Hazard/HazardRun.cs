using Hbl.Cli.Hazards;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Hazard;

/// <summary>Takes the storms into a record. A whole run ends with its winds, and a shard with its peaks.</summary>
internal sealed class HazardRun : IWholeResult
{
    private readonly HazardResult result;
    private readonly RunInput input;
    private readonly RunRequest request;
    private readonly Terminal terminal;
    private readonly OutputPlan plan;

    /// <summary>The ordinary file that it writes; null for standard output, a pipe or a device.</summary>
    private readonly string? path;

    public HazardRun(HazardResult result, RunInput input, RunRequest request, Terminal terminal)
    {
        this.result = result;
        this.input = input;
        this.request = request;
        this.terminal = terminal;
        if (result.Record.Grid is not null)
        {
            path = GridFile.CheckedPath(request, input, terminal);
            plan = new(path, Format.NetCdf, Content.Summary);
            return;
        }

        plan = request.Plans(new HazardRows(result).Shape, input, terminal)[0];
        path = plan.Path is null ? null : StagedFile.Probe(plan.Path);
        if (path is null && (IsShard || request.Resume || plan.Format == Format.NetCdf))
        {
            throw new UsageException(
                $"--shard, --resume and NetCDF need an ordinary file, not {plan.Path ?? "standard output"}; give --out FILE"
            );
        }
    }

    private bool IsShard => request.Shard.Count > 1;

    public ExitCode Execute(StormInput tracks, StormSolver solver, CancellationToken cancellation)
    {
        var job = new CatalogRun(input, request, terminal)
        {
            Blank = RunManifest.Blank(input, result.Settings, [plan.Format.Name], request.Shard, Joining.ByRank),
            Devices = result.Origin.Devices,
            Solve = pass => solver.Hazard(tracks.Catalog, result.Record, pass, cancellation),
            Count = Count,
            Review = IsShard ? null : Review,
        };
        var run = job.Execute(this, path);
        if (path is null)
            new HazardRows(result).Print(plan, terminal);
        run.Tally.Report(terminal);
        if (IsShard)
        {
            terminal.Note($"{request.Out} holds this part's peaks, and no wind yet; hbl merge gives those from all the parts");
            return run.Tally.ExitCode;
        }

        // A finished result has let its peaks go, and its picture needs them.
        if (run.WasFinished && request.Plot is not null)
            job.Execute(this, path: null);
        request.WritePlot(() => HazardPlot.Draw(result));
        return run.Tally.ExitCode;
    }

    public FileEntry Write(string path) => PeakFile.Write(path, result);

    public FileEntry WriteFinished(string path) => IsShard ? Write(path) : result.Write(path, plan.Format, terminal);

    public void Read(string path, FileEntry record)
    {
        if (record.Format == PeakFile.Format)
            PeakFile.Join(path, record, result.Record);
    }

    /// <summary>Most storms are far away, and the catalog has told of the invalid ones, so neither needs an example.</summary>
    private static void Count(Tally tally, StormResult storm, long number)
    {
        string? message = storm.Status == StormStatus.NotConverged ? $"{storm.Track}: {storm.Message}" : null;
        tally.Count(TextFormat.Of(storm.Status), number, message);
    }

    private void Review(Tally tally)
    {
        if (tally.Counts.ContainsKey(Tally.NotConverged))
            result.WarnOfLostStorms(terminal);
        result.WarnOfUnreachedPlaces(terminal);
    }
}
