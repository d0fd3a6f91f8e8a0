using Hbl.Gpu.Kernels.Numbers;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>Finds and opens the devices that ILGPU drives: <c>cuda</c>, <c>opencl</c> and <c>ilgpu-cpu</c>.</summary>
internal static class IlgpuCatalog
{
    public static IReadOnlyList<DeviceInfo> List(string kind)
    {
        try
        {
            var (devices, problem) = Find(kind);
            return problem is null
                ? [.. devices.Select((device, index) => Describe(kind, index, device))]
                : [new(kind, "none") { Problem = problem.Reason, IsFaulty = problem.IsFault }];
        }
        catch (Exception failure) when (DriverErrors.IsDeviceFailure(failure))
        {
            return
            [
                new(kind, "none") { Problem = $"its driver failed to start: {DriverErrors.Describe(failure)}", IsFaulty = true },
            ];
        }
    }

    public static IEngine Open(string kind, int index, Precision precision)
    {
        Context? context = null;
        try
        {
            var (devices, problem) = Find(kind);
            if (index >= devices.Count)
            {
                string reason = problem?.Reason ?? Invariant($"the last is {kind}:{devices.Count - 1}");
                throw new DeviceException(
                    Invariant(
                        $"device {kind}:{index} is not available: {reason}. `hbl devices` lists those that are; cpu always is."
                    )
                );
            }

            var info = Describe(kind, index, devices[index]);
            if (precision == Precision.Double && !info.SupportsDouble)
            {
                throw new DeviceException(
                    $"device {info.Name} ({info.Description}) has no double precision; use single precision, or cpu."
                );
            }

            if (devices[index] is CLDevice openCl)
                OpenClRepairs.AllowWithoutGenericAddressSpace(openCl);

            context = Context.Create(builder => Configure(builder));
            var runner = new KernelRunner(context, devices[index].CreateAccelerator(context), info);
            context = null;
            return precision == Precision.Single
                ? new IlgpuEngine<Real32, float>(runner)
                : new IlgpuEngine<Real64, double>(runner);
        }
        catch (Exception failure) when (DriverErrors.IsDeviceFailure(failure))
        {
            throw new DeviceException(
                Invariant(
                    $"device {kind}:{index} failed to start: {DriverErrors.Describe(failure)}. Check its driver, or use cpu."
                ),
                failure
            );
        }
        finally
        {
            context?.Dispose();
        }
    }

    /// <summary>
    /// Full inlining at O2 lets ILGPU infer every address space, which OpenCL devices without the generic one need.
    /// </summary>
    public static Context.Builder Configure(Context.Builder builder) =>
        builder.Optimize(OptimizationLevel.O2).Inlining(InliningMode.Aggressive).EnableAlgorithms();

    // The builder's own Cuda() is avoided: under WSL 2 it sets a library resolver, which .NET allows only once in a process.
    private static (List<Device> Devices, DriverProblem? Problem) Find(string kind)
    {
        DriverLibraries.OfferToIlgpu();
        if (kind == "cuda" && CudaDriver.Problem() is { } problem)
            return ([], problem);

        // The CPU accelerator's barriers are so slow that the smallest group is the fastest.
        List<Device> devices = kind switch
        {
            "cuda" => [.. CudaDevice.GetDevices(device => device is { Architecture: not null, InstructionSet: not null })],
            "opencl" => [.. CLDevice.GetDevices(_ => true).OrderByDescending(IsGpu)],
            _ => [new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 1, numMultiprocessors: 1)],
        };
        if (devices.Count > 0)
            return (devices, null);
        if (OperatingSystem.IsMacOS())
            return ([], new("ILGPU has no GPU on a Mac, which uses cpu"));
        return kind == "cuda"
            ? ([], new("the NVIDIA driver has no GPU that ILGPU supports"))
            : ([], new("no OpenCL platform was found; install the GPU's OpenCL driver, or PoCL for the CPU"));
    }

    private static bool IsGpu(Device device) =>
        device is CudaDevice || (device is CLDevice openCl && openCl.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_GPU));

    private static DeviceInfo Describe(string kind, int index, Device device) =>
        device is CPUDevice
            ? new(kind, "ILGPU's CPU accelerator: slow, for checking the kernels")
            : new(Invariant($"{kind}:{index}"), Invariant($"{device.Name.Trim()}, {device.MemorySize >> 20} MiB"))
            {
                IsGpu = IsGpu(device),
                Rates = IsGpu(device) ? DeviceRates.Of(device) : null,
                SupportsDouble = device is not CLDevice openCl || openCl.Capabilities.Float64,
            };
}
