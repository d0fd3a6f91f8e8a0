using CommandLine;

namespace Hbl.Cli;

[Verb("solve", HelpText = "Wind profiles and their diagnostics, for the columns in flags or a CSV file (-: standard input).")]
internal sealed class SolveVerb : BatchFlags
{
    [Option(
        "method",
        MetaValue = "NAME",
        HelpText = "march (the default), newton (the fastest), reference, series, speed-formula or speed-fit."
    )]
    public string? Method { get; set; }

    [Option("order", MetaValue = "N", HelpText = "Order of the series, from 0 to 50 (1).")]
    public string? Order { get; set; }

    [Option("profiles", MetaValue = "FILE", HelpText = "Write the wind at every level to a .csv, .json or .nc file.")]
    public string? Profiles { get; set; }

    [Option(
        "heights",
        MetaValue = "LIST",
        HelpText = "Give the profiles at these heights, such as 10,100,500, not at the levels."
    )]
    public string? Heights { get; set; }

    [Option(
        "snapshots",
        MetaValue = "STEPS",
        HelpText = "Add the plain march's history to the profiles: every STEPS steps, or at a list of steps."
    )]
    public string? Snapshots { get; set; }

    public override string[] Examples =>
        [
            "hbl solve -G 78kt -R 50km --latitude 25N -n 0.4 --drag 0.002",
            "hbl solve -n 0:0.45:0.05 --rossby 100 --plot sweep.png",
            "hbl solve storms.csv --method newton --out winds.csv --profiles levels.csv --heights 10,100,500",
        ];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        var request = ReadRequest(terminal, Profiles);
        var method = FlagValue.Choice<Method>("--method", Method);
        bool writesProfiles = Profiles is not null || request.WritesNetCdf(terminal);
        if (!writesProfiles && (Heights ?? Snapshots) is not null)
        {
            throw new UsageException(
                $"{(Heights is null ? "--snapshots" : "--heights")} shapes the profiles, and would have no effect; add --profiles FILE"
            );
        }

        if (Order is not null && method != Gpu.Host.Method.Series)
            throw new UsageException("--order belongs to the series, and would have no effect; add --method series");

        double[]? heights = ReadHeights();
        var options = ReadOptions(method, Order, request) with
        {
            KeepProfiles = writesProfiles || Plot is not null,
            SnapshotSteps = ReadSnapshots(),
        };
        using var source = OpenSource(request, terminal, cancellation);
        if (SeriesMethod.Refusal(method, source.Common) is { } refusal)
            throw new UsageException(refusal);
        using var solver = OpenSolver(options);
        if (Snapshots is not null && !Plain)
            terminal.Note("snapshots are steps of the plain march, so this run is not accelerated");

        List<(string, object)> settings = method == Gpu.Host.Method.Series ? [("order", options.SeriesOrder)] : [];
        settings.AddRange(heights is null ? [] : [("heights_m", heights)]);
        settings.AddRange(Snapshots is null ? [] : [("snapshots", Snapshots)]);
        var report = new SolveReport(source, options, new(heights, options.Domain.Points, Snapshots is not null));
        return new TableRun<ColumnResult>(source, solver, report, request, terminal).Execute(
            Describe("solve", FlagValue.Word(method), solver, settings),
            cancellation
        );
    }

    private double[]? ReadHeights()
    {
        double[]? heights = Heights is null
            ? null
            : ValueList.Parse("--heights", Heights, Dimension.Length).ToArray("--heights", Domain.MostPoints);
        return heights?.Min() is < 0 and var lowest
            ? throw new UsageException($"--heights has {lowest} m; heights are above the ground, so at least 0")
            : heights;
    }

    private IEnumerable<int>? ReadSnapshots()
    {
        if (Snapshots is null)
            return null;
        double[] steps = ValueList
            .Parse("--snapshots", Snapshots, Dimension.None)
            .ToArray("--snapshots", MarchMethod.MostSnapshots);
        if (steps is [< 1] || steps.Any(step => step is < 0 or > int.MaxValue || !double.IsInteger(step)))
        {
            throw new UsageException(
                $"--snapshots is '{Snapshots}'; give a whole number of steps above 0, such as 2750, or a list of steps"
            );
        }

        return steps is [var interval]
            ? Enumerable.Range(0, MarchMethod.MostSnapshots).Select(count => (int)Math.Min(count * interval, int.MaxValue))
            : steps.Select(step => (int)step).Distinct().Order();
    }
}
