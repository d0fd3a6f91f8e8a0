using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Choice;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Host.Methods;
using Hbl.Model;

namespace Hbl.Gpu.Host;

/// <summary>Solves columns on one device. It may be used from several threads at once.</summary>
public sealed class ColumnSolver : IDisposable, IBatchSolver<Column, ColumnResult>
{
    private readonly IColumnMethod method;
    private bool borrowsEngine;

    /// <summary>Opens the device.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="DeviceException">The named device is missing or cannot be used.</exception>
    public ColumnSolver(SolverOptions? options = null)
        : this(options ?? new(), OpenEngine(options ?? new())) { }

    internal ColumnSolver(SolverOptions options, IEngine engine)
    {
        Options = options;
        Engine = engine;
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
    public DeviceInfo Device => Engine.Device;

    /// <inheritdoc/>
    public int BatchSize => method.BatchSize;

    /// <inheritdoc/>
    public int Concurrency => Batches.Concurrency(Engine, Options.Where);

    internal IEngine Engine { get; }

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
    public void Dispose()
    {
        if (!borrowsEngine)
            Engine.Dispose();
    }

    /// <summary>
    /// A solver with other options on the same open device and in the same precision, whose kernels need no compiling again. It
    /// lasts as long as this one, and need not be disposed.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public ColumnSolver With(SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.ThrowIfInvalid();
        return new(options with { Device = Options.Device, Precision = Options.Precision }, Engine) { borrowsEngine = true };
    }

    /// <inheritdoc/>
    public ColumnResult[] SolveBatch(IReadOnlyList<Column> inputs, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        var results = new ColumnResult[inputs.Count];
        List<Column> valid = new(results.Length);
        for (int index = 0; index < results.Length; index++)
        {
            if ((ColumnRules.Violation(inputs[index], Options.Domain) ?? Options.Refusal(inputs[index])) is { } violation)
                results[index] = new(inputs[index], ColumnStatus.Invalid, violation);
            else
                valid.Add(inputs[index]);
        }

        var solved = valid.Count > 0 ? method.Solve(valid, cancellation) : [];
        int next = 0;
        for (int index = 0; index < results.Length; index++)
            results[index] ??= solved[next++];
        return results;
    }

    /// <summary>A solver on the device that is now in use, whose failure is an error.</summary>
    internal ColumnSolver WithoutFallback() =>
        Engine is FallbackEngine fallback ? new(Options, fallback.Current) { borrowsEngine = true } : this;

    private static Workload WorkloadOf(SolverOptions options)
    {
        double size = (double)options.Domain.Points / Domain.DefaultPoints;
        if (options.Expected == ExpectedColumns.MixingLength)
            return Workload.MixingLength.Times(size);
        if (options.Method == Method.Newton)
            return Workload.Newton.Times(size);

        // The plain march's steps grow as the square of its levels. One with snapshots is alone in its batch.
        if (options.SnapshotSteps is not null)
            return Workload.PlainMarch.Times(size * size * size) with { MaxAtOnce = 1 };
        if (options.Plain)
            return Workload.PlainMarch.Times(size * size * size);
        return options.Expected == ExpectedColumns.NearSwitch ? Workload.MarchNearSwitch : Workload.EasyMarch.Times(size);
    }

    private static IEngine OpenEngine(SolverOptions options)
    {
        options.ThrowIfInvalid();
        if (options.Method is Method.March or Method.Newton)
            return DeviceChoice.Open(options.Where, WorkloadOf(options));
        return options.Device is "auto" or "cpu"
            ? CpuEngines.Create(Precision.Double)
            : throw new ArgumentException(
                $"device is {options.Device}, but only the march and newton methods run there; "
                    + "leave the device out or choose one of those."
            );
    }
}
