using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Host.Engines.Ilgpu;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Model;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

/// <summary>
/// The ILGPU kernels, really executed, against the vector code. A missing device is skipped unless HBL_REQUIRE_DEVICES names it.
/// </summary>
public class DeviceTests
{
    public static TheoryData<string> Names => ["ilgpu-cpu", "opencl", "cuda"];

    [SkippableTheory]
    [MemberData(nameof(Names))]
    public void EveryKindOfPhysicsAgreesWithTheCpu(string device)
    {
        using var solver = Open(device, Precision.Double);
        var domain = new Domain { Points = device == "ilgpu-cpu" ? 33 : 200 };
        Column[] columns = [.. EveryPhysics, .. OverSurfaces(4, seed: 5), .. device == "ilgpu-cpu" ? [] : Random(40, seed: 5)];
        AssertAgree(solver, new() { Domain = domain }, columns, 1e-10);
        AssertAgree(
            solver,
            new() { Domain = domain, Method = Method.Newton },
            [.. columns, .. Random(70, seed: 6, highestDecay: 0.9)],
            1e-10
        );

        var held = new Domain { Points = 33, TopBoundary = TopBoundary.Dirichlet };
        Column[] few = [new() { Shear = -0.002 }, new() { ViscosityProfile = new QuarticViscosity(0) }];
        AssertAgree(
            solver,
            new()
            {
                Domain = held,
                Plain = true,
                Tolerance = 1e-3,
            },
            few,
            1e-10
        );
        AssertAgree(solver, new() { Domain = held, Method = Method.Newton }, few, 1e-10);
    }

    [SkippableTheory]
    [MemberData(nameof(Names))]
    public void AColumnTooTallForSharedMemoryAgreesWithTheCpu(string device)
    {
        using var solver = Open(device, Precision.Double);
        AssertAgree(solver, new() { Domain = new() { Points = 601 } }, [new() { Drag = 0.002 }, new()], 1e-10);
    }

    [SkippableTheory]
    [MemberData(nameof(Names))]
    public void SinglePrecisionAgreesWithTheCpu(string device)
    {
        using var solver = Open(device, Precision.Single);
        var options = new SolverOptions
        {
            Precision = Precision.Single,
            Domain = new() { Points = 48 },
        };
        AssertAgree(solver, options, [new(), new() { Drag = 0.002, Shear = -0.002 }], 1e-4);
        AssertAgree(solver, options with { Method = Method.Newton }, EveryPhysics, 1e-4);
    }

    [SkippableTheory]
    [MemberData(nameof(Names))]
    public void FoldsAgreeWithTheCpu(string device)
    {
        using ColumnSolver solver = Open(device, Precision.Double);
        using ColumnSolver cpu = new(Cpu);
        Column[] settings = [.. Random(12, seed: 7), new() { ViscosityProfile = MixingLength.Sea }];
        foreach (
            var (there, here) in new CriticalScan(solver, CriticalMethod.Fold)
                .Find(settings)
                .Zip(new CriticalScan(cpu, CriticalMethod.Fold).Find(settings))
        )
        {
            Assert.Equal(here.Fold ?? -1, there.Fold ?? -1, 1e-9);
        }
    }

    [Theory]
    [InlineData(Method.March)]
    [InlineData(Method.Newton)]
    public void NarrowVectorsAgreeWithTheWidest(Method method)
    {
        using var narrow = new ColumnSolver(Cpu, new CpuEngine<Simd<double>, double, Simd<float>>());
        AssertAgree(narrow, new() { Method = method }, EveryPhysics, 1e-10);
    }

    [Theory]
    [InlineData(Method.March)]
    [InlineData(Method.Newton)]
    public void ABatchTooLargeForTheDeviceIsSplit(Method method)
    {
        using var engine = (IlgpuEngine<Real64, double>)IlgpuCatalog.Open("ilgpu-cpu", 0, Precision.Double);
        engine.Runner.BatchBytes = 15_000;
        var options = new SolverOptions
        {
            Method = method,
            Domain = new() { Points = 20 },
        };
        AssertAgree(new(options, engine), options, [.. Enumerable.Range(0, 11).Select(step => AtRossby100(step * 0.04))], 1e-10);
        Assert.InRange(engine.Runner.LargestPart, 1, 6);
    }

    [Fact]
    public void LaunchesAreFewButNeverMuchOverATenthOfASecond()
    {
        var pacer = new LaunchPacer(minBudget: 100, firstProblems: 4096);
        pacer.AdaptBudget(4096, TimeSpan.FromMilliseconds(1));
        Assert.Equal(800, pacer.Budget);
        pacer.AdaptBudget(4096, TimeSpan.FromMilliseconds(400));
        Assert.Equal(200, pacer.Budget);
        pacer.AdaptBudget(4096, TimeSpan.FromSeconds(1));
        Assert.Equal(100, pacer.Budget);
    }

    [Fact]
    public void ALaunchHasFewerProblemsWhereTheLeastWorkTakesTooLong()
    {
        var pacer = new LaunchPacer(minBudget: 100, firstProblems: 2048);
        pacer.AdaptProblems(2048, TimeSpan.FromMilliseconds(2));
        Assert.Equal(8 * 2048, pacer.Problems);
        pacer.AdaptProblems(8 * 2048, TimeSpan.FromSeconds(1.6));
        Assert.Equal(2048, pacer.Problems);

        List<(int, bool)> launched = [];
        bool Launch(Range problems, bool resumes)
        {
            launched.AddRange(Enumerable.Range(0, 5000).ToArray()[problems].Select(problem => (problem, resumes)));
            return !resumes;
        }

        pacer.Repeat(5000, Launch, default);
        Assert.Equal(
            [.. from resumes in (bool[])[false, true] from problem in Enumerable.Range(0, 5000) select (problem, resumes)],
            launched
        );
    }

    [Fact]
    public void AFailureOnTheDeviceIsReportedWithItsName()
    {
        using var engine = (IlgpuEngine<Real64, double>)IlgpuCatalog.Open("ilgpu-cpu", 0, Precision.Double);
        var failure = Assert.Throws<DeviceException>(() =>
            engine.Runner.Exclusively(() => throw new InvalidOperationException("out of resources"))
        );
        Assert.Matches("ilgpu-cpu.*out of resources", failure.Message);
    }

    [Fact]
    public void AMissingDeviceIsAnErrorButAutoAlwaysFindsOne()
    {
        Assert.Contains("cuda:99", Assert.Throws<DeviceException>(() => new ColumnSolver(new() { Device = "cuda:99" })).Message);
        Assert.Throws<ArgumentException>(() => new ColumnSolver(new() { Device = "gpu" }));
        using var solver = new ColumnSolver(new() { ExpectedCount = 1 });
        Assert.Equal("cpu", solver.Device.Name);
    }

    [SkippableTheory]
    [InlineData("cuda")]
    public void AutoTakesAGpuForAShortRunOnlyIfOneIsPreferred(string device)
    {
        Open(device, Precision.Double).Dispose();
        using var defaults = new ColumnSolver(new() { ExpectedCount = 1 });
        using var preferring = new ColumnSolver(new() { ExpectedCount = 1, PrefersGpu = true });
        Assert.Equal(("cpu", "cuda:0"), (defaults.Device.Name, preferring.Device.Name));
    }

    internal static ColumnSolver Open(string device, Precision precision)
    {
        var found = Devices.List().First(info => info.Name.Split(':')[0] == device);
        bool required = Environment.GetEnvironmentVariable("HBL_REQUIRE_DEVICES")?.Split(',').Contains(device) == true;
        Skip.If(
            !required && (found.Problem is not null || (precision == Precision.Double && !found.SupportsDouble)),
            found.Problem ?? "no double precision"
        );
        return new(new() { Device = device, Precision = precision });
    }

    private static void AssertAgree(ColumnSolver device, SolverOptions options, Column[] columns, double bound)
    {
        // The transient is in single precision, so two devices' marches meet only as closely as they converge.
        options = options with
        {
            Heights = [0, 3, 100],
            Tolerance = options is { Plain: false, Method: Method.March }
                ? 5e-12 * Math.Max(1, Math.Pow(options.Domain.Points / 200.0, 2))
                : options.Tolerance,
        };
        foreach (
            var (there, here) in device
                .With(options)
                .SolveBatch(columns, default)
                .Zip((options with { Device = "cpu" }).Solve(columns))
        )
        {
            Assert.Equal(here.Status, there.Status);
            Assert.True(
                here.Status == ColumnStatus.NoSolution || (here.Profile is not null && Gap(here, there) <= bound),
                $"{here.Status}: {here.Column}"
            );
            Assert.Equal(here.Diagnostics?.Jet.Speed ?? 0, there.Diagnostics?.Jet.Speed ?? 0, 100 * bound);
            Assert.All(here.Winds.Zip(there.Winds), pair =>
                Assert.InRange(pair.First!.Value.DifferenceFrom(pair.Second!.Value), 0, 100 * bound)
            );
        }
    }
}
