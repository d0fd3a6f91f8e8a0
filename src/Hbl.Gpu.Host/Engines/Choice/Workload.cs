using System.Numerics;
using System.Runtime.Intrinsics;

namespace Hbl.Gpu.Host.Engines.Choice;

/// <summary>
/// What one problem costs on the default grid, in double precision. The counts are the simulated driver's, and the times were
/// measured on one core with AVX2.
/// </summary>
/// <param name="CoreSeconds">The kernels' time on the CPU.</param>
/// <param name="Instructions">A GPU's instructions, with those that idle lanes wait for.</param>
/// <param name="Doubles">Those of them in double precision.</param>
/// <param name="Bytes">The traffic to and from its global memory.</param>
internal sealed record Workload(double CoreSeconds, double Instructions, double Doubles, double Bytes)
{
    /// <summary>About how long a GPU takes to start and to compile its kernels. A choice may not depend on the cache.</summary>
    public const double GpuStart = 4;

    /// <summary>Safety factor on a GPU's time: the roofline leaves out latency, and no real GPU has checked it.</summary>
    private const double SafetyFactor = 2;

    /// <summary>Resident threads that a multiprocessor needs to reach its peak rates.</summary>
    private const int ThreadsToFill = 256;

    /// <summary>Host threads that feed a GPU.</summary>
    public const int Feeders = 3;

    public static Workload Newton { get; } = new(5.5e-6, 0.37e6, 0.1e6, 0.25e6) { MaxAtOnce = 4096 };

    public static Workload MixingLength { get; } = new(6e-5, 0.95e6, 0.44e6, 0.32e6) { MaxAtOnce = Newton.MaxAtOnce };

    public static Workload EasyMarch { get; } = new(7e-5, 2.7e6, 0.38e6, 0.63e6);

    public static Workload MarchNearSwitch { get; } = new(6e-4, 33e6, 4.5e6, 3.3e6) { ThreadsEach = 6 };

    public static Workload PlainMarch { get; } = new(1.9, 1.3e11, 4.7e10, 1e6) { ThreadsEach = 200, MaxAtOnce = 2000 };

    public static Workload Vortex { get; } = new(2.2e-4, 16e6, 3.9e6, 12e6) { HostSeconds = 3e-5 };

    /// <summary>Reading, packing and writing, which fall to the host on any device.</summary>
    public double HostSeconds { get; init; } = 5e-6;

    /// <summary>The maximum number of problems in a launch.</summary>
    public int MaxAtOnce { get; init; } = 32_768;

    public int ThreadsEach { get; init; } = 1;

    private static double VectorBits => Vector512.IsHardwareAccelerated ? 512 : 8 * Vector<byte>.Count;

    /// <summary>The same, scaled by a grid's relative cost.</summary>
    public Workload Times(double size) =>
        this with
        {
            CoreSeconds = size * CoreSeconds,
            Instructions = size * Instructions,
            Doubles = size * Doubles,
            Bytes = size * Bytes,
        };

    /// <summary>The seconds for each problem on all the CPU's threads.</summary>
    public double OnCpu(DeviceOptions options) =>
        (Narrowing(options) * CoreSeconds * 256 / VectorBits + HostSeconds) / Cores(options);

    /// <summary>The seconds for each problem on a GPU, once it has started: a roofline estimate, with a margin.</summary>
    public double OnGpu(DeviceOptions options, GpuRates gpu)
    {
        double doubles = options.Precision == Precision.Single ? 0 : Doubles / gpu.Doubles;
        double min = Math.Max(Math.Max(Instructions / gpu.Instructions, doubles), Narrowing(options) * Bytes / gpu.Bytes);
        double atOnce = Math.Min(MaxAtOnce, Math.Min(options.MostAtOnce ?? MaxAtOnce, options.ExpectedCount ?? MaxAtOnce));
        double filled = Math.Min(1, atOnce * ThreadsEach / (gpu.Multiprocessors * ThreadsToFill));
        return Math.Max(SafetyFactor * min / filled, HostSeconds / Math.Min(Cores(options), Feeders));
    }

    private static int Cores(DeviceOptions options) => Math.Min(options.Threads, Environment.ProcessorCount);

    private static double Narrowing(DeviceOptions options) => options.Precision == Precision.Single ? 0.5 : 1;
}
