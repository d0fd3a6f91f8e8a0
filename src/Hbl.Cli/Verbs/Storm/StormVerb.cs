using CommandLine;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

[Verb("storm", HelpText = "From a best track to the wind at sites and heights, or to a map of the peak wind.")]
internal sealed class StormVerb : TrackVerb
{
    private const double MapRange = 2000e3;
    private static readonly TimeSpan DefaultStep = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongestStep = TimeSpan.FromDays(10);

    [Option(
        "storm",
        MetaValue = "ID",
        HelpText = "One storm of the file: its identifier, or its name and year, as in Ian-2022 (all of them)."
    )]
    public Flag? Storm { get; init; }

    [Option(
        "step",
        MetaValue = "TIME",
        HelpText = "The time between rows, such as 10min (1h). Times fall on whole multiples of it, in UTC."
    )]
    public Flag? Step { get; init; }

    [Option("peaks", HelpText = "One row for each storm, site and height: the greatest speed, with its time and direction.")]
    public bool Peaks { get; init; }

    [Option("turbulence", HelpText = "Add the turbulence intensity to each row, by ESDU's formula.")]
    public bool Turbulence { get; init; }

    public override string Usage => "TRACK... (--site LAT,LON | --sites FILE | --map FILE.nc) [FLAGS]";

    public override string Remarks => $"{TrackHelp} Directions are where the wind comes from.";

    public override string[] Examples =>
        [
            "hbl storm hurdat2.txt --storm Ian-2022 --site 26.5,-82.2 --heights 10,150 --plot site.png",
            "hbl storm hurdat2.txt --sites turbines.csv --heights 150 --peaks --out peaks.csv",
            "hbl storm bal092022.dat --map ian.nc --bounds 24,31,-86,-78 --land 0.03 --plot ian.png",
        ];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        var request = ReadRequest(terminal);
        var sites = ReadSites(terminal);
        return sites is null ? RunMap(request, terminal, cancellation) : RunSites(sites, request, terminal, cancellation);
    }

    private ExitCode RunSites(SiteFile sites, RunRequest request, Terminal terminal, CancellationToken cancellation)
    {
        if (Peaks)
            terminal.WarnIfGiven("on peaks, which are found to the minute", Step);
        TimeSpan? step = Peaks ? null : ReadStep();
        var winds = ReadWinds(new StormOptions().Range, terminal) with { Turbulence = Turbulence };
        using var tracks = OpenTracks(new(Storm?.Text), terminal, cancellation);
        using var solver = OpenSolver(winds, tracks, request.Shard, terminal);
        terminal.Note(WindLabels.Description(winds, map: null));
        if (Turbulence)
            terminal.Note("the turbulence is by ESDU's formula, which is not the paper's");

        var provenance = step is { } every
            ? Describe("series", solver, ("step_s", every.TotalSeconds))
            : Describe("peaks", solver);
        provenance = provenance with { Inputs = tracks.Describe(sites), Edition = Editions.Of(Editions.HasLand(sites.Sites)) };
        return new SiteJob(tracks, sites, solver, step, provenance).Run(request, terminal, cancellation);
    }

    private ExitCode RunMap(RunRequest request, Terminal terminal, CancellationToken cancellation)
    {
        Flag?[] ofRows = [Step, Flag.Switch("--peaks", Peaks), Flag.Switch("--turbulence", Turbulence)];
        terminal.WarnIfGiven("on a map, which holds the peaks and is the only result", ofRows);
        var grid = ReadGrid();
        var winds = ReadWinds(MapRange, terminal);
        using var tracks = OpenTracks(new(Storm?.Text), terminal, cancellation);
        using var solver = OpenSolver(winds, tracks, request.Shard, terminal);
        grid.WarnOfOddBounds(tracks, terminal);
        var map = grid.Bounded(winds.Heights) ?? grid.Around(tracks, winds.Heights);
        terminal.Note(WindLabels.Description(winds, map));

        var provenance = Describe("map", solver, WindLabels.Settings(map)) with
        {
            Inputs = tracks.Describe(sites: null),
            Edition = Editions.Of(Editions.HasLand(map)),
        };
        var file = new MapFile(map, solver.Options, provenance, tracks.Listing);
        var input = tracks.Input(sites: null);
        var job = new CatalogRun(input, request, terminal)
        {
            Blank = RunManifest.Blank(input, provenance, [], request.Shard, Joining.ByGreatest),
            Devices = provenance.Devices,
            Solve = pass => solver.Map(tracks.Catalog, map, pass, cancellation),
        };
        var tally = job.Execute(file, GridFile.CheckedPath(request, input, terminal)).Tally;
        tally.Report(terminal);
        request.WritePlot(() => MapPlot.Draw(file, tracks));
        return tally.ExitCode;
    }

    private Provenance Describe(string method, StormSolver solver, params (string, object)[] more) =>
        WindLabels.Describe(Name, method, new(() => solver.Device.Name), solver.Options, more);

    private TimeSpan ReadStep()
    {
        if (Step is null)
            return DefaultStep;
        double seconds = Step.Number(Dimension.Duration);
        if (seconds <= 0 || seconds > LongestStep.TotalSeconds || seconds % TimeSpan.SecondsPerMinute != 0)
        {
            throw Step.Error("it must be whole minutes, up to 10 days, and a bare number is seconds; write it as in 10min or 1h");
        }
        return TimeSpan.FromSeconds(seconds);
    }
}
