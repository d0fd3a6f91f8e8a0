using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Solve;

internal sealed class SolveVerb : Verb
{
    private static readonly Flag MethodFlag =
            new("--method", "NAME", "march (the default), newton (the fastest), reference, series, speed-formula or speed-fit."),
        HeightsFlag = Heights.Declare(
            "Add the winds at these heights, such as 10,150, to each row; or, if profiles are written, give those at these heights."
        ),
        Profiles = new("--profiles", "FILE", "Write the wind at every level to a .csv, .json or .nc file (-: standard output)."),
        HeightAxis = new("--height-axis", null, "In a NetCDF result with --heights, make z_m the dimension in place of level."),
        Snapshots =
            new(
                "--snapshots",
                "STEPS",
                "Add the plain march's history to the profiles: every STEPS steps, or at a list of steps."
            );

    public override string Name => "solve";

    public override string Summary =>
        "Wind profiles and their diagnostics, for the columns in flags or a CSV file (-: standard input).";

    public override string Usage => "[FILE] [FLAGS]";

    public override int MostOperands => 1;

    public override Flag[] Flags =>
        [
            MethodFlag,
            SolverFlags.Order,
            HeightsFlag,
            Profiles,
            RunFlags.NoProfiles,
            HeightAxis,
            Snapshots,
            .. SolverFlags.OfBatches,
        ];

    public override string Remarks => CaseJob.Remarks;

    public override string[] Examples =>
        [
            "hbl solve -G 78kt -R 50km --latitude 25N -n 0.4 --surface sea --heights 10,150",
            "hbl solve -n 0:0.45:0.05 --rossby 100 --plot sweep.png",
            "hbl solve storms.csv --method newton --out winds.csv --profiles levels.csv --heights 10,100,500",
        ];

    public override ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        var request = RunFlags.Read(arguments, terminal, arguments[Profiles]);
        var method = arguments.Choice<Method>(MethodFlag);
        double[]? heights = Heights.Read(arguments, HeightsFlag, terminal);
        bool writesProfiles = WritesProfiles(arguments, request, heights, terminal);
        if (arguments.Has(SolverFlags.Order) && method != Method.Series)
            throw new UsageException("--order belongs to the series, and would have no effect; add --method series");

        var inRows = new HeightColumns(writesProfiles ? [] : heights ?? []);
        using var cases = ColumnCases.Open(arguments, request, terminal, cancellation, reserved: inRows.Fields);
        var options = SolverFlags.Read(
            arguments,
            method,
            DeviceFlags.Read(arguments, request.Shard, cases.Source.MostCases, terminal),
            terminal
        ) with
        {
            KeepProfiles = (writesProfiles && heights is null) || request.Plot is not null,
            Heights = heights ?? [],
            SnapshotSteps = ReadSnapshots(arguments, terminal),
        };
        using var solver = SolverFlags.Open(options, cases);
        if (options is { SnapshotSteps: not null, Plain: false })
            terminal.Note("snapshots are steps of the plain march, so this run is not accelerated");

        List<(string, object)> settings = method == Method.Series ? [("order", options.SeriesOrder)] : [];
        settings.AddRange(heights is null ? [] : [("heights_m", heights)]);
        settings.AddRange(arguments[Snapshots] is { } steps ? [("snapshots", steps)] : []);
        var profiles =
            arguments.Has(RunFlags.NoProfiles) || inRows.Fields.Length > 0
                ? null
                : new ProfileRows(heights, options, arguments.Has(HeightAxis));
        return new SolveJob(cases, solver, inRows, profiles, SolverFlags.Describe(Name, method, solver, settings)).Run(
            request,
            terminal,
            cancellation
        );
    }

    private static bool WritesProfiles(Arguments arguments, RunRequest request, double[]? heights, Terminal terminal)
    {
        bool writes = RunFlags.WritesProfiles(arguments, request, terminal);
        if (!writes && arguments.Has(Snapshots))
            throw new UsageException("--snapshots shapes the profiles, and would have no effect; add --profiles FILE");
        if (arguments.Has(HeightAxis) && !(request.WritesNetCdf(terminal) && writes && Heights.AsAxis(heights) is not null))
            throw new UsageException("--height-axis needs profiles in a .nc file, and --heights that rise or fall throughout");
        return writes;
    }

    private static IEnumerable<int>? ReadSnapshots(Arguments arguments, Terminal terminal)
    {
        if (arguments.Numbers(Snapshots, Dimension.None, SolverOptions.MostSnapshots, terminal) is not { } steps)
            return null;
        if (steps is [< 1] || steps.Any(step => step is < 0 or > int.MaxValue || !double.IsInteger(step)))
        {
            throw new UsageException(
                $"--snapshots is '{arguments[Snapshots]}'; give a whole number of steps above 0, such as 2750, or a list of steps"
            );
        }

        return steps is [var interval]
            ? Enumerable.Range(0, SolverOptions.MostSnapshots).Select(count => (int)Math.Min(count * interval, int.MaxValue))
            : steps.Select(step => (int)step).Distinct().Order();
    }
}
