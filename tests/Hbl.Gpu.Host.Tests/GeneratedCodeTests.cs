using System.Text.RegularExpressions;
using Hbl.Gpu.Kernels;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.Cuda;

namespace Hbl.Gpu.Host.Tests;

/// <summary>What can be known of a GPU's code without the GPU.</summary>
public partial class GeneratedCodeTests
{
    // ILGPU writes sm_80 for every later architecture, and the driver compiles that forward.
    [Theory]
    [InlineData(5, 0, 6, 0, "sm_50")]
    [InlineData(12, 0, 8, 7, "sm_80")]
    public void PtxIsSelfContainedAndSinglePrecisionHasNoDouble(int major, int minor, int isaMajor, int isaMinor, string target)
    {
        using var context = Context.Create(builder => IlgpuCatalog.Configure(builder));
        using var backend = new PTXBackend(
            context,
            new CudaArchitecture(major, minor),
            new CudaInstructionSet(isaMajor, isaMinor),
            null!
        );
        foreach (
            var (kernel, single) in EntryPoints<Real64>()
                .Select(kernel => (kernel, false))
                .Concat(EntryPoints<Real32>().Select(kernel => (kernel, true)))
        )
        {
            string ptx = (
                (PTXCompiledKernel)backend.Compile(EntryPointDescription.FromExplicitlyGroupedKernel(kernel.Method), default)
            ).PTXAssembly;
            Assert.Contains($".version {isaMajor}.{isaMinor}\n.target {target}", ptx.ReplaceLineEndings("\n"));
            Assert.DoesNotMatch(@"\.extern|\bcall\b|\.local\b", ptx);
            Assert.Equal(!single, ptx.Contains(".f64", StringComparison.Ordinal));

            int sharedBytes = SharedArray().Matches(ptx).Sum(match => int.Parse(match.Groups[1].Value, null));
            Assert.Equal(kernel.Method.Name is "Short" or "Usual", sharedBytes > 0);
            Assert.InRange(sharedBytes, 0, 32 * 1024);
        }
    }

    [SkippableFact]
    public void OpenClBarriersFenceSharedMemoryAndSinglePrecisionHasNoDouble()
    {
        DeviceTests.Open("opencl", Precision.Single).Dispose();
        using var engine = (IlgpuEngine<Real32, float>)Devices.Open("opencl", Precision.Single);
        foreach (var kernel in EntryPoints<Real32>())
        {
            string source = ((CLCompiledKernel)engine.Runner.Compile(kernel)).Source;
            Assert.DoesNotMatch(@"double|fp64|\d\.\d+(?>[eE][+-]?\d+)?(?![\dfeE])", Regex.Replace(source, "//.*", ""));
            Assert.Equal(
                Regex.Count(source, "barrier"),
                Regex.Count(source, @"barrier\(CLK_LOCAL_MEM_FENCE \| CLK_GLOBAL_MEM_FENCE\)")
            );
            Assert.Equal(kernel.Method.Name != "Solve", source.Contains("barrier", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void TheSharedMemorySizesHoldTheCoarseAndTheDefaultGrid()
    {
        Assert.Equal(GroupMemory.Short, GroupMemory.For(new(64)));
        Assert.Equal(GroupMemory.Usual, GroupMemory.For(new(256)));
    }

    private static Delegate[] EntryPoints<T>()
        where T : unmanaged, IReal<T> =>
        [
            MarchKernel<ExplicitMarch, T>.Short,
            MarchKernel<ExplicitMarch, T>.Usual,
            MarchKernel<ExplicitMarch, T>.Tall,
            MarchKernel<ImplicitMarch, T>.Short,
            MarchKernel<ImplicitMarch, T>.Usual,
            MarchKernel<ImplicitMarch, T>.Tall,
            NewtonKernel<T>.Solve,
        ];

    [GeneratedRegex(@"\.shared\s+\.align\s+\d+\s+\.b8\s+\S+\[(\d+)\]")]
    private static partial Regex SharedArray();
}
