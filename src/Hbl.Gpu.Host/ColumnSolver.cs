namespace Hbl.Gpu.Host;

/// <summary>Solves columns on one device. It may be used from several threads at once.</summary>
public sealed class ColumnSolver : IDisposable, IBatchWork<ColumnResult>
{
    private readonly IEngine engine;
    private readonly IColumnMethod method;

    /// <summary>Opens the device.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="DeviceException">The named device is missing or cannot be used.</exception>
    public ColumnSolver(SolverOptions? options = null)
        : this(options ?? new(), OpenEngine(options ?? new())) { }

    internal ColumnSolver(SolverOptions options, IEngine engine)
    {
        (Options, this.engine) = (options, engine);
        method = options.Method switch
        {
            Method.March => new MarchMethod(options, engine),
            Method.Newton => new NewtonMethod(options, engine),
            Method.Reference => new ReferenceMethod(options),
            _ => new SeriesMethod(options, engine),
        };
    }

    /// <summary>The options that it was made with.</summary>
    public SolverOptions Options { get; }

    /// <summary>The device in use.</summary>
    public DeviceInfo Device => engine.Device;

    int IBatchWork<ColumnResult>.BatchSize => method.BatchSize;

    // A GPU runs one batch at a time; a few threads are enough to keep it fed, and each holds a large batch.
    int IBatchWork<ColumnResult>.Threads => Device.IsGpu ? Math.Min(Options.Threads, 3) : Options.Threads;

    /// <summary>Solves one column. A bad column gives a result that says so, not an exception.</summary>
    /// <exception cref="DeviceException">The device failed.</exception>
    public ColumnResult Solve(Column column, CancellationToken cancellation = default) => SolveBatch([column], cancellation)[0];

    /// <summary>
    /// Solves any number of columns, a batch at a time, and gives their results in order as they are enumerated.
    /// </summary>
    /// <param name="columns">Read a little ahead of the results, on another thread.</param>
    /// <param name="progress">Told how many columns are done.</param>
    /// <param name="cancellation">Stops the work, in mid-column too.</param>
    /// <exception cref="DeviceException">The device failed.</exception>
    public IEnumerable<ColumnResult> SolveAll(
        IEnumerable<Column> columns,
        IProgress<long>? progress = null,
        CancellationToken cancellation = default
    ) => this.Stream(columns, progress, cancellation);

    /// <summary>Releases the device.</summary>
    public void Dispose() => engine.Dispose();

    ColumnResult[] IBatchWork<ColumnResult>.Run(Column[] columns, CancellationToken cancellation) =>
        SolveBatch(columns, cancellation);

    /// <summary>A solver with other options on the same open device, which stays this one's to release.</summary>
    internal ColumnSolver With(SolverOptions options) => new(options, engine);

    internal ColumnResult[] SolveBatch(Column[] columns, CancellationToken cancellation)
    {
        var results = new ColumnResult[columns.Length];
        List<Column> valid = new(columns.Length);
        for (int index = 0; index < columns.Length; index++)
        {
            if ((ColumnRules.Violation(columns[index], Options.Domain) ?? method.Refusal(columns[index])) is { } violation)
                results[index] = new(columns[index], ColumnStatus.Invalid, violation);
            else
                valid.Add(columns[index]);
        }

        var solved = valid.Count > 0 ? method.Solve(valid, cancellation) : [];
        for (int index = 0, next = 0; index < results.Length; index++)
            results[index] ??= solved[next++];
        return results;
    }

    private static IEngine OpenEngine(SolverOptions options)
    {
        options.ThrowIfInvalid();
        if (options.Method is Method.March or Method.Newton)
            return Devices.Open(options.Device, options.Precision);
        return options.Device is "auto" or "cpu"
            ? Devices.Open("cpu", Precision.Double)
            : throw new ArgumentException(
                $"device is {options.Device}, but only the march and newton methods run there; leave the device out or choose one of those."
            );
    }
}
