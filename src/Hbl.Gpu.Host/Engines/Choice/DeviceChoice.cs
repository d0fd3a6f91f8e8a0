using System.Globalization;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Host.Engines.Ilgpu;

namespace Hbl.Gpu.Host.Engines.Choice;

/// <summary>Opens the device that the options name, or chooses one.</summary>
internal static class DeviceChoice
{
    /// <summary>About how long a GPU takes to start and to compile its kernels, in seconds.</summary>
    private const double GpuStart = 4;

    private static readonly string[] LinuxGpuNodes =
    [
        "/dev/nvidiactl",
        "/dev/dri",
        "/dev/kfd",
        "/dev/dxg",
        "/dev/mali0",
        "/dev/nvmap",
    ];

    /// <summary>Loading the drivers only to find no GPU would double the time of a small run.</summary>
    private static bool MayHaveGpu => !OperatingSystem.IsLinux() || Array.Exists(LinuxGpuNodes, Path.Exists);

    /// <param name="options">The device, the precision and the threads.</param>
    /// <param name="secondsEach">About how long one core takes for one problem.</param>
    public static IEngine Open(DeviceOptions options, double secondsEach)
    {
        if (options.Device != "auto")
            return Open(options.Device, options.Precision, options.Rank);
        if (!MayHaveGpu)
            return CpuEngines.Create(options.Precision);

        double? onCpu = options.ExpectedCount * secondsEach / Math.Min(options.Threads, Environment.ProcessorCount);
        if (onCpu is < GpuStart and var seconds)
        {
            options.Log?.Invoke(
                Invariant(
                    $"auto takes cpu, which needs about {Math.Max(0.1, seconds):F1} s; a GPU needs about {GpuStart} s to start"
                )
            );
            return CpuEngines.Create(options.Precision);
        }

        foreach (string kind in (string[])["cuda", "opencl"])
        {
            var found = IlgpuCatalog.List(kind);
            if (found is [{ Problem: { } problem }] && CudaDriver.IsFault(problem))
                options.Log?.Invoke($"auto passes over {kind}: {problem}");
            foreach (var gpu in InTurn(found, options.Precision, options.Rank))
            {
                try
                {
                    var engine = Open(gpu.Name, options.Precision, 0);
                    options.Log?.Invoke($"auto takes {gpu.Name} ({gpu.Description})");
                    return new FallbackEngine(engine, options);
                }
                catch (DeviceException failure)
                {
                    options.Log?.Invoke(
                        $"auto passes over {gpu.Name}: {DriverErrors.Describe(failure.InnerException ?? failure)}"
                    );
                }
            }
        }

        options.Log?.Invoke("auto takes cpu, as no GPU can be used; hbl devices says why");
        return CpuEngines.Create(options.Precision);
    }

    private static IEngine Open(string name, Precision precision, int rank) =>
        name.Split(':') switch
        {
            ["cpu"] => CpuEngines.Create(precision),
            ["cuda" or "opencl"] when rank > 0 && InTurn(IlgpuCatalog.List(name), precision, rank) is [var gpu, ..] => Open(
                gpu.Name,
                precision,
                0
            ),
            ["cuda" or "opencl" or "ilgpu-cpu"] => IlgpuCatalog.Open(name, 0, precision),
            [("cuda" or "opencl") and var kind, var number]
                when int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int index) => IlgpuCatalog.Open(
                kind,
                index,
                precision
            ),
            _ => throw new ArgumentException($"device is '{name}'; it must be auto, cpu, ilgpu-cpu, cuda[:i] or opencl[:i]."),
        };

    /// <summary>The GPUs that have a precision, starting from a rank's own.</summary>
    private static DeviceInfo[] InTurn(IEnumerable<DeviceInfo> devices, Precision precision, int rank)
    {
        DeviceInfo[] gpus =
        [
            .. devices.Where(device => device.IsGpu && (device.SupportsDouble || precision == Precision.Single)),
        ];
        return [.. gpus.Select((_, index) => gpus[(index + rank) % gpus.Length])];
    }
}
