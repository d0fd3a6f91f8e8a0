using System.Runtime.InteropServices;
using ILGPU.Runtime.Cuda;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>Asks NVIDIA's driver itself whether it starts, since ILGPU hides the reason when it does not.</summary>
internal static unsafe class CudaDriver
{
    private const int NoDevice = 100;

    /// <summary>Why CUDA cannot be used; null if it can.</summary>
    public static string? Problem()
    {
        nint library = DriverLibraries.Load("cuda");
        if (library == 0 || !NativeLibrary.TryGetExport(library, "cuInit", out nint start))
            return "no NVIDIA driver was found";
        return ((delegate* unmanaged<uint, int>)start)(0) switch
        {
            0 => null,
            NoDevice => "the NVIDIA driver finds no GPU",
            var code => $"the NVIDIA driver failed to start: {Describe(code)}",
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

    /// <summary>Whether a <see cref="Problem"/> is a fault, and not just a machine without an NVIDIA GPU.</summary>
    public static bool IsFault(string problem) => problem.Contains("failed", StringComparison.Ordinal);

    public static string Describe(int code) =>
        Invariant($"CUDA error {code}")
        + code switch
        {
            46 => " (the GPU is busy, or held by another program in exclusive mode)",
            803 => " (the driver's library and its kernel module do not match; restart the machine after a driver upgrade)",
            804 => " (this GPU cannot use the forward-compatible driver library; use the one that came with the driver)",
            _ => Enum.IsDefined((CudaError)code) ? $" ({(CudaError)code})" : "",
        };
}
