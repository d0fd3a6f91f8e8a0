using CommandLine;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Tracks;

/// <summary>A verb that takes storms' tracks to winds, at sites or on a map.</summary>
internal abstract class TrackVerb : BatchVerb
{
    protected const string TrackHelp =
        "A TRACK is HURDAT2, an ATCF b-deck, IBTrACS CSV, a STORM or IRIS catalogue, or a CSV file of time, latitude,\n"
        + "longitude and vmax_kt (-: standard input).";

    [Value(0, Hidden = true)]
    public IEnumerable<string> TrackPaths { get; init; } = [];

    [Option(
        "track-averaging",
        MetaValue = "PERIOD",
        HelpText = "The period of a plain table's maximum wind: 1min (the default), or 10min."
    )]
    public Flag? TrackPeriod { get; init; }

    [Option("site", MetaValue = "LAT,LON", HelpText = "One site, such as 26.5,-82.2.")]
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
        "averaging",
        MetaValue = "PERIOD",
        HelpText = "10min (the default); 1min, the sustained wind of best tracks; or 3s, the gust."
    )]
    public Flag? Period { get; init; }

    [Option(
        "range",
        MetaValue = "LENGTH",
        HelpText = "Skip the times when the centre is further from a place than this (600km; 2000km for a map of peaks)."
    )]
    public Flag? Range { get; init; }

    [Option(
        "map",
        MetaValue = "FILE",
        HelpText = "Write the wind at each height on a grid, to a .nc file. It has no terrain, and no coast without --land."
    )]
    public Flag? Map { get; init; }

    [Option(
        "land",
        MetaValue = "LENGTH",
        HelpText = "The roughness length of a map's points on land, such as 0.03. The rest are sea."
    )]
    public Flag? Land { get; init; }

    [Option(
        "bounds",
        MetaValue = "S,N,W,E",
        HelpText = "The edges of the map, such as 24,31,-86,-78 (3 degrees around the tracks)."
    )]
    public Flag? Bounds { get; init; }

    [Option("spacing", MetaValue = "DEGREES", HelpText = "The step of the map's grid, in degrees or as in 2km (0.05).")]
    public Flag? Spacing { get; init; }

    /// <summary>Checks that there are tracks and one kind of place, and gives where the run writes.</summary>
    protected RunRequest ReadRequest(Terminal terminal)
    {
        if (!TrackPaths.Any())
            throw new UsageException($"{Name} needs a track; write hbl {Name} TRACK --site LAT,LON");
        Flag?[] targets = [OneSite, ManySites, Map];
        if (targets.Count(target => target is not null) != 1)
            throw new UsageException($"{Name} needs one of --site LAT,LON, --sites FILE and --map FILE.nc, and only one");

        var request = Request(this.ReadShard(terminal), Resume);
        if (Map is null)
        {
            terminal.WarnIfGiven("without --map", Bounds, Spacing, Land);
            return request;
        }

        terminal.WarnIfGiven("on a map, which is the only result", Out, FormatName);
        return request with { Out = request.Shard.Name(Map.Text) };
    }

    /// <summary>Null for a map.</summary>
    protected SiteFile? ReadSites(Terminal terminal)
    {
        var surface = SiteFile.ReadSurface(Surface);
        if (OneSite is not null)
            return SiteFile.One(OneSite, surface);
        return ManySites is null ? null : SiteFile.Read(ManySites.Text, Surface, surface, terminal);
    }

    protected MapGrid ReadGrid()
    {
        var surface = SiteFile.ReadSurface(Surface);
        if (Land is null)
            return new(Bounds, Spacing, surface, Land: null);
        if (surface.Roughness is not null)
            throw Land.Error($"it makes all other points sea, but --surface is '{Surface!.Text}'; give only one of the two");
        if (Land.Text is [var first, ..] && char.IsLetter(first))
            throw Land.Error("it must be a roughness length, such as 0.03 for open land or 0.3 for suburbs");
        double roughness = Land.Number(Dimension.Length);
        return MixingLength.CheckRoughness(roughness) is null
            ? new(Bounds, Spacing, surface, MixingLength.Over(roughness))
            : throw Land.Error("a roughness length must be from 1e-6 to 5 m, such as 0.03 for open land");
    }

    protected StormOptions ReadWinds(double defaultRange, Terminal terminal) =>
        new()
        {
            Heights = HeightList.Read(Heights, terminal) ?? [10],
            Averaging = ReadPeriod(),
            Range = Range?.Number(Dimension.Length) ?? defaultRange,
        };

    protected StormInput OpenTracks(StormChoice wanted, Terminal terminal, CancellationToken cancellation)
    {
        int threads = Math.Clamp(this.ReadDevice(Shard.Whole, count: null, terminal).Threads, 1, Environment.ProcessorCount);
        var files = new TrackFiles(TrackPaths.SelectMany(Disk.Expand), ReadTrackPeriod(), terminal, cancellation)
        {
            Threads = threads,
        };
        return StormInput.Open(files, wanted, terminal, cancellation);
    }

    protected StormSolver OpenSolver(StormOptions winds, StormInput tracks, Shard shard, Terminal terminal)
    {
        var options = winds with { Where = this.ReadDevice(shard, tracks.Count, terminal) };
        return UsageException.Guard(() => new StormSolver(options));
    }

    private Averaging ReadPeriod() =>
        Period?.Number(Dimension.Duration) switch
        {
            null or 600 => Averaging.TenMinutes,
            60 => Averaging.OneMinute,
            3 => Averaging.ThreeSeconds,
            _ => throw Period.Error("it must be 10min, 1min or 3s"),
        };

    private Averaging ReadTrackPeriod() =>
        TrackPeriod?.Number(Dimension.Duration) switch
        {
            null or 60 => Averaging.OneMinute,
            600 => Averaging.TenMinutes,
            _ => throw TrackPeriod.Error("it must be 10min or 1min"),
        };
}
