using System.Diagnostics;
using System.Text;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>Turns what ILGPU and the drivers report into messages.</summary>
internal static class DriverErrors
{
    private const string LogKey = "build log";
    private const int LongestLog = 4000;

    /// <summary>ILGPU and the drivers under it report failure with exceptions of many unrelated types.</summary>
    public static bool IsDeviceFailure(Exception failure) => failure is not (DeviceException or OperationCanceledException);

    public static bool IsOutOfMemory(Exception failure) =>
        failure.GetBaseException()
            is OutOfMemoryException
                or CudaException { Error: nameof(CudaError.CUDA_ERROR_OUT_OF_MEMORY) }
                or CLException { Error: CLError.CL_MEM_OBJECT_ALLOCATION_FAILURE or CLError.CL_INVALID_BUFFER_SIZE };

    /// <summary>The driver's code, which ILGPU keeps out of its messages, and any log of a failed build.</summary>
    public static string Describe(Exception failure)
    {
        string text = failure.GetBaseException() switch
        {
            CLException openCl => Invariant($"OpenCL error {(int)openCl.Error} ({openCl.Error})"),
            CudaException cuda when Enum.TryParse(cuda.Error, out CudaError code) => CudaDriver.Describe((int)code),
            var other => other.Message.TrimEnd('.'),
        };
        return failure.Data[LogKey] is string { Length: > 0 } log ? $"{text}; the build log is:\n{log}\n" : text;
    }

    /// <summary>Builds a kernel, and keeps with any failure the log that ILGPU writes only to <see cref="Trace"/>.</summary>
    public static T WithBuildLog<T>(Func<T> build)
    {
        var log = new StringBuilder();
        using var listener = new TextWriterTraceListener(new StringWriter(log));
        Trace.Listeners.Add(listener);
        try
        {
            return build();
        }
        catch (Exception failure)
        {
            failure.Data[LogKey] = log.ToString(0, Math.Min(log.Length, LongestLog)).Trim().TrimEnd('\0');
            throw;
        }
        finally
        {
            Trace.Listeners.Remove(listener);
        }
    }
}

/// <summary>Why a kind of device cannot be used.</summary>
/// <param name="Reason">In words.</param>
/// <param name="IsFault">Whether a driver failed, and the machine does not just lack such a device.</param>
internal sealed record DriverProblem(string Reason, bool IsFault = false);
