using CommandLine;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Storms;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

[Verb("storm", HelpText = "From a best track to the wind at sites and heights, or to a map of the peak wind.")]
internal sealed class StormVerb : BatchVerb
{
    private const double MapRange = 2000e3;
    private static readonly TimeSpan UsualStep = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongestStep = TimeSpan.FromDays(10);

    [Value(0, Hidden = true)]
    public IEnumerable<string> TrackPaths { get; init; } = [];

    [Option(
        "track-averaging",
        MetaValue = "PERIOD",
        HelpText = "The period of a plain table's maximum wind: 1min (the default), or 10min."
    )]
    public Flag? TrackPeriod { get; init; }

    [Option(
        "storm",
        MetaValue = "ID",
        HelpText = "One storm of the file: its identifier, or its name and year, as in Ian-2022 (all of them)."
    )]
    public Flag? Storm { get; init; }

    [Option("site", MetaValue = "LAT,LON", HelpText = "One site, such as 26.5N,82.2W or 26.5,-82.2.")]
    public Flag? OneSite { get; init; }

    [Option("sites", MetaValue = "FILE", HelpText = "A CSV file of latitude and longitude, and perhaps name and surface_z0_m.")]
    public Flag? ManySites { get; init; }

    [Option("heights", MetaValue = "LIST", HelpText = "The heights, such as 10,150 (10).")]
    public Flag? Heights { get; init; }

    [Option(
        "surface",
        MetaValue = "SURFACE",
        HelpText = "sea (the default), or a roughness length such as 0.03, for sites that give none and for a map."
    )]
    public Flag? Surface { get; init; }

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

    [Option(
        "averaging",
        MetaValue = "PERIOD",
        HelpText = "10min (the default); 1min, the 10-minute mean over 0.93, as in best tracks; or 3s, the gust."
    )]
    public Flag? Period { get; init; }

    [Option(
        "range",
        MetaValue = "LENGTH",
        HelpText = "Skip the times when the centre is further from a place than this (600km; 2000km for a map)."
    )]
    public Flag? Range { get; init; }

    [Option(
        "map",
        MetaValue = "FILE",
        HelpText = "Write the greatest speed at each height on a grid, to a .nc file. It has one surface and no terrain."
    )]
    public Flag? Map { get; init; }

    [Option(
        "bounds",
        MetaValue = "S,N,W,E",
        HelpText = "The edges of the map, such as 24N,31N,86W,78W (3 degrees around the track)."
    )]
    public Flag? Bounds { get; init; }

    [Option("spacing", MetaValue = "DEGREES", HelpText = "The step of the map's grid, in degrees or as in 2km (0.05).")]
    public Flag? Spacing { get; init; }

    public override string Usage => "TRACK... (--site LAT,LON | --sites FILE | --map FILE.nc) [FLAGS]";

    public override string Remarks =>
        "A TRACK is HURDAT2, an ATCF b-deck, IBTrACS CSV, a STORM or IRIS catalogue, or a CSV file of time, latitude,\n"
        + "longitude and vmax_kt (-: standard input). Directions are where the wind comes from.";

    public override string[] Examples =>
        [
            "hbl storm hurdat2.txt --storm Ian-2022 --site 26.5N,82.2W --heights 10,150 --plot site.png",
            "hbl storm hurdat2.txt --sites turbines.csv --heights 150 --peaks --out peaks.csv",
            "hbl storm bal092022.dat --map ian.nc --bounds 24N,31N,86W,78W --plot ian.png",
        ];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        if (!TrackPaths.Any())
            throw new UsageException("storm needs a track; write hbl storm TRACK --site LAT,LON");
        CheckEffects(terminal);
        var request = Request(this.ReadShard(terminal), Resume);
        var surface = SiteFile.ReadSurface(Surface);
        var sites = ReadSites(surface, terminal);
        var trackPeriod = ReadTrackPeriod();
        var files = new TrackFiles(TrackPaths.SelectMany(Disk.Expand), trackPeriod, terminal, cancellation);
        using var tracks = new TrackSource(files, Storm?.Text, terminal, cancellation);
        var options = new StormOptions
        {
            Where = this.ReadDevice(request.Shard, tracks.Count, terminal),
            Heights = HeightList.Read(Heights, terminal) ?? [10],
            Averaging = ReadPeriod(),
            Turbulence = Turbulence && sites is not null,
            Range = Range?.Number(Dimension.Length) ?? (Map is null ? new StormOptions().Range : MapRange),
        };
        using var solver = UsageException.Guard(() => new StormSolver(options));
        string means = StormFields.Account(options);
        if (sites is null)
        {
            terminal.Note($"{means}, over {StormFields.Describe(surface)} everywhere: the map knows no coast and no terrain");
            var toMap = request with { Out = request.Shard.Name(Map?.Text) };
            return new MapRun(tracks, solver, BlankMap(tracks, solver, surface, terminal), toMap, terminal).Execute(cancellation);
        }

        terminal.Note(means);
        if (Turbulence)
            terminal.Note("the turbulence is by ESDU's formula, which is not the paper's");
        TimeSpan? step = Peaks ? null : ReadStep();
        var provenance = step is { } every
            ? Describe("series", solver, ("step_s", every.TotalSeconds))
            : Describe("peaks", solver);
        var code = new SiteJob(tracks, sites, solver, step, provenance).Run(request, terminal, cancellation);
        return sites.Skipped > 0 ? ExitCode.SomeUnanswered : code;
    }

    private void CheckEffects(Terminal terminal)
    {
        Flag?[] targets = [OneSite, ManySites, Map];
        if (targets.Count(target => target is not null) != 1)
            throw new UsageException("storm needs one of --site LAT,LON, --sites FILE and --map FILE.nc, and only one");
        if (Map is not null)
        {
            Flag?[] ofRows = [Step, Flag.Switch("--peaks", Peaks), Flag.Switch("--turbulence", Turbulence), Out, FormatName];
            terminal.WarnIfGiven("on a map, which holds the peaks and is the only result", ofRows);
            return;
        }

        terminal.WarnIfGiven("without --map", Bounds, Spacing);
        if (Peaks)
            terminal.WarnIfGiven("on peaks, which are found to the minute", Step);
    }

    /// <summary>Null for a map.</summary>
    private SiteFile? ReadSites(MixingLength surface, Terminal terminal)
    {
        if (OneSite is not null)
            return SiteFile.One(OneSite, surface);
        return ManySites is null ? null : SiteFile.Read(ManySites.Text, Surface, surface, terminal);
    }

    private MapFile BlankMap(TrackSource tracks, StormSolver solver, MixingLength surface, Terminal terminal)
    {
        var map = MapGrid.Read(Bounds, Spacing, tracks, solver.Options, surface, terminal);
        var box = Box.Of(map);
        double[] edges = [box.South, box.North, box.West, box.East];
        (string, object)[] settings =
        [
            ("surface", StormFields.Describe(surface)),
            ("bounds_deg", edges),
            ("spacing_deg", map.Spacing),
        ];
        return new(map, solver.Options, Describe("map", solver, settings), tracks.Listing);
    }

    private Provenance Describe(string method, StormSolver solver, params (string, object)[] more)
    {
        var options = solver.Options;
        (string, object)[] settings =
        [
            ("heights_m", options.Heights.ToArray()),
            ("averaging", StormFields.Period(options)),
            ("range_m", options.Range),
            ("precision", Wording.Of(options.Where.Precision)),
            .. more,
        ];
        return ResultFields.Describe(Name, method, solver.Device.Name, settings) with { Edition = ResultFields.VortexEdition };
    }

    private Averaging ReadPeriod() =>
        Period?.Number(Dimension.Duration) switch
        {
            null or 600 => Averaging.TenMinutes,
            60 => Averaging.OneMinute,
            3 => Averaging.ThreeSeconds,
            _ => throw Period.Refusal("it must be 10min, 1min or 3s"),
        };

    private Averaging ReadTrackPeriod() =>
        TrackPeriod?.Number(Dimension.Duration) switch
        {
            null or 60 => Averaging.OneMinute,
            600 => Averaging.TenMinutes,
            _ => throw TrackPeriod.Refusal("it must be 10min or 1min"),
        };

    private TimeSpan ReadStep()
    {
        if (Step is null)
            return UsualStep;
        double seconds = Step.Number(Dimension.Duration);
        if (seconds <= 0 || seconds > LongestStep.TotalSeconds || seconds % TimeSpan.SecondsPerMinute != 0)
        {
            throw Step.Refusal(
                "it must be whole minutes, up to 10 days, and a bare number is seconds; write it as in 10min or 1h"
            );
        }
        return TimeSpan.FromSeconds(seconds);
    }
}
