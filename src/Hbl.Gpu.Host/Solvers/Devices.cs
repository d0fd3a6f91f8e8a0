using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Host.Engines.Ilgpu;

namespace Hbl.Gpu.Host;

/// <summary>The devices of this machine.</summary>
public static class Devices
{
    /// <summary>
    /// Every device, GPUs first, and an entry with a <see cref="DeviceInfo.Problem"/> for each kind that is missing.
    /// </summary>
    public static IReadOnlyList<DeviceInfo> List() =>
        [.. IlgpuCatalog.List("cuda"), .. IlgpuCatalog.List("opencl"), CpuEngines.Device, .. IlgpuCatalog.List("ilgpu-cpu")];
}
