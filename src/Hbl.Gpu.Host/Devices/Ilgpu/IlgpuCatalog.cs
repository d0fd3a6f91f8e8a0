using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace Hbl.Gpu.Host;

/// <summary>Finds and opens the devices that ILGPU drives: <c>cuda</c>, <c>opencl</c> and <c>ilgpu-cpu</c>.</summary>
internal static class IlgpuCatalog
{
    public static IReadOnlyList<DeviceInfo> List(string kind)
    {
        try
        {
            using var context = CreateContext(kind);
            return Of(context, kind) is { Count: > 0 } devices
                ? [.. devices.Select((device, index) => Describe(kind, index, device))]
                : [new(kind, "none") { Problem = WhyNone(kind) }];
        }
        catch (Exception failure) when (IsDeviceFailure(failure))
        {
            return [new(kind, "none") { Problem = $"its driver failed to start: {failure.Message}" }];
        }
    }

    public static IEngine Open(string kind, int index, Precision precision)
    {
        Context? context = null;
        try
        {
            context = CreateContext(kind);
            var devices = Of(context, kind);
            if (index >= devices.Count)
            {
                string reason = devices.Count == 0 ? WhyNone(kind) : Invariant($"the last is {kind}:{devices.Count - 1}");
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

            var runner = new KernelRunner(context, devices[index].CreateAccelerator(context), info);
            context = null;
            return precision == Precision.Single
                ? new IlgpuEngine<Real32, float>(runner)
                : new IlgpuEngine<Real64, double>(runner);
        }
        catch (Exception failure) when (IsDeviceFailure(failure))
        {
            throw new DeviceException(
                Invariant(
                    $"device {kind}:{index} failed to start: {failure.Message.TrimEnd('.')}. Check its driver, or use cpu."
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

    /// <summary>ILGPU and the drivers under it report failure with exceptions of many unrelated types.</summary>
    public static bool IsDeviceFailure(Exception failure) => failure is not (DeviceException or OperationCanceledException);

    private static Context CreateContext(string kind) =>
        Context.Create(builder =>
        {
            Configure(builder);
            OpenClRepairs.FindVersionedLoader();
            if (kind == "cuda")
                builder.Cuda();
            else if (kind == "opencl")
                builder.OpenCL(_ => true);
            else // Its barriers are so slow that the smallest group is the fastest.
                builder.CPU(new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 1, numMultiprocessors: 1));
        });

    private static List<Device> Of(Context context, string kind) =>
        [.. context.Devices.Where(device => device is CPUDevice == (kind == "ilgpu-cpu")).OrderByDescending(IsGpu)];

    private static bool IsGpu(Device device) =>
        device is CudaDevice || (device is CLDevice openCl && openCl.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_GPU));

    private static DeviceInfo Describe(string kind, int index, Device device) =>
        device is CPUDevice
            ? new(kind, "ILGPU's CPU accelerator: slow, for checking the kernels")
            : new(Invariant($"{kind}:{index}"), Invariant($"{device.Name.Trim()}, {device.MemorySize >> 20} MiB"))
            {
                IsGpu = IsGpu(device),
                SupportsDouble = device is not CLDevice openCl || openCl.Capabilities.Float64,
            };

    private static string WhyNone(string kind) =>
        kind == "cuda"
            ? "no NVIDIA driver with a usable GPU was found"
            : "no OpenCL platform was found; install the GPU's OpenCL driver, or PoCL for the CPU";
}
