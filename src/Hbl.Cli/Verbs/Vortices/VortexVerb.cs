using CommandLine;
using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Vortices;

[Verb("vortex", HelpText = "The three winds of a whole vortex against radius and height, eyewall included.")]
internal sealed class VortexVerb : BatchVerb
{
    /// <summary>Radii that are all under this, in m, were probably meant in km.</summary>
    private const double MinReach = 1000;

    [Value(0, Hidden = true)]
    public string? VortexFile { get; init; }

    [Option("peak-wind", MetaValue = "SPEED", HelpText = "The greatest gradient wind, Gm (50 m/s).")]
    public Flag? PeakWind { get; init; }

    [Option("rmw", MetaValue = "LENGTH", HelpText = "The radius of that wind, Rm (40km).")]
    public Flag? PeakRadius { get; init; }

    [Option('n', "decay", MetaValue = "N", HelpText = "Outside Rm the gradient wind falls as r^-n (0.4).")]
    public Flag? Decay { get; init; }

    [Option(
        "gradient-profile",
        MetaValue = "FILE",
        HelpText = "A CSV file of radius_m,gradient_wind_ms, in place of those three."
    )]
    public Flag? Table { get; init; }

    [Option('f', "coriolis", MetaValue = "RATE", HelpText = Rotation.CoriolisHelp)]
    public Flag? Coriolis { get; init; }

    [Option("latitude", MetaValue = "DEGREES", HelpText = Rotation.LatitudeHelp)]
    public Flag? Latitude { get; init; }

    [Option(
        "surface",
        MetaValue = "SURFACE",
        HelpText = "sea (the default), or a roughness length such as 0.03, under the mixing length."
    )]
    public Flag? Surface { get; init; }

    [Option('K', "viscosity", MetaValue = "K", HelpText = "A constant eddy viscosity, in place of the mixing length.")]
    public Flag? Viscosity { get; init; }

    [Option("drag", MetaValue = "C", HelpText = "The drag coefficient under a constant viscosity (0.002).")]
    public Flag? Drag { get; init; }

    [Option(
        "profiles",
        MetaValue = "FILE",
        HelpText = "Write the three winds at every radius and height to a .csv, .json or .nc file (-: standard output)."
    )]
    public Flag? Profiles { get; init; }

    [Option("no-profiles", HelpText = NoProfilesHelp)]
    public bool NoProfiles { get; init; }

    [Option(
        "radii",
        MetaValue = "LIST",
        HelpText = "Give the profiles at these radii, such as 20km:200km:20km, not at the rings."
    )]
    public Flag? Radii { get; init; }

    [Option(
        "heights",
        MetaValue = "LIST",
        HelpText = "Give the profiles at these heights, such as 10,150; or, without profiles, the peak speed at each."
    )]
    public Flag? Heights { get; init; }

    [Option("rings", MetaValue = "COUNT", HelpText = "Rings, from 16 to 2000 (128).")]
    public Flag? Rings { get; init; }

    [Option("points", MetaValue = "COUNT", HelpText = "Levels, from 10 to 1000 (64).")]
    public Flag? Points { get; init; }

    public override string Usage => "[FILE] [FLAGS]";

    public override string Remarks => CaseJob.Remarks;

    public override string[] Examples =>
        [
            "hbl vortex --peak-wind 60 --rmw 37km -n 0.42 --latitude 25 --plot vortex.png",
            "hbl vortex --gradient-profile wind.csv --surface 0.1 --profiles winds.csv --radii 20km:200km:20km --heights 10,150",
        ];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        var request = Request(this.ReadShard(terminal), Resume, Profiles);
        bool writesProfiles = WritesProfiles(request, NoProfiles, terminal);
        double[]? radii = Radii?.Numbers(Dimension.Length, Domain.MostPoints, terminal);
        double[]? heights = HeightList.Read(Heights, terminal);
        if (!writesProfiles && Radii is not null)
            throw new UsageException($"{Radii.Name} shapes the profiles, and would have no effect; add --profiles FILE");
        if (radii?.Max() is > 0 and < MinReach)
            terminal.Warn($"--radii reaches only {radii.Max()} m from the centre; if they are in km, write each as in 50km");

        var file = CaseSource.OpenFile(VortexFile, VortexParameters.All, request, terminal, cancellation);
        var inRows = new HeightPeaks(writesProfiles ? [] : heights ?? []);
        using var cases = new VortexCases(this, file, inRows.Fields, terminal);
        var defaults = new VortexOptions();
        var options = new VortexOptions
        {
            Where = this.ReadDevice(request.Shard, cases.Source.MaxCases, terminal),
            Rings = Rings?.Whole() ?? defaults.Rings,
            Levels = Points?.Whole() ?? defaults.Levels,
            KeepWinds = writesProfiles || heights is not null,
            Radii = radii,
            Heights = heights,
        };
        using var solver = UsageException.Guard(() => new VortexSolver(options));
        var provenance = ResultFields.Describe(Name, "sweep", new(() => solver.Device.Name), [.. Settings(options)]);
        return new VortexJob(cases, solver, inRows, provenance with { Edition = Corrections.Eye }).Run(
            request,
            terminal,
            cancellation
        );
    }

    private static IEnumerable<(string, object)> Settings(VortexOptions options)
    {
        yield return ("rings", options.Rings);
        yield return ("points", options.Levels);
        yield return ("precision", TextFormat.Of(options.Where.Precision));
        if (options.Radii is not null)
            yield return ("radii_m", options.Radii.ToArray());
        if (options.Heights is not null)
            yield return ("heights_m", options.Heights.ToArray());
    }
}
