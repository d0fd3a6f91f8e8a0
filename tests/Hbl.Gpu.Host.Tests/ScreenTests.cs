using Hbl.Model;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

/// <summary>The screen only saves time: with it and without it, the march must end alike.</summary>
public class ScreenTests
{
    private static readonly int Count = int.Parse(Environment.GetEnvironmentVariable("HBL_SWITCHES") ?? "12", null);
    private static readonly double[] Distances = [2e-4, 1e-3, 3e-3, 0.01, 0.02, 0.04, 0.08];
    private static readonly SolverOptions Screened = Cpu with { KeepProfiles = false };
    private static readonly SolverOptions Unscreened = Screened with { Screens = false };

    [Fact]
    public void NoSwitchAndNoStatusAroundItChanges()
    {
        // These have slip or none, shear, both closures, and a constant, quartic or tabled K.
        var settings = Random(Count, seed: 5);
        var switches = Switches(Unscreened, settings);
        Assert.Equal(switches, Switches(Screened, settings));

        Column[] columns =
        [
            .. from pair in settings.Zip(switches)
            where pair.Second is not null
            from distance in Distances
            from side in (int[])[-1, 1]
            select pair.First with
            {
                Decay = pair.Second!.Value + side * distance,
            },
        ];
        var without = Unscreened.Solve(columns);
        var with = Screened.Solve(columns);
        Assert.Equal(without.Select(result => result.Status), with.Select(result => result.Status));
        Assert.InRange(without.Count(result => result.Status == ColumnStatus.Flipped), 2 * Count, columns.Length);
        Assert.InRange(with.Zip(without).Count(pair => 2 * pair.First.Steps < pair.Second.Steps), Count / 2, columns.Length);
    }

    private static double?[] Switches(SolverOptions options, Column[] settings)
    {
        using var solver = new ColumnSolver(options);
        return [.. new CriticalScan(solver, CriticalMethod.March, 1e-4).Find(settings).Select(found => found.Switch)];
    }
}
