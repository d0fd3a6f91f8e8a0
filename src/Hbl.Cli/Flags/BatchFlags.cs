using CommandLine;

namespace Hbl.Cli;

/// <summary>The flags of the verbs that take many columns through a device.</summary>
internal abstract class BatchFlags : ColumnFlags
{
    [Value(0)]
    public string? File { get; set; }

    [Option("plain", HelpText = "March with no acceleration, step for step as in the paper.")]
    public bool Plain { get; set; }

    [Option(
        "device",
        MetaValue = "NAME",
        HelpText = "auto (a GPU if there is one, else cpu), cuda[:i], opencl[:i], cpu or ilgpu-cpu."
    )]
    public string? Device { get; set; }

    [Option("threads", MetaValue = "COUNT", HelpText = "CPU threads (all).")]
    public string? Threads { get; set; }

    [Option("precision", MetaValue = "KIND", HelpText = "double (the default) or single.")]
    public string? Precision { get; set; }

    [Option("tolerance", MetaValue = "SIZE", HelpText = "On the greatest non-dimensional du/dtau and dv/dtau (1e-8).")]
    public string? Tolerance { get; set; }

    [Option("max-steps", MetaValue = "COUNT", HelpText = "Give a column up after this many steps (20000000).")]
    public string? MaxSteps { get; set; }

    [Option(
        "shard",
        MetaValue = "I/N",
        HelpText = "Take share I, from 0, of N; auto reads it from Slurm or MPI. hbl merge joins the parts."
    )]
    public string? Shard { get; set; }

    [Option("resume", HelpText = "Complete an interrupted run's files.")]
    public bool Resume { get; set; }

    public override string Operands => "[FILE] [FLAGS]";

    protected RunRequest ReadRequest(Terminal terminal, string? profiles = null)
    {
        var shard = Cli.Shard.Parse(Shard, terminal.Variable);
        return new(shard.Name(Out == "-" ? null : Out), shard.Name(profiles), Format, shard.Name(Plot), shard, Resume);
    }

    protected SolverOptions ReadOptions(Method method, string? order, RunRequest request)
    {
        var usual = new SolverOptions();
        var precision = FlagValue.Choice<Precision>("--precision", Precision);
        string device = Device?.ToLowerInvariant() ?? usual.Device;
        bool usesKernels = method is Method.March or Method.Newton;
        if (Plain && method != Method.March)
        {
            throw new UsageException(
                "--plain belongs to the march, and would have no effect; leave it out, or use --method march"
            );
        }

        if (!usesKernels && precision == Gpu.Host.Precision.Single)
        {
            throw new UsageException(
                "--precision single belongs to the march and to newton, and would have no effect; leave it out"
            );
        }

        return new()
        {
            Method = method,
            Plain = Plain,
            Device = usesKernels ? request.Shard.Spread(device, () => Devices.UsableGpus(device, precision)) : device,
            Threads = FlagValue.Whole("--threads", Threads) ?? usual.Threads,
            Precision = precision,
            Domain = ReadDomain(),
            Tolerance = FlagValue.Number("--tolerance", Tolerance) ?? usual.Tolerance,
            MaxSteps = FlagValue.Whole("--max-steps", MaxSteps) ?? usual.MaxSteps,
            SeriesOrder = FlagValue.Whole("--order", order) ?? usual.SeriesOrder,
        };
    }

    protected CaseSource OpenSource(
        RunRequest request,
        Terminal terminal,
        CancellationToken cancellation,
        Parameter? ignored = null
    )
    {
        if (File is not null && !Path.Exists(File) && (Dimension.Length.Factor(File) ?? Dimension.Speed.Factor(File)) is not null)
            throw new UsageException($"'{File}' is a stray unit; write a value and its unit without a space, as in 50km");
        var input = File is null
            ? null
            : new InputFile(
                File == "-" ? terminal.OpenInput() : DelimitedFile.Open(File),
                File == "-" ? "standard input" : File,
                needsWhole: request.WritesFiles || request.Plot is not null,
                cancellation
            );
        try
        {
            return new(ParameterFlags(), input, ignored, terminal);
        }
        catch
        {
            input?.Dispose();
            throw;
        }
    }

    protected static ColumnSolver OpenSolver(SolverOptions options) => UsageException.Guard(() => new ColumnSolver(options));

    /// <summary>What a result records, with the verb's own settings last.</summary>
    protected static Provenance Describe(string verb, string method, ColumnSolver solver, IEnumerable<(string, object)> more)
    {
        var options = solver.Options;
        return new(
            verb,
            method,
            solver.Device.Name.Split(':')[0],
            [
                .. Settings(options.Domain),
                ("plain", options.Plain || options.SnapshotSteps is not null),
                ("precision", FlagValue.Word(options.Precision)),
                ("tolerance", options.Tolerance),
                ("max_steps", options.MaxSteps),
                .. more,
            ]
        );
    }
}
