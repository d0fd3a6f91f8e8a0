using CommandLine;
using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Solve;

[Verb("solve", HelpText = "Wind profiles and their diagnostics, for the columns in flags or a CSV file (-: standard input).")]
internal sealed class SolveVerb : ColumnBatchVerb
{
    [Option(
        "method",
        MetaValue = "NAME",
        HelpText = "march (the default), newton (the fastest), reference, series, speed-formula or speed-fit."
    )]
    public Flag? MethodName { get; init; }

    [Option("order", MetaValue = "N", HelpText = OrderHelp)]
    public Flag? Order { get; init; }

    [Option(
        "heights",
        MetaValue = "LIST",
        HelpText = "Add the winds at these heights, such as 10,150, to each row; "
            + "or, if profiles are written, give those at these heights."
    )]
    public Flag? Heights { get; init; }

    [Option(
        "profiles",
        MetaValue = "FILE",
        HelpText = "Write the wind at every level to a .csv, .json or .nc file (-: standard output)."
    )]
    public Flag? Profiles { get; init; }

    [Option("no-profiles", HelpText = NoProfilesHelp)]
    public bool NoProfiles { get; init; }

    [Option("height-axis", HelpText = "In a NetCDF result with --heights, make z_m the dimension in place of level.")]
    public bool HeightAxis { get; init; }

    [Option(
        "snapshots",
        MetaValue = "STEPS",
        HelpText = "Add the plain march's history to the profiles and the picture: every STEPS steps, or at a list of steps."
    )]
    public Flag? Snapshots { get; init; }

    public override string[] Examples =>
        [
            "hbl solve -G 78kt -R 50km --latitude 25 -n 0.4 --surface sea --heights 10,150",
            "hbl solve -n 0:0.45:0.05 --rossby 100 --plot sweep.png",
            "hbl solve storms.csv --method newton --out winds.csv --profiles levels.csv --heights 10,100,500",
        ];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        var request = Request(this.ReadShard(terminal), Resume, Profiles);
        var method = MethodName?.Choice<Method>() ?? Method.March;
        double[]? heights = HeightList.Read(Heights, terminal);
        bool writesProfiles = WritesProfiles(request, NoProfiles, terminal);
        if (!writesProfiles && request.Plot is null && Snapshots is not null)
            throw new UsageException("--snapshots would have no effect here; add --profiles FILE or --plot FILE");
        if (HeightAxis && !(request.WritesNetCdf(terminal) && writesProfiles && HeightList.AsAxis(heights) is not null))
            throw new UsageException("--height-axis needs profiles in a .nc file, and --heights that rise or fall throughout");
        if (Order is not null && method != Method.Series)
            throw new UsageException("--order belongs to the series, and would have no effect; add --method series");

        var inRows = new HeightColumns(writesProfiles ? [] : heights ?? []);
        using var cases = new ColumnCases(this, OpenFile(request, terminal, cancellation), terminal, reserved: inRows.Fields);
        var where = this.ReadDevice(request.Shard, cases.Source.MaxCases, terminal);
        bool drawsProfiles = Snapshots is not null || cases.Source.MaxCases <= SolvePlot.MaxProfiles;
        var plane = drawsProfiles ? null : SweepPlane.Of(cases.Source, request, RegimePlot.MinValues);
        var options = ReadOptions(method, where, Order, terminal) with
        {
            KeepProfiles = (writesProfiles && heights is null) || (request.Plot is not null && plane is null),
            Heights = heights ?? [],
            Expected = cases.Source.Gives(ColumnParameters.Surface) ? ExpectedColumns.MixingLength : ExpectedColumns.Usual,
            SnapshotSteps = Snapshots is null ? null : ReadSteps(Snapshots, terminal),
        };
        using var solver = OpenSolver(options, cases);
        if (Snapshots is not null && !Plain)
            terminal.Note("snapshots are steps of the plain march, so this run is not accelerated");

        var profiles = NoProfiles || inRows.Fields.Length > 0 ? null : new ProfileRows(heights, options, HeightAxis);
        var provenance = Describe(method, solver, OwnSettings(options, heights));
        provenance = provenance with { MethodUsed = TextFormat.Of(cases.MethodThatRuns(method)) };
        return new SolveJob(cases, solver, inRows, profiles, provenance) { Plane = plane }.Run(request, terminal, cancellation);
    }

    private static IEnumerable<int> ReadSteps(Flag snapshots, Terminal terminal)
    {
        double[] steps = snapshots.Numbers(Dimension.None, SolverOptions.MostSnapshots, terminal);
        if (steps is [< 1] || steps.Any(step => step is < 0 or > int.MaxValue || !double.IsInteger(step)))
            throw snapshots.Error("give a whole number of steps above 0, such as 2750, or a list of steps");
        if (steps is [var interval])
        {
            return Enumerable
                .Range(0, SolverOptions.MostSnapshots)
                .Select(count => (int)Math.Min(count * interval, int.MaxValue));
        }
        return steps.Select(step => (int)step).Distinct().Order();
    }

    private IEnumerable<(string, object)> OwnSettings(SolverOptions options, double[]? heights)
    {
        if (options.Method == Method.Series)
            yield return ("order", options.SeriesOrder);
        if (heights is not null)
            yield return ("heights_m", heights);
        if (Snapshots is not null)
            yield return ("snapshots", Snapshots.Text);
    }
}
