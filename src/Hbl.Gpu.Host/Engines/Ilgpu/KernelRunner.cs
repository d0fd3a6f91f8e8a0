using System.Reflection;
using Hbl.Gpu.Kernels.Launch;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>
/// Owns an ILGPU accelerator: compiles kernels once, fits batches to its memory, lets one at a time use it, and keeps launches
/// short.
/// </summary>
internal sealed class KernelRunner(Context context, Accelerator accelerator, DeviceInfo device) : IDisposable
{
    private const int ThreadsPerUnit = 2048;
    private const int MinCapacity = 4096;
    private const int MaxCapacity = 1 << 18;

    /// <summary>The threads of a group in which each takes a problem.</summary>
    public const int ProblemsPerGroup = 64;

    private readonly Accelerator accelerator = accelerator;
    private readonly KernelCache cache = new(accelerator, KernelStore.OfUser());
    private readonly Dictionary<MethodInfo, Kernel> kernels = [];
    private readonly Dictionary<MethodInfo, LaunchPacer> pacers = [];
    private readonly List<IDisposable> buffers = [];
    private readonly Lock turn = new();

    public Accelerator Accelerator => accelerator;

    public DeviceInfo Device => device;

    /// <summary>
    /// The threads that a GPU holds at once. OpenCL reports one group for each compute unit, which holds several.
    /// </summary>
    public int? Capacity =>
        accelerator switch
        {
            _ when !device.IsGpu => null,
            CudaAccelerator => accelerator.MaxNumThreads,
            _ => Math.Clamp(accelerator.NumMultiprocessors * ThreadsPerUnit, MinCapacity, MaxCapacity),
        };

    /// <summary>
    /// What one launch may take: half of the free memory, within reach of 32-bit indices. OpenCL does not say what is free, and
    /// promises a quarter of all in one piece.
    /// </summary>
    public long BatchBytes { get; set; } =
        accelerator is CudaAccelerator cuda
            ? Math.Min(cuda.GetFreeMemory() / 2, 7L << 30)
            : Math.Min(accelerator.MemorySize / 4, 2L << 30);

    /// <summary>The size of the largest launch so far, in problems.</summary>
    public int LargestPart { get; private set; }

    /// <summary>
    /// A kernel's pacer, which remembers what the device can do. The kernel is loaded, so that no launch is timed with that.
    /// </summary>
    public LaunchPacer Pacer(Delegate entryPoint, int minBudget, int firstProblems)
    {
        Load(entryPoint);
        pacers.TryAdd(entryPoint.Method, new(minBudget, firstProblems));
        return pacers[entryPoint.Method];
    }

    /// <summary>Whether the device can run a kernel with a given group size and shared memory.</summary>
    public bool CanHold(Delegate entryPoint, int threads, int sharedBytes) =>
        threads <= accelerator.MaxNumThreadsPerGroup
        && sharedBytes <= accelerator.MaxSharedMemoryPerGroup
        && GroupSize(Load(entryPoint), threads) == threads;

    public DeviceBuffer<T> Buffer<T>()
        where T : unmanaged
    {
        var buffer = new DeviceBuffer<T>(accelerator);
        buffers.Add(buffer);
        return buffer;
    }

    /// <summary>
    /// Runs problems in even parts that fit, each as its first and its count. Parts shrink if memory runs out after all.
    /// </summary>
    public void InParts(int problems, long bytesEach, Action<int, int> run)
    {
        int first = 0;
        while (first < problems)
        {
            long max = Math.Max(1, BatchBytes / bytesEach);
            long parts = (problems - first + max - 1) / max;
            int count = (int)((problems - first + parts - 1) / parts);
            try
            {
                run(first, count);
                first += count;
                LargestPart = Math.Max(LargestPart, count);
            }
            catch (DeviceException failure) when (DriverErrors.IsOutOfMemory(failure) && BatchBytes > bytesEach / 2)
            {
                BatchBytes = Math.Min(BatchBytes, count * bytesEach) / 2;
                Exclusively(() => buffers.ForEach(buffer => buffer.Dispose()));
            }
        }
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
            catch (Exception failure) when (DriverErrors.IsDeviceFailure(failure))
            {
                throw new DeviceException(
                    $"device {device.Name} ({device.Description}) failed: {DriverErrors.Describe(failure)}.",
                    failure
                );
            }
        }
    }

    public CompiledKernel Compile(Delegate entryPoint)
    {
        var compiled = accelerator.CompileKernel(EntryPointDescription.FromExplicitlyGroupedKernel(entryPoint.Method));
        return compiled switch
        {
            CLCompiledKernel openCl => OpenClRepairs.Patched(openCl),
            PTXCompiledKernel ptx => PtxTuning.Tuned(ptx, entryPoint.Method),
            _ => compiled,
        };
    }

    /// <summary>Launches a thread for each problem.</summary>
    public void Launch(Delegate entryPoint, int problems, params object[] arguments)
    {
        int group = GroupSize(Load(entryPoint), ProblemsPerGroup);
        LaunchGroups(entryPoint, (problems + group - 1) / group, group, arguments);
    }

    public void LaunchGroups(Delegate entryPoint, int groups, int workers, params object[] arguments)
    {
        var kernel = Load(entryPoint);
        kernel.Launch(accelerator.DefaultStream, new KernelConfig(groups, GroupSize(kernel, workers)), arguments);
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

    private Kernel Load(Delegate entryPoint)
    {
        if (kernels.TryGetValue(entryPoint.Method, out var known))
            return known;
        var kernel = LoadCached(entryPoint.Method);
        if (kernel is null)
        {
            var compiled = Compile(entryPoint);
            kernel = DriverErrors.WithBuildLog(() => accelerator.LoadKernel(compiled));
            cache.Keep(entryPoint.Method, compiled);
        }

        kernels.Add(entryPoint.Method, kernel);
        return kernel;
    }

    /// <summary>Null if none is kept, or if the driver no longer takes it.</summary>
    private Kernel? LoadCached(MethodInfo method)
    {
        try
        {
            return cache.Find(method) is { } kept ? DriverErrors.WithBuildLog(() => accelerator.LoadKernel(kept)) : null;
        }
        catch (Exception failure) when (DriverErrors.IsDeviceFailure(failure))
        {
            return null;
        }
    }

    /// <summary>The group for a number of workers: whole warps, and no more than the kernel's registers allow.</summary>
    private int GroupSize(Kernel kernel, int workers)
    {
        int warp = Math.Max(1, accelerator.WarpSize);
        int max = Math.Min(GroupMemory.MaxThreads, accelerator.MaxNumThreadsPerGroup);
        if (accelerator.AcceleratorType != AcceleratorType.CPU)
            max = Math.Min(max, accelerator.EstimateGroupSize(kernel));
        return Math.Min(max, (workers + warp - 1) / warp * warp);
    }
}
