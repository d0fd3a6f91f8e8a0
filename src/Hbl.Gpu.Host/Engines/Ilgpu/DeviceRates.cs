using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>Works out a GPU's rates from its properties.</summary>
internal static class DeviceRates
{
    private const double Megahertz = 1e6;

    /// <summary>What a multiprocessor of NVIDIA's issues in a clock: four warps.</summary>
    private const int CudaLanes = 128;

    /// <summary>OpenCL reports none of these, so they are those of a consumer card, per compute unit and clock.</summary>
    private const int OpenClLanes = 64;
    private const int OpenClDoubles = 2;
    private const int OpenClBytes = 4;

    /// <summary>Intel counts each of its small execution units as a compute unit.</summary>
    private const double IntelFraction = 1.0 / 8;

    /// <summary>CL_DEVICE_HOST_UNIFIED_MEMORY.</summary>
    private const CLDeviceInfoType UnifiedMemory = (CLDeviceInfoType)0x1035;

    public static GpuRates? Of(Device device) =>
        device switch
        {
            CudaDevice cuda => Of(cuda),
            CLDevice openCl => Of(openCl),
            _ => null,
        };

    private static GpuRates Of(CudaDevice device)
    {
        // Only the cards for data centres have many lanes in double precision.
        int doubles = (device.Architecture?.Major, device.Architecture?.Minor) switch
        {
            (9 or 10, _) => 64,
            (6 or 7 or 8, 0) => 32,
            _ => 2,
        };
        double clocks = device.NumMultiprocessors * (device.ClockRate * Megahertz);

        // Memory moves data on both edges of its clock.
        double bytes = 2 * device.MemoryClockRate * Megahertz * device.MemoryBusWidth / 8;
        return new(
            device.NumMultiprocessors,
            CudaLanes * clocks,
            doubles * clocks,
            bytes,
            CudaDriver.IsIntegrated(device.DeviceId)
        );
    }

    private static GpuRates Of(CLDevice device)
    {
        int units = (int)Math.Ceiling(device.NumMultiprocessors * (device.Vendor == CLDeviceVendor.Intel ? IntelFraction : 1));
        double clocks = units * (device.ClockRate * Megahertz);
        bool isIntegrated =
            CLAPI.CurrentAPI.GetDeviceInfo(device.DeviceId, UnifiedMemory, out int unified) == CLError.CL_SUCCESS && unified != 0;
        return new(units, OpenClLanes * clocks, OpenClDoubles * clocks, OpenClBytes * clocks, isIntegrated);
    }
}
