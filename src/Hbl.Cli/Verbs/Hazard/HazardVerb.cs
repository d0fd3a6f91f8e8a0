using CommandLine;
using Hbl.Cli.Flags;
using Hbl.Cli.Hazards;
using Hbl.Cli.Shell;
using Hbl.Cli.Tracks;
using Hbl.Cli.Winds;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Hazard;

[Verb("hazard", HelpText = "From an archive or a catalogue of storms to the wind of each return period, at sites or on a map.")]
internal sealed class HazardVerb : TrackVerb
{
    /// <summary>Default limits on a map's points and on the peaks that it keeps, unless its spacing is given.</summary>
    private const double DefaultMaxPoints = 1e5;
    private const double DefaultMaxPeaks = 1e7;

    [Option(
        "years",
        MetaValue = "YEARS",
        HelpText = "The record, which must be given: 1900:2024 keeps the storms of those years, and 10000 keeps them all."
    )]
    public Flag? Years { get; init; }

    [Option("periods", MetaValue = "LIST", HelpText = "The return periods in years (10,25,50,100).")]
    public Flag? Periods { get; init; }

    [Option(
        "pool",
        MetaValue = "LENGTH",
        HelpText = "The radius around a place within which peaks are pooled (100km for a record of under 1000 years, else 0)."
    )]
    public Flag? Pool { get; init; }

    public override string Usage => "TRACK... --years YEARS (--site LAT,LON | --sites FILE | --map FILE.nc) [FLAGS]";

    public override string Remarks => $"{TrackHelp} The 90 % interval {HazardResult.IntervalCaveat}.";

    public override string[] Examples =>
        [
            "hbl hazard hurdat2.txt --years 1900:2024 --site 28.6,-94.6 --heights 10,150 --plot site.png",
            "hbl hazard STORM_*.txt --years 10000 --sites turbines.csv --heights 150 --averaging 3s --periods 50,500",
            "hbl hazard hurdat2.txt --years 1900:2024 --map gulf.nc --bounds 24,31,-98,-80 --land 0.03 --plot gulf.png",
        ];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        var request = ReadRequest(terminal);
        if (request.Shard.Count > 1)
            terminal.WarnIfGiven("on a shard, which has no winds; give it to hbl merge", Plot);
        var years = YearsFlag.Read(Years);
        var options = ReadOptions(years, terminal);
        var sites = ReadSites(terminal);
        var winds = ReadWinds(new StormOptions().Range, terminal);

        // A catalogue takes a while to look through, so a job that is too large is refused first.
        var record = sites is not null || Bounds is not null ? NewRecord(sites, tracks: null, winds, options) : null;
        using var tracks = OpenTracks(new(Years: years), terminal, cancellation);
        if (sites is null)
            ReadGrid().WarnOfOddBounds(tracks, terminal);
        options = options with { Years = tracks.Catalog.Years };
        if (record?.Options.Years != options.Years)
            record = NewRecord(sites, tracks, winds, options);

        using var solver = OpenSolver(winds, tracks, request.Shard, terminal);
        var where = solver.Options.Where;
        var origin = new HazardOrigin(new(() => solver.Device.Name), where.Precision, years.ToString(), tracks.Listing)
        {
            Inputs = [.. tracks.Describe(sites), .. HazardResult.Describe(tracks.Catalog)],
        };
        var result = new HazardResult(record, origin, cancellation) { Threads = where.Threads };
        var run = new HazardRun(result, tracks.Input(sites), request, terminal);
        terminal.Note(Pooling(options));
        result.Explain(terminal);
        return run.Execute(tracks, solver, cancellation);
    }

    /// <summary>The tracks are needed only for a map without bounds.</summary>
    private HazardRecord NewRecord(SiteFile? sites, StormInput? tracks, StormOptions winds, HazardOptions options)
    {
        if (sites is not null)
            return UsageException.Guard(() => new HazardRecord(sites.Sites, winds, options));
        double pointsInMemory = DefaultMaxPeaks / options.KeptPeaks / winds.Heights.Count;
        var grid = ReadGrid() with { MaxPoints = Math.Min(DefaultMaxPoints, pointsInMemory) };
        var points = grid.Bounded(winds.Heights) ?? grid.Around(tracks!, winds.Heights);
        return UsageException.Guard(() => new HazardRecord(points, winds, options));
    }

    private HazardOptions ReadOptions(RecordYears years, Terminal terminal)
    {
        var options = new HazardOptions { Years = years.Count };
        if (Periods is not null)
            options = options with { Periods = Periods.Numbers(Dimension.None, HazardOptions.MostPeriods, terminal) };
        if (Pool is not null)
            options = options with { Pool = Pool.Number(Dimension.Length) };
        if (options.Violation() is { } violation)
            throw new UsageException(violation);
        if (Map is not null && HeightList.AsAxis(options.Periods) is null)
            throw new UsageException("the periods of a map must rise or fall throughout; sort --periods, and give each once");
        return options;
    }

    private string Pooling(HazardOptions options)
    {
        string what = options.Pool > 0 ? $"pooled within {options.Pool / 1000:0.###} km of each place" : "not pooled";
        string length =
            options.Pool > 0 ? $"under {HazardOptions.LongRecord} years" : $"{HazardOptions.LongRecord} years or more";
        string why = Pool is null ? $", as for any record of {length}; --pool changes that" : "";
        return $"the peaks are {what}{why}";
    }
}
