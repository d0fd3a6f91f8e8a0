using Hbl.Gpu.Kernels;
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
        Column[] columns = [.. EveryPhysics, .. device == "ilgpu-cpu" ? [] : Random(40, seed: 5)];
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

    [Theory]
    [InlineData(Method.March)]
    [InlineData(Method.Newton)]
    public void NarrowVectorsAgreeWithTheWidest(Method method)
    {
        using var narrow = new ColumnSolver(Cpu, new CpuEngine<Simd<double>, double>());
        AssertAgree(narrow, new() { Method = method }, EveryPhysics, 1e-10);
    }

    [Theory]
    [InlineData(Method.March)]
    [InlineData(Method.Newton)]
    public void ABatchTooLargeForTheDeviceIsSplit(Method method)
    {
        using var engine = (IlgpuEngine<Real64, double>)Devices.Open("ilgpu-cpu", Precision.Double);
        engine.Runner.BatchBytes = 15_000;
        var options = new SolverOptions
        {
            Method = method,
            Domain = new() { Points = 20 },
        };
        AssertAgree(new(options, engine), options, [.. Enumerable.Range(0, 11).Select(step => AtRossby100(step * 0.04))], 1e-10);
        Assert.InRange(engine.Runner.Launches, 5, 100);
    }

    [Fact]
    public void LaunchesAreFewButNeverMuchOverATenthOfASecond()
    {
        Assert.Equal(800, KernelRunner.NextBudget(100, TimeSpan.FromMilliseconds(1)));
        Assert.Equal(25, KernelRunner.NextBudget(100, TimeSpan.FromMilliseconds(400)));
        Assert.Equal(1, KernelRunner.NextBudget(1, TimeSpan.FromSeconds(1)));
    }

    [Fact]
    public void AFailureOnTheDeviceIsReportedWithItsName()
    {
        using var engine = (IlgpuEngine<Real64, double>)Devices.Open("ilgpu-cpu", Precision.Double);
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
        using var solver = new ColumnSolver();
        Assert.Equal(
            Devices.List().FirstOrDefault(device => device.IsGpu && device.SupportsDouble)?.Name ?? "cpu",
            solver.Device.Name
        );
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
        }
    }
}
