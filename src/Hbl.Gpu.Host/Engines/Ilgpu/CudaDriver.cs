using System.Runtime.InteropServices;
using ILGPU.Runtime.Cuda;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>Asks NVIDIA's driver itself whether it starts, since ILGPU hides the reason when it does not.</summary>
internal static unsafe class CudaDriver
{
    private const int Stub = 34;
    private const int NoDevice = 100;

    /// <summary>Why CUDA cannot be used; null if it can.</summary>
    public static DriverProblem? Problem()
    {
        nint library = DriverLibraries.Load("cuda");
        if (library == 0 || !NativeLibrary.TryGetExport(library, "cuInit", out nint start))
            return new("no NVIDIA driver was found");
        return ((delegate* unmanaged<uint, int>)start)(0) switch
        {
            0 => null,
            NoDevice => new("the NVIDIA driver finds no GPU"),
            Stub => new($"no NVIDIA driver was found: {Describe(Stub)}"),
            var code => new($"the NVIDIA driver failed to start: {Describe(code)}", IsFault: true),
        };
    }

    /// <summary>Whether a GPU shares the CPU's memory, which ILGPU does not ask.</summary>
    public static bool IsIntegrated(int device)
    {
        const int Integrated = 18;
        int value = 0;
        return NativeLibrary.TryGetExport(DriverLibraries.Load("cuda"), "cuDeviceGetAttribute", out nint ask)
            && ((delegate* unmanaged<int*, int, int, int>)ask)(&value, Integrated, device) == 0
            && value != 0;
    }

    public static string Describe(int code) =>
        Invariant($"CUDA error {code}")
        + code switch
        {
            Stub => " (the libcuda.so that was found is the toolkit's stub, and not the driver)",
            46 => " (the GPU is busy, or held by another program in exclusive mode)",
            221 => " (the driver's compiler, libnvidia-ptxjitcompiler.so.1, was not found)",
            223 => " (the driver's compiler is switched off; unset CUDA_DISABLE_PTX_JIT)",
            802 => " (the system is not ready; a machine with NVSwitch needs nvidia-fabricmanager running)",
            803 => " (the driver's library and its kernel module do not match; restart the machine after a driver upgrade)",
            804 => " (this GPU cannot use the forward-compatible driver library; use the one that came with the driver)",
            _ => Enum.IsDefined((CudaError)code) ? $" ({(CudaError)code})" : "",
        };
}
