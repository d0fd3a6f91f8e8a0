using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Storms;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

internal sealed class StormVerb : Verb
{
    private const double MapRange = 2000e3;

    private static readonly Flag Which =
            new("--storm", "ID", "One storm of the file: its identifier, or its name and year, as in Ian-2022 (all of them)."),
        OneSite = new("--site", "LAT,LON", "One site, such as 26.5N,82.2W or 26.5,-82.2."),
        ManySites = new("--sites", "FILE", "A CSV file of latitude and longitude, and perhaps name and surface_z0_m."),
        HeightsFlag = Heights.Declare("The heights, such as 10,150 (10)."),
        Step = new("--step", "TIME", "The time between rows, such as 10min (1h). Times fall on whole multiples of it, in UTC."),
        Peaks = new("--peaks", null, "One row for each storm, site and height: the greatest speed, with its time and direction."),
        Period = new("--averaging", "PERIOD", "10min (the default); or 1min, the 10-minute mean over 0.93, as in best tracks."),
        Range =
            new(
                "--range",
                "LENGTH",
                "Skip the times when the centre is further from a place than this (600km; 2000km for a map)."
            ),
        Map =
            new(
                "--map",
                "FILE",
                "Write the greatest speed at each height on a grid, to a .nc file. It has one surface and no terrain."
            ),
        Bounds = new("--bounds", "S,N,W,E", "The edges of the map, such as 24N,31N,86W,78W (3 degrees around the track)."),
        Spacing = new("--spacing", "DEGREES", "The step of the map's grid, in degrees or as in 2km (0.05).");

    public override string Name => "storm";

    public override string Summary => "From a best track to the wind at sites and heights, or to a map of the peak wind.";

    public override string Usage => "TRACK (--site LAT,LON | --sites FILE | --map FILE.nc) [FLAGS]";

    public override int MostOperands => 1;

    public override Flag[] Flags =>
        [
            Which,
            OneSite,
            ManySites,
            HeightsFlag,
            SiteFile.Surface.Flag,
            Step,
            Peaks,
            Period,
            Range,
            Map,
            Bounds,
            Spacing,
            .. DeviceFlags.All,
            .. RunFlags.All,
        ];

    public override string Remarks =>
        "TRACK is HURDAT2, an ATCF b-deck, IBTrACS CSV, or a CSV file of time, latitude, longitude and vmax_kt\n(-: standard input). Directions are where the wind comes from.";

    public override string[] Examples =>
        [
            "hbl storm hurdat2.txt --storm Ian-2022 --site 26.5N,82.2W --heights 10,150 --plot site.png",
            "hbl storm hurdat2.txt --sites turbines.csv --heights 150 --peaks --out peaks.csv",
            "hbl storm bal092022.dat --map ian.nc --bounds 24N,31N,86W,78W --plot ian.png",
        ];

    public override ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        if (arguments.Operands is not [var path])
            throw new UsageException("storm needs a track; write hbl storm TRACK --site LAT,LON");
        if (Array.FindAll([OneSite, ManySites, Map], arguments.Has) is not [var target])
            throw new UsageException("storm needs one of --site LAT,LON, --sites FILE and --map FILE.nc, and only one");
        if (target == Map)
        {
            arguments.WarnIfGiven(
                terminal,
                "on a map, which holds the peaks and is the only result",
                Step,
                Peaks,
                RunFlags.Out,
                RunFlags.Format
            );
        }
        else
        {
            arguments.WarnIfGiven(terminal, "without --map", Bounds, Spacing);
        }

        if (target != Map && arguments.Has(Peaks))
            arguments.WarnIfGiven(terminal, "on peaks, which are found to the minute", Step);

        var request = RunFlags.Read(arguments, terminal);
        var surface = SiteFile.ReadSurface(arguments);
        var sites =
            target == Map ? null
            : target == OneSite ? SiteFile.One(arguments[OneSite]!, surface)
            : SiteFile.Read(arguments[ManySites]!, arguments, surface, terminal);
        using var tracks = new TrackSource(path, arguments[Which], terminal, cancellation);
        var options = new StormOptions
        {
            Where = DeviceFlags.Read(arguments, request.Shard, tracks.Count, terminal),
            Heights = Heights.Read(arguments, HeightsFlag, terminal) ?? [10],
            Averaging = ReadPeriod(arguments),
            Range = arguments.Number(Range, Dimension.Length) ?? (target == Map ? MapRange : new StormOptions().Range),
        };
        using var solver = UsageException.Guard(() => new StormSolver(options));
        Provenance Describe(string method, params (string, object)[] more) =>
            DeviceFlags.Describe(
                Name,
                method,
                solver.Device,
                [
                    ("heights_m", options.Heights.ToArray()),
                    ("averaging", StormFields.Period(options)),
                    ("range_m", options.Range),
                    ("precision", Wording.Of(options.Where.Precision)),
                    .. more,
                ]
            );

        terminal.Note(
            $"speeds are {StormFields.Period(options)} means{(target == Map ? $", over {StormFields.Describe(surface)} everywhere: the map knows no coast and no terrain" : "")}"
        );
        if (sites is null)
        {
            var map = MapGrid.Read(arguments[Bounds], arguments[Spacing], tracks, options, surface);
            var provenance = Describe(
                "map",
                ("surface", StormFields.Describe(surface)),
                ("bounds_deg", MapGrid.Edges(map)),
                ("spacing_deg", map.Spacing)
            );
            return new MapRun(
                tracks,
                solver,
                new(map, options, provenance),
                request with
                {
                    Out = request.Shard.Name(arguments[Map]),
                },
                terminal
            ).Execute(cancellation);
        }

        TimeSpan? step = arguments.Has(Peaks) ? null : ReadStep(arguments);
        var code = new SiteJob(
            tracks,
            sites,
            solver,
            step,
            step is null ? Describe("peaks") : Describe("series", ("step_s", step.Value.TotalSeconds))
        ).Run(request, terminal, cancellation);
        return sites.Skipped > 0 ? ExitCode.SomeUnanswered : code;
    }

    private static Averaging ReadPeriod(Arguments arguments) =>
        arguments.Number(Period, Dimension.Duration) switch
        {
            null or 600 => Averaging.TenMinutes,
            60 => Averaging.OneMinute,
            _ => throw new UsageException($"--averaging is '{arguments[Period]}'; it must be 10min or 1min"),
        };

    private static TimeSpan ReadStep(Arguments arguments) =>
        (arguments.Number(Step, Dimension.Duration) ?? 3600) is >= 60 and <= 864_000 and var seconds && seconds % 60 == 0
            ? TimeSpan.FromSeconds(seconds)
            : throw new UsageException(
                $"--step is '{arguments[Step]}'; it must be whole minutes, up to 10 days, and a bare number is seconds; write it as in 10min or 1h"
            );
}
