using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Choice;
using Hbl.Gpu.Host.Methods;
using Hbl.Model;

namespace Hbl.Gpu.Host;

/// <summary>Solves vortices on one device. It may be used from several threads at once.</summary>
public sealed class VortexSolver : IDisposable, IBatchSolver<Vortex, VortexResult>
{
    /// <summary>The rings times the levels of the default grid.</summary>
    private const double DefaultCells = 128 * 64;

    /// <summary>The numbers that a batch may hold on the host: for a GPU, and for one of the CPU's threads.</summary>
    private const int MaxOnGpu = 40_000_000;
    private const int MaxOnCpu = 200_000;

    /// <summary>A ring's radius and gradient wind are held twice: as they are made, and packed.</summary>
    private const int NumbersPerRing = 4;

    private const int SmallestBatch = 8;
    private const int LargestCpuBatch = 256;

    private readonly IEngine engine;
    private readonly VortexMethod method;
    private readonly bool borrowsEngine;

    /// <summary>Opens the device.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="DeviceException">The named device is missing or cannot be used.</exception>
    public VortexSolver(VortexOptions? options = null)
        : this(options ?? new(), null) { }

    private VortexSolver(VortexOptions options, IEngine? open)
    {
        options.ThrowIfInvalid();
        Options = options;
        borrowsEngine = open is not null;
        engine = open ?? DeviceChoice.Open(options.Where, Workload.Vortex.Times(options.Rings * options.Levels / DefaultCells));
        method = new(options, engine);
    }

    /// <summary>The options that it was made with.</summary>
    public VortexOptions Options { get; }

    /// <summary>The device in use.</summary>
    public DeviceInfo Device => engine.Device;

    /// <inheritdoc/>
    public int BatchSize
    {
        get
        {
            long each = Options.WindCount + NumbersPerRing * Options.Rings;
            long fit = (engine.Capacity is null ? MaxOnCpu : MaxOnGpu) / each;
            return (int)Math.Clamp(fit, SmallestBatch, Math.Min(engine.Capacity ?? LargestCpuBatch, Workload.Vortex.MaxAtOnce));
        }
    }

    /// <inheritdoc/>
    public int Concurrency => Batches.Concurrency(engine, Options.Where);

    /// <summary>Solves one vortex. A bad one gives a result that says so, not an exception.</summary>
    /// <exception cref="DeviceException">The device failed.</exception>
    public VortexResult Solve(Vortex vortex, CancellationToken cancellation = default) => SolveBatch([vortex], cancellation)[0];

    /// <summary>
    /// Solves any number of vortices, a batch at a time, and gives their results in order as they are enumerated.
    /// </summary>
    /// <exception cref="DeviceException">The device failed.</exception>
    public IEnumerable<VortexResult> SolveAll(
        IEnumerable<Vortex> vortices,
        IProgress<long>? progress = null,
        CancellationToken cancellation = default
    ) => this.Stream(vortices, progress, cancellation);

    /// <inheritdoc/>
    public VortexResult[] SolveBatch(IReadOnlyList<Vortex> inputs, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        return method.Solve(inputs, cancellation);
    }

    /// <summary>
    /// A solver with other options on the same open device. It lasts as long as this one, and need not be disposed.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public VortexSolver With(VortexOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new(options with { Where = Options.Where }, engine);
    }

    /// <summary>Releases the device.</summary>
    public void Dispose()
    {
        if (!borrowsEngine)
            engine.Dispose();
    }
}
