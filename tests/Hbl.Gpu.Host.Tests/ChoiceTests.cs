using System.Runtime.Versioning;
using Hbl.Gpu.Host.Engines.Choice;
using Hbl.Gpu.Host.Engines.Ilgpu;

namespace Hbl.Gpu.Host.Tests;

public sealed class ChoiceTests : IDisposable
{
    /// <summary>NVIDIA's published peaks.</summary>
    private static readonly GpuRates A100 = new(108, 19.5e12, 4.85e12, 1555e9, IsIntegrated: false);
    private static readonly GpuRates Gt1030 = new(3, 0.56e12, 0.018e12, 48e9, IsIntegrated: false);
    private static readonly DeviceOptions Many = new() { Threads = 1, ExpectedCount = 1e7 };

    private readonly string folder = Directory.CreateTempSubdirectory("hbl-test-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void AGpuIsTakenOnlyWhereItShouldClearlyWin()
    {
        Assert.True(DeviceChoice.CompareWithCpu(Many, Workload.EasyMarch, A100).Wins);
        Assert.False(DeviceChoice.CompareWithCpu(Many with { ExpectedCount = 1e4 }, Workload.EasyMarch, A100).Wins);
        Assert.False(DeviceChoice.CompareWithCpu(Many, Workload.EasyMarch, A100 with { IsIntegrated = true }).Wins);
        Assert.False(DeviceChoice.CompareWithCpu(Many, Workload.Newton, Gt1030).Wins);
        Assert.False(DeviceChoice.CompareWithCpu(Many with { MostAtOnce = 80 }, Workload.Vortex, A100).Wins);
        Assert.True(DeviceChoice.CompareWithCpu(Many with { PrefersGpu = true }, Workload.Newton, Gt1030).Wins);
    }

    [Fact]
    public void AKeptKernelIsFoundWholeOrNotAtAll()
    {
        var store = new KernelStore(folder);
        string code = string.Join('\n', Enumerable.Range(0, 300));
        Parallel.For(0, 16, _ => store.Keep("kernel", "1", code));
        Assert.Equal(code, store.Find("kernel", "1"));
        Assert.Null(store.Find("kernel", "2"));

        string path = Assert.Single(Directory.GetFiles(folder));
        byte[] whole = File.ReadAllBytes(path);
        for (int at = 0; at < whole.Length; at += 7)
        {
            foreach (byte[] damaged in (byte[][])[whole[..at], [.. whole[..at], (byte)~whole[at], .. whole[(at + 1)..]]])
            {
                File.WriteAllBytes(path, damaged);
                Assert.Equal(code, store.Find("kernel", "1") ?? code);
            }
        }

        var blocked = new KernelStore(path);
        blocked.Keep("kernel", "1", code);
        Assert.Null(blocked.Find("kernel", "1"));
    }

    [SkippableFact]
    [UnsupportedOSPlatform("windows")]
    public void KeptKernelsAreForTheirOwnerAlone()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs Unix permissions");
        string kernels = Path.Combine(folder, "hbl", "kernels");
        new KernelStore(kernels).Keep("kernel", "1", "code");
        string[] paths = [Path.Combine(folder, "hbl"), kernels, .. Directory.GetFiles(kernels)];
        Assert.Equal(["700", "700", "600"], paths.Select(path => Convert.ToString((int)File.GetUnixFileMode(path), 8)));
    }
}
