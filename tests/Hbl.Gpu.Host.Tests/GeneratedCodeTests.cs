using System.Text.RegularExpressions;
using Hbl.Gpu.Host.Engines.Ilgpu;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Launch;
using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Steady;
using Hbl.Gpu.Kernels.Vortices;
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
            var compiled = backend.Compile(EntryPointDescription.FromExplicitlyGroupedKernel(kernel.Method), default);
            string ptx = PtxTuning.Tuned((PTXCompiledKernel)compiled, kernel.Method).PTXAssembly;
            Assert.Equal(kernel.Method.Name == "March", ptx.Contains(".approx", StringComparison.Ordinal));
            Assert.Contains($".version {isaMajor}.{isaMinor}\n.target {target}", ptx.ReplaceLineEndings("\n"));
            Assert.DoesNotMatch(@"\.extern|\bcall\b|\.local\b", ptx);
            Assert.Equal(!single, ptx.Contains(".f64", StringComparison.Ordinal));

            int sharedBytes = SharedArray().Matches(ptx).Sum(match => int.Parse(match.Groups[1].Value, null));
            Assert.Equal(kernel.Method.Name is "Short" or "Medium" or "March", sharedBytes > 0);
            Assert.InRange(sharedBytes, 0, 32 * 1024);

            int threads = HasBarriers(kernel) ? GroupMemory.MaxThreads : KernelRunner.ProblemsPerGroup;
            if (target == "sm_80")
                Keep(kernel, $"{(single ? "single" : "double")}.{threads}.ptx", ptx);
        }
    }

    [SkippableFact]
    public void OpenClBarriersFenceSharedMemoryAndSinglePrecisionHasNoDouble()
    {
        DeviceTests.Open("opencl", Precision.Single).Dispose();
        using var engine = (IlgpuEngine<Real32, float>)IlgpuCatalog.Open("opencl", 0, Precision.Single);
        foreach (var kernel in EntryPoints<Real32>())
        {
            string source = ((CLCompiledKernel)engine.Runner.Compile(kernel)).Source;
            Assert.DoesNotMatch(@"double|fp64|\d\.\d+(?>[eE][+-]?\d+)?(?![\dfeE])", Regex.Replace(source, "//.*", ""));
            Assert.Equal(
                Regex.Count(source, "barrier"),
                Regex.Count(source, @"barrier\(CLK_LOCAL_MEM_FENCE \| CLK_GLOBAL_MEM_FENCE\)")
            );
            Assert.Equal(HasBarriers(kernel), source.Contains("barrier", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void TheSharedMemorySizesHoldTheCoarseAndTheDefaultGrid()
    {
        Assert.Equal(GroupMemory.Short, GroupMemory.For(new(64)));
        Assert.Equal(GroupMemory.Medium, GroupMemory.For(new(256)));
    }

    [SkippableFact]
    public void EveryKernelHasOpenClSource()
    {
        DeviceTests.Open("opencl", Precision.Double).Dispose();
        using var engine = (IlgpuEngine<Real64, double>)IlgpuCatalog.Open("opencl", 0, Precision.Double);
        foreach (var (precision, kernels) in new[] { ("double", EntryPoints<Real64>()), ("single", EntryPoints<Real32>()) })
        {
            foreach (var kernel in kernels)
            {
                string source = ((CLCompiledKernel)engine.Runner.Compile(kernel)).Source;
                Assert.Contains("kernel void", source);
                Keep(kernel, $"{precision}.cl", source);
            }
        }
    }

    [Fact]
    public void TheListHasEveryRoutineThatRunsOnADevice()
    {
        var routines = typeof(ILaneRoutine)
            .Assembly.GetTypes()
            .Where(type => type.IsValueType && type.IsAssignableTo(typeof(ILaneRoutine)));
        var listed = EntryPoints<Real32>().SelectMany(kernel => kernel.Method.GetGenericArguments()).Select(type => type.Name);
        Assert.Equal([typeof(MarchStart<>).Name], routines.Select(type => type.Name).Except(listed));
    }

    private static bool HasBarriers(Delegate kernel) => kernel.Method.Name is "Short" or "Medium" or "Tall" or "March";

    /// <summary>With HBL_KERNEL_FOLDER set, the code is also kept there, for the vendors' compilers.</summary>
    private static void Keep(Delegate kernel, string ending, string code)
    {
        string name = Regex.Replace(
            string.Concat([kernel.Method.Name, .. kernel.Method.GetGenericArguments()]),
            @"Hbl[\w.]*\.|`1|\W",
            ""
        );
        if (Environment.GetEnvironmentVariable("HBL_KERNEL_FOLDER") is { } folder)
            File.WriteAllText(Path.Combine(folder, $"{name}-{ending}"), code);
    }

    /// <summary>The transient is always in single precision.</summary>
    private static Delegate[] EntryPoints<T>()
        where T : unmanaged, IScalar<T>, IReal<T> =>
        [
            MarchKernel<T>.Short,
            MarchKernel<T>.Medium,
            MarchKernel<T>.Tall,
            LaneKernel<T>.HandOn,
            LaneKernel<T>.Run<ImplicitMarch<SharedGrid>>,
            LaneKernel<T>.Run<ImplicitMarch<QuarticGrid>>,
            LaneKernel<T>.Run<SteadyNewton<CompactEquations<SharedGrid>>>,
            LaneKernel<T>.Run<SteadyNewton<CompactEquations<QuarticGrid>>>,
            LaneKernel<T>.Run<SteadyNewton<MixingEquations>>,
            LaneKernel<T>.Run<FoldFinder<CompactEquations<SharedGrid>>>,
            LaneKernel<T>.Run<FoldFinder<CompactEquations<QuarticGrid>>>,
            LaneKernel<T>.Run<FoldFinder<MixingEquations>>,
            LaneKernel<T>.Run<RadialSweep>,
            .. T.IsSingle
                ?
                [
                    LaneKernel<T>.Run<Transient<SharedGrid>>,
                    LaneKernel<T>.Run<Transient<QuarticGrid>>,
                    StripKernel<T>.Start<Transient<SharedGrid>>,
                    StripKernel<T>.Start<Transient<QuarticGrid>>,
                    StripKernel<T>.March<UniformSpacing>,
                    StripKernel<T>.March<StretchedSpacing>,
                ]
                : Array.Empty<Delegate>(),
        ];

    [GeneratedRegex(@"\.shared\s+\.align\s+\d+\s+\.b8\s+\S+\[(\d+)\]")]
    private static partial Regex SharedArray();
}
