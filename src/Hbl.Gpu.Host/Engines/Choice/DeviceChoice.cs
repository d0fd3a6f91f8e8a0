using System.Globalization;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Host.Engines.Ilgpu;

namespace Hbl.Gpu.Host.Engines.Choice;

/// <summary>Opens the device that the options name, or chooses one.</summary>
internal static class DeviceChoice
{
    /// <summary>A GPU is chosen if it should need at most this fraction of the CPU's time.</summary>
    private const double MaxTimeRatio = 0.8;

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
    /// <param name="work">What one problem costs.</param>
    public static IEngine Open(DeviceOptions options, Workload work)
    {
        if (options.Device != "auto")
            return Open(options.Device, options.Precision, options.Rank);
        if (!MayHaveGpu)
            return CpuEngines.Create(options.Precision);

        if (!options.PrefersGpu && options.ExpectedCount * work.OnCpu(options) is < Workload.GpuStart and var seconds)
        {
            string need = Invariant($"which needs about {Math.Max(0.1, seconds):F1} s");

            // Only Linux shows, without a driver being loaded, that there is a GPU to speak of.
            if (OperatingSystem.IsLinux())
                options.Log?.Invoke(Invariant($"auto takes cpu, {need}; a GPU needs about {Workload.GpuStart} s to start"));
            return CpuEngines.Create(options.Precision);
        }

        return OpenGpu(options, work) ?? CpuEngines.Create(options.Precision);
    }

    /// <summary>
    /// Whether a GPU should clearly win, and why. Nothing is timed, so the same job always gets the same answer.
    /// </summary>
    public static (bool Wins, string Why) CompareWithCpu(DeviceOptions options, Workload work, GpuRates gpu)
    {
        if (options.PrefersGpu)
            return (true, "a GPU was asked for");
        if (gpu.IsIntegrated)
            return (false, "it is integrated, so it has only the CPU's own memory");
        double onCpu = work.OnCpu(options);
        double onGpu = work.OnGpu(options, gpu);
        if (options.ExpectedCount is not { } count)
        {
            return (
                MaxTimeRatio * onCpu > onGpu,
                Invariant($"by an estimate it solves {1 / onGpu:N0} a second, and the CPU {1 / onCpu:N0}")
            );
        }
        double whole = Workload.GpuStart + count * onGpu;
        return (
            MaxTimeRatio * count * onCpu > whole,
            Invariant($"by an estimate it needs {whole:F0} s, and the CPU {count * onCpu:F0} s")
        );
    }

    /// <summary>The first GPU that should win and that starts; or null.</summary>
    private static IEngine? OpenGpu(DeviceOptions options, Workload work)
    {
        bool foundGpu = false;
        string? fault = null;
        foreach (string kind in (string[])["cuda", "opencl"])
        {
            var found = IlgpuCatalog.List(kind);
            if (found is [{ IsFaulty: true } broken])
            {
                fault = broken.Problem;
                PassOver(kind, fault);
            }

            foreach (var gpu in RoundRobin(found, options.Precision, options.Rank))
            {
                var (wins, why) = CompareWithCpu(options, work, gpu.Rates!);
                if (!wins)
                {
                    foundGpu = true;
                    PassOver(gpu.Name, why);
                    continue;
                }

                try
                {
                    var engine = Open(gpu.Name, options.Precision, 0);
                    options.Log?.Invoke($"auto takes {gpu.Name} ({gpu.Description}): {why}");
                    return options.AllowsFallback ? new FallbackEngine(engine, options) : engine;
                }
                catch (DeviceException failure)
                {
                    fault = DriverErrors.Describe(failure.InnerException ?? failure);
                    PassOver(gpu.Name, fault);
                }
            }
        }

        if (fault is not null && !options.AllowsFallback)
            throw new DeviceException($"no GPU could be started: {fault}. Fix it, or name the CPU with --device cpu.");
        options.Log?.Invoke(
            foundGpu
                ? "auto takes cpu; --device takes a GPU all the same"
                : "auto takes cpu, as no GPU can be used; hbl devices says why"
        );
        return null;

        void PassOver(string name, string? why) => options.Log?.Invoke($"auto passes over {name}: {why}");
    }

    private static IEngine Open(string name, Precision precision, int rank) =>
        name.Split(':') switch
        {
            ["cpu"] => CpuEngines.Create(precision),
            ["cuda" or "opencl"] when rank > 0 && RoundRobin(IlgpuCatalog.List(name), precision, rank) is [var gpu, ..] => Open(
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
    private static DeviceInfo[] RoundRobin(IEnumerable<DeviceInfo> devices, Precision precision, int rank)
    {
        DeviceInfo[] gpus =
        [
            .. devices.Where(device => device.IsGpu && (device.SupportsDouble || precision == Precision.Single)),
        ];
        return [.. gpus.Select((_, index) => gpus[(index + rank) % gpus.Length])];
    }
}
