using ILGPU;
using ILGPU.Runtime;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>Device memory that is kept from batch to batch, and grows when one needs more.</summary>
internal sealed class DeviceBuffer<T>(Accelerator accelerator) : IDisposable
    where T : unmanaged
{
    private MemoryBuffer1D<T, Stride1D.Dense>? buffer;

    /// <exception cref="InsufficientMemoryException">The device has no room.</exception>
    public ArrayView<T> Take(long length)
    {
        if (buffer is null || buffer.Length < length)
        {
            Dispose();
            try
            {
                buffer = accelerator.Allocate1D<T>(Math.Max(1, length));
            }
            catch (Exception failure) when (DriverErrors.IsOutOfMemory(failure))
            {
                throw new InsufficientMemoryException(DriverErrors.Describe(failure), failure);
            }
        }

        return buffer.View.BaseView.SubView(0, Math.Max(1, length));
    }

    public void Dispose()
    {
        buffer?.Dispose();
        buffer = null;
    }
}
