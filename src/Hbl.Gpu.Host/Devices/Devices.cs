using System.Globalization;

namespace Hbl.Gpu.Host;

/// <summary>The devices of this machine.</summary>
public static class Devices
{
    private static readonly string[] LinuxGpuNodes =
    [
        "/dev/nvidiactl",
        "/dev/dri",
        "/dev/kfd",
        "/dev/dxg",
        "/dev/mali0",
        "/dev/nvmap",
    ];

    /// <summary>
    /// Every device, GPUs first, and an entry with a <see cref="DeviceInfo.Problem"/> for each kind that is missing.
    /// </summary>
    public static IReadOnlyList<DeviceInfo> List() =>
        [.. IlgpuCatalog.List("cuda"), .. IlgpuCatalog.List("opencl"), CpuEngines.Device, .. IlgpuCatalog.List("ilgpu-cpu")];

    /// <summary>The GPUs of a kind; for <c>auto</c>, CUDA's, or else OpenCL's.</summary>
    internal static IReadOnlyList<DeviceInfo> UsableGpus(string kind, Precision precision)
    {
        if (kind != "auto")
        {
            return
            [
                .. IlgpuCatalog
                    .List(kind)
                    .Where(device => device.IsGpu && (device.SupportsDouble || precision == Precision.Single)),
            ];
        }

        // Loading the drivers only to find no GPU would double the time of a small run.
        if (OperatingSystem.IsLinux() && !LinuxGpuNodes.Any(Path.Exists))
            return [];
        return UsableGpus("cuda", precision) is { Count: > 0 } cuda ? cuda : UsableGpus("opencl", precision);
    }

    /// <summary>The name of the device that <c>auto</c> takes.</summary>
    internal static string Automatic(Precision precision) => UsableGpus("auto", precision) is [var gpu, ..] ? gpu.Name : "cpu";

    internal static IEngine Open(string name, Precision precision)
    {
        if (name == "auto")
            name = Automatic(precision);
        if (name == "cpu")
            return CpuEngines.Create(precision);

        var (kind, index) = Parse(name);
        return IlgpuCatalog.Open(kind, index, precision);
    }

    private static (string Kind, int Index) Parse(string name) =>
        name.Split(':') switch
        {
            ["cuda" or "opencl" or "ilgpu-cpu"] => (name, 0),
            [("cuda" or "opencl") and var kind, var number]
                when int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int index) => (kind, index),
            _ => throw new ArgumentException($"device is '{name}'; it must be auto, cpu, ilgpu-cpu, cuda[:i] or opencl[:i]."),
        };
}
