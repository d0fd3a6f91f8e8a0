using CommandLine;
using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Winds;

/// <summary>A verb that takes many columns through a device.</summary>
internal abstract class ColumnBatchVerb : ColumnVerb, IBatchFlags
{
    protected const string OrderHelp = "Order of the series, from 0 to 50 (1).";

    [Value(0, Hidden = true)]
    public string? ColumnFile { get; init; }

    [Option("plain", HelpText = "March with no acceleration. Under a constant K it takes the paper's own steps.")]
    public bool Plain { get; init; }

    [Option("tolerance", MetaValue = "SIZE", HelpText = "On the greatest non-dimensional du/dtau and dv/dtau (1e-8).")]
    public Flag? Tolerance { get; init; }

    [Option("max-steps", MetaValue = "COUNT", HelpText = "Give a column up after this many steps (20000000).")]
    public Flag? MaxSteps { get; init; }

    public Flag? Device { get; init; }

    public Flag? Threads { get; init; }

    public Flag? PrecisionName { get; init; }

    public Flag? ShardFlag { get; init; }

    public bool Resume { get; init; }

    public override string Usage => "[FILE] [FLAGS]";

    /// <summary>Opens a solver, unless its method covers none of the columns.</summary>
    protected static ColumnSolver OpenSolver(SolverOptions options, ColumnCases cases)
    {
        if (options.Refusal(cases.Common) is { } error)
            throw new UsageException(error);
        return UsageException.Guard(() => new ColumnSolver(options));
    }

    protected InputFile? OpenFile(RunRequest request, Terminal terminal, CancellationToken cancellation) =>
        CaseSource.OpenFile(ColumnFile, ColumnParameters.All, request, terminal, cancellation);

    protected SolverOptions ReadOptions(Method method, DeviceOptions where, Flag? order, Terminal terminal)
    {
        CheckEffects(method, where.Precision, terminal);
        var defaults = new SolverOptions();
        return new()
        {
            Method = method,
            Plain = Plain,
            Device = where.Device,
            Threads = where.Threads,
            Precision = where.Precision,
            ExpectedCount = where.ExpectedCount,
            PrefersGpu = where.PrefersGpu,
            AllowsFallback = where.AllowsFallback,
            Rank = where.Rank,
            Log = where.Log,
            Domain = ReadDomain(),
            Tolerance = Tolerance?.Number() ?? defaults.Tolerance,
            MaxSteps = MaxSteps?.Whole() ?? defaults.MaxSteps,
            SeriesOrder = order?.Whole() ?? defaults.SeriesOrder,
        };
    }

    /// <summary>What a result records, with the verb's own settings last.</summary>
    protected Provenance Describe(Enum method, ColumnSolver solver, params IEnumerable<(string, object)> more)
    {
        var options = solver.Options;
        List<(string, object)> settings =
        [
            .. Settings(options.Domain),
            ("plain", options.Plain || options.SnapshotSteps is not null),
            ("precision", TextFormat.Of(options.Precision)),
            ("tolerance", options.Tolerance),
            ("max_steps", options.MaxSteps),
            .. more,
        ];
        return ResultFields.Describe(Name, TextFormat.Of(method), new(() => solver.Device.Name), settings);
    }

    private void CheckEffects(Method method, Precision precision, Terminal terminal)
    {
        if (Plain && method != Method.March)
        {
            throw new UsageException(
                "--plain belongs to the march, and would have no effect; leave it out, or use --method march"
            );
        }
        if (method is Method.March or Method.Newton)
            return;
        if (precision == Precision.Single)
        {
            throw new UsageException(
                "--precision single belongs to the march and to newton, and would have no effect; leave it out"
            );
        }

        string name = TextFormat.Of(method);
        terminal.WarnIfGiven($"with --method {name}; it belongs to the march and to newton", Tolerance, MaxSteps);
        if (method != Method.Reference)
            terminal.WarnIfGiven($"with --method {name}, which is for an infinite column", TopBoundaryName);
    }
}
