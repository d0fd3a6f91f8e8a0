using Hbl.Model;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

public class AccelerationTests
{
    private static readonly SolverOptions Plain = Cpu with { Plain = true };

    private static readonly Dictionary<string, Column> Settings = new()
    {
        ["quartic"] = new() { ViscosityProfile = new QuarticViscosity(1), Drag = 0.02 },
        ["table"] = new() { ViscosityProfile = new TabulatedViscosity([0, 100, 400, 1200, 3000], [2, 40, 70, 30, 10]) },
        ["shear"] = new() { Shear = -0.001, Drag = 0.002 },
    };

    public static TheoryData<string> OtherPhysics => [.. Settings.Keys];

    // 464,200 is the count of an independent C program with the same scheme and time step.
    [Fact]
    public void ThePlainMarchTakesThePapersStepsAndTheAcceleratedOneFarFewer()
    {
        var plain = Plain.Solve(AtRossby100(0.3))[0];
        var quick = Cpu.Solve(AtRossby100(0.3))[0];
        Assert.Equal(464_200, plain.Steps!.Value, 500.0);
        Assert.InRange(quick.Steps!.Value * 15, 0, plain.Steps.Value);
        Assert.InRange(Gap(plain, quick), 0, 1e-7);
    }

    [Fact]
    public void EveryKindOfPhysicsEndsOnThePlainMarchsStateInFarFewerSteps()
    {
        var domain = new Domain { Points = 100 };
        foreach (
            var (plain, quick) in (Plain with { Domain = domain })
                .Solve(EveryPhysics)
                .Zip((Cpu with { Domain = domain }).Solve(EveryPhysics))
        )
        {
            Assert.Equal(plain.Status, quick.Status);
            Assert.InRange(Gap(plain, quick), 0, 1e-6);
            Assert.InRange(quick.Steps!.Value * 15, 0, plain.Steps!.Value);
        }
    }

    [Theory]
    [InlineData(100, null)]
    [InlineData(16, 0.002)]
    [InlineData(100, 0.002)]
    [InlineData(16, 0.02)]
    public void BothMarchesSwitchAtTheSameDecay(double rossby, double? drag)
    {
        var setting = new Column { Drag = drag }.WithRossby(rossby);
        using var solver = new ColumnSolver(Cpu);
        double found = new CriticalScan(solver, CriticalMethod.March, 1e-4).Find([setting]).Single().Switch!.Value;
        var plain = (Plain with { Tolerance = 1e-5 }).Solve(
            setting with
            {
                Decay = found - 0.0015,
            },
            setting with
            {
                Decay = found + 0.0015,
            }
        );
        Assert.Equal([ColumnStatus.Physical, ColumnStatus.Flipped], plain.Select(result => result.Status));
    }

    [Theory]
    [MemberData(nameof(OtherPhysics))]
    public void BothMarchesSwitchAtTheSameDecayBeyondConstantViscosity(string physics)
    {
        var setting = Settings[physics].WithRossby(100);
        var options = Cpu with { Domain = new() { Points = 100 } };
        using var solver = new ColumnSolver(options);
        double found = new CriticalScan(solver, CriticalMethod.March, 1e-4).Find([setting]).Single().Switch!.Value;
        var below = setting with { Decay = found - 0.003 };
        var above = setting with { Decay = found + 0.003 };
        var plain = (options with { Plain = true, Tolerance = 1e-5 }).Solve(below, above);
        Assert.Equal([ColumnStatus.Physical, ColumnStatus.Flipped], plain.Select(result => result.Status));
    }

    [Theory]
    [InlineData(TopBoundary.Neumann)]
    [InlineData(TopBoundary.Dirichlet)]
    public void TheMarchSettlesOnCoarseGridsToo(TopBoundary top)
    {
        int[] grids = [20, 30, 40, 64];
        var columns = Enumerable
            .Range(0, 21)
            .SelectMany(step =>
                new Column[]
                {
                    new() { Decay = step / 20.0 },
                    new() { Decay = step / 20.0, Drag = 0.002 },
                }
            );
        Assert.All(
            grids.SelectMany(points =>
                (
                    Cpu with
                    {
                        Domain = new() { Points = points, TopBoundary = top },
                    }
                ).Solve(columns)
            ),
            result => Assert.NotNull(result.Profile)
        );
    }

    [Fact]
    public void AFrontTooSharpForTheCoarseGridIsMarchedOnTheFullOne()
    {
        var column = new Column
        {
            GradientWind = 80,
            Radius = 22_460,
            Coriolis = 2e-5,
            Decay = 0.637,
            Drag = 0.04,
            ViscosityProfile = new QuarticViscosity(7.8, 1863, 0.53),
        };
        Assert.Equal(ColumnStatus.Flipped, Cpu.Solve(column)[0].Status);
    }

    [Fact]
    public void ThePlainMarchInSinglePrecisionStopsAndIsAccurateNearTheFold()
    {
        var single = (Plain with { Precision = Precision.Single }).Solve(AtRossby100(0.495))[0];
        Assert.InRange(Gap(single, (Cpu with { Method = Method.Reference }).Solve(AtRossby100(0.495))[0]), 0, 5e-4);
    }

    [Fact]
    public void SnapshotsStartAtTheLinearSolutionAndLeaveTheMarchUnchanged()
    {
        var options = Plain with { Domain = new() { Points = 40 } };
        var unbroken = options.Solve(new Column())[0];
        var paused = (options with { SnapshotSteps = [0, 33, 250, int.MaxValue] }).Solve(new Column())[0];
        Assert.Equal([0, 33, 250], paused.Snapshots.Select(snapshot => snapshot.Step));
        Assert.Equal(unbroken.Steps, paused.Steps);
        Assert.Equal(unbroken.Profile!.Levels, paused.Profile!.Levels);

        var start = paused.Snapshots[0].Profile.Levels.ElementAt(5);
        double xi = start.Height / new Column().DepthScale;
        Assert.Equal(40 * (1 - Math.Exp(-xi) * Math.Cos(xi)), start.Tangential!.Value, 1e-12);
    }
}
