using Hbl.Model;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

public class ScanTests
{
    // The switches were found by bisection with an independent C program.
    [Theory]
    [InlineData(100, null, 0.497)]
    [InlineData(16, null, 0.549)]
    [InlineData(1, null, 1.481)]
    [InlineData(16, 0.002, 0.707)]
    [InlineData(16, 0.02, 0.568)]
    [InlineData(100, 0.002, 0.654)]
    [InlineData(100, 0.02, 0.516)]
    public void TheSwitchIsBracketedWhereItWasMeasured(double rossby, double? drag, double expected)
    {
        var found = Scan(Cpu, new Column { Drag = drag }.WithRossby(rossby));
        Assert.Equal(expected, found.Switch!.Value, 0.002);
        Assert.InRange(found.SwitchHigh!.Value - found.SwitchLow!.Value, 0, 1e-3);
        Assert.True(found.SwitchLow <= found.Fold);
    }

    // Just past the fold a march lingers in a slow passage. With a loose tolerance it even stops there, and looks converged.
    [Theory]
    [InlineData(true, 20_000, 1e-8)]
    [InlineData(false, 20_000_000, 5e-3)]
    public void AMarchThatIsStillCreepingDecidesNothing(bool plain, int maxSteps, double tolerance)
    {
        var found = Scan(Cpu with { Plain = plain, MaxSteps = maxSteps, Tolerance = tolerance }, AtRossby100(0));
        Assert.Equal((CriticalStatus.NotConverged, null), (found.Status, found.Switch));
        Assert.False(found.SwitchLow > found.Fold);
        Assert.Contains("undecided", found.Message);
    }

    [Fact]
    public void WhereThereIsNoCriticalDecayItSaysSo()
    {
        var found = Scan(Cpu, new() { Advection = Advection.Local, Drag = 0.002 });
        Assert.Equal((CriticalStatus.None, null, null), (found.Status, found.Switch, found.Fold));
        Assert.Matches("no switch.*no fold", found.Message);
    }

    private static CriticalResult Scan(SolverOptions options, Column setting)
    {
        using var solver = new ColumnSolver(options);
        return new CriticalScan(solver).Find([setting]).Single();
    }
}
