using System.Diagnostics;
using System.Reflection;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime;

namespace Hbl.Gpu.Host;

/// <summary>
/// Owns an ILGPU accelerator: compiles kernels once, lets one batch at a time use it, and keeps launches short.
/// </summary>
internal sealed class KernelRunner(Context context, Accelerator accelerator, DeviceInfo device) : IDisposable
{
    /// <summary>A display's watchdog resets the GPU after about 2 s in one launch.</summary>
    private static readonly TimeSpan LaunchTime = TimeSpan.FromSeconds(0.1);

    private readonly Dictionary<MethodInfo, Kernel> kernels = [];
    private readonly Lock turn = new();

    public Accelerator Accelerator => accelerator;

    public DeviceInfo Device => device;

    /// <summary>What one batch may take: a quarter of the device's memory, and no more than 32-bit indices reach.</summary>
    public long BatchBytes { get; set; } = Math.Min(accelerator.MemorySize / 4, 1L << 30);

    public int Launches { get; private set; }

    /// <summary>
    /// The next launch's steps, from the time that the last took. Columns only finish, so steps only get cheaper.
    /// </summary>
    public static int NextBudget(int budget, TimeSpan taken) =>
        (int)Math.Clamp(budget * Math.Min(8, LaunchTime / taken), 1, 1_000_000);

    public int ColumnsThatFit(long bytesEach) => (int)Math.Max(1, BatchBytes / bytesEach);

    /// <summary>The group for a number of workers: whole warps, and no more than the kernel's registers allow.</summary>
    public int GroupSize(Kernel kernel, int workers)
    {
        int warp = Math.Max(1, accelerator.WarpSize),
            most = Math.Min(GroupMemory.MostThreads, accelerator.MaxNumThreadsPerGroup);
        if (accelerator.AcceleratorType != AcceleratorType.CPU)
            most = Math.Min(most, accelerator.EstimateGroupSize(kernel));
        return Math.Min(most, (workers + warp - 1) / warp * warp);
    }

    public void Exclusively(Action work)
    {
        lock (turn)
        {
            try
            {
                using var binding = accelerator.BindScoped();
                work();
            }
            catch (Exception failure) when (IlgpuCatalog.IsDeviceFailure(failure))
            {
                throw new DeviceException(
                    $"device {device.Name} ({device.Description}) failed: {failure.GetBaseException().Message.TrimEnd('.')}.",
                    failure
                );
            }
        }
    }

    public CompiledKernel Compile(Delegate entryPoint)
    {
        var compiled = accelerator.CompileKernel(EntryPointDescription.FromExplicitlyGroupedKernel(entryPoint.Method));
        return compiled is CLCompiledKernel openCl ? OpenClRepairs.Mended(openCl) : compiled;
    }

    public Kernel Load(Delegate entryPoint) =>
        kernels.TryGetValue(entryPoint.Method, out var known)
            ? known
            : kernels[entryPoint.Method] = accelerator.LoadKernel(Compile(entryPoint));

    /// <summary>Calls <paramref name="launch"/> with a budget of steps until it says that nothing is left running.</summary>
    public void Repeat(int firstBudget, Func<int, bool> launch, CancellationToken cancellation)
    {
        bool running = true;
        for (int budget = firstBudget; running; Launches++)
        {
            cancellation.ThrowIfCancellationRequested();
            long start = Stopwatch.GetTimestamp();
            running = launch(budget);
            budget = NextBudget(budget, Stopwatch.GetElapsedTime(start));
        }
    }

    public void Dispose()
    {
        try
        {
            accelerator.Dispose();
            context.Dispose();
        }
        catch (AcceleratorException)
        {
            // A device that has failed may fail again here, which must not hide the first error.
        }
    }
}
