using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Vortices;

internal sealed class VortexVerb : Verb
{
    private static readonly Flag Profiles =
            new(
                "--profiles",
                "FILE",
                "Write the three winds at every radius and height to a .csv, .json or .nc file (-: standard output)."
            ),
        Radii = new("--radii", "LIST", "Give the profiles at these radii, such as 20km:200km:20km, not at the rings."),
        HeightsFlag = Heights.Declare("Give the profiles at these heights, such as 10,150, not at the levels."),
        Rings = new("--rings", "COUNT", $"Rings, from 16 to 2000 ({new VortexOptions().Rings})."),
        Points = new("--points", "COUNT", $"Levels, from 10 to 1000 ({new VortexOptions().Levels}).");

    public override string Name => "vortex";

    public override string Summary => "The three winds of a whole vortex against radius and height, eyewall included.";

    public override string Usage => "[FILE] [FLAGS]";

    public override int MostOperands => 1;

    public override Flag[] Flags =>
        [
            .. VortexParameters.All.Select(parameter => parameter.Flag),
            Profiles,
            RunFlags.NoProfiles,
            Radii,
            HeightsFlag,
            Rings,
            Points,
            .. DeviceFlags.All,
            .. RunFlags.All,
        ];

    public override string Remarks => CaseJob.Remarks;

    public override string[] Examples =>
        [
            "hbl vortex --peak-wind 60 --rmw 37km -n 0.42 --latitude 25N --plot vortex.png",
            "hbl vortex --gradient-profile wind.csv --surface 0.1 --profiles winds.csv --radii 20km:200km:20km --heights 10,150",
        ];

    public override ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        var request = RunFlags.Read(arguments, terminal, arguments[Profiles]);
        bool writesProfiles = RunFlags.WritesProfiles(arguments, request, terminal);
        double[]? radii = arguments.Numbers(Radii, Dimension.Length, Domain.MostPoints, terminal),
            heights = Heights.Read(arguments, HeightsFlag, terminal);
        if (!writesProfiles && (radii ?? heights) is not null)
        {
            throw new UsageException(
                $"{(radii is null ? HeightsFlag : Radii)} shapes the profiles, and would have no effect; add --profiles FILE"
            );
        }

        if (radii?.Max() is > 0 and < 1000)
            terminal.Warn($"--radii reaches only {radii.Max()} m from the centre; if they are in km, write each as in 50km");

        using var cases = new VortexCases(arguments, request, terminal, cancellation);
        var usual = new VortexOptions();
        var options = new VortexOptions
        {
            Where = DeviceFlags.Read(arguments, request.Shard, cases.Source.MostCases, terminal),
            Rings = arguments.Whole(Rings) ?? usual.Rings,
            Levels = arguments.Whole(Points) ?? usual.Levels,
            KeepWinds = writesProfiles,
            Radii = radii,
            Heights = heights,
        };
        using var solver = UsageException.Guard(() => new VortexSolver(options));
        List<(string, object)> settings =
        [
            ("rings", options.Rings),
            ("points", options.Levels),
            ("precision", Wording.Of(options.Where.Precision)),
        ];
        settings.AddRange(radii is null ? [] : [("radii_m", radii)]);
        settings.AddRange(heights is null ? [] : [("heights_m", heights)]);
        return new VortexJob(cases, solver, DeviceFlags.Describe(Name, "sweep", solver.Device, settings)).Run(
            request,
            terminal,
            cancellation
        );
    }
}
