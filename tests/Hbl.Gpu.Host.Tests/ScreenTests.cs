using Hbl.Gpu.Host.Methods;
using Hbl.Model;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

/// <summary>The screen only saves time: with it and without it, the march must end alike.</summary>
public class ScreenTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly int Count = int.Parse(Environment.GetEnvironmentVariable("HBL_SWITCHES") ?? "12", null);

    /// <summary>From the switch, closest where the screen stops passing columns.</summary>
    private static readonly double[] Offsets =
    [
        .. Enumerable.Range(0, 12).Select(step => -0.045 + 0.004 * step),
        -0.08,
        -2e-4,
        2e-4,
        1e-3,
        3e-3,
        0.01,
        0.02,
        0.04,
    ];

    private static readonly SolverOptions Screened = Cpu with { KeepProfiles = false, StatusOnly = true };
    private static readonly SolverOptions Unscreened = Screened with { Screens = false };

    [Fact]
    public void NoStatusChangesAtTheScreensEdgeAndAThirdOfItsMarginIsLeft()
    {
        Column[] settings = [.. Random(Count / 3, seed: 5).Concat(new AwkwardSettings(seed: 5).Take(Count)).Where(IsScreened)];
        using var solver = new ColumnSolver(Unscreened);
        var found = new CriticalScan(solver, resolution: 1e-4).Find(settings).Where(result => result.Switch is not null);
        var placed = found.SelectMany(critical => Offsets.Select(offset => (Critical: critical, Offset: offset))).ToList();
        var columns = placed.ConvertAll(pair => pair.Critical.Setting with { Decay = pair.Critical.Switch!.Value + pair.Offset });
        var without = Unscreened.Solve(columns);
        var with = Screened.Solve(columns);
        Assert.Equal(without.Select(result => result.Status), with.Select(result => result.Status));
        Assert.InRange(without.Count(result => result.Status == ColumnStatus.Flipped), 3 * settings.Length, columns.Count);

        // Where the switch is the fold there is no physical state above it to pass, so the margin matters only elsewhere.
        var passed = placed.Where((_, index) => with[index].Steps < without[index].Steps).ToList();
        double nearest = passed.Where(pair => pair.Critical.Fold > pair.Critical.Switch + 0.001).Max(pair => pair.Offset);
        output.WriteLine(
            Invariant($"{settings.Length} settings, {columns.Count} columns, {passed.Count} passed, to {nearest:F3}")
        );
        Assert.InRange(passed.Count, settings.Length, columns.Count);
        Assert.InRange(nearest, -1, -0.01);
    }

    [Fact]
    public void AThinLayerUnderLightDragIsNotPassedOnAGridThatMissesIt()
    {
        var setting = new Column
        {
            Radius = 25e3,
            Drag = 0.0002,
            ViscosityProfile = new TabulatedViscosity([0, 950, 3500], [14, 3.4, 28]),
        };

        // The plain march flips all three.
        double[] decays = [0.575, 0.58, 0.585];
        Assert.All(Cpu.Solve(decays.Select(decay => setting with { Decay = decay })), result =>
            Assert.Equal(ColumnStatus.Flipped, result.Status)
        );
    }

    [Fact]
    public void AStepInKOrTooFewLevelsLeavesNoScreen()
    {
        var stepped = new TabulatedViscosity([0, 200, 220, 3000], [60, 60, 20, 20]);
        var thin = new TabulatedViscosity([0, 3000], [0.5, 0.5]);
        Assert.False(IsScreened(new() { ViscosityProfile = stepped }));
        Assert.False(IsScreened(new() { ViscosityProfile = thin }));
        Assert.True(IsScreened(new() { ViscosityProfile = new QuarticViscosity() }));
    }

    [Fact]
    public void ADeepStartUnderTheQuarticKKeepsItsCoarseGridsAndItsSwitch()
    {
        // The starting spiral reaches the top, where K vanishes.
        var setting = new Column
        {
            GradientWind = 24,
            Radius = 190e3,
            Viscosity = 98,
            Drag = 0.002,
            ViscosityProfile = new QuarticViscosity(),
        };
        Assert.InRange(TransientGrid.Of(new(setting, Cpu.Domain, Cpu.Domain.Points), Cpu.Domain).Levels, 64, 96);

        // The scan holds its switch against marches on the full grid, and says if they differ.
        using var solver = new ColumnSolver(Screened);
        Assert.DoesNotContain("uncertain", new CriticalScan(solver).Find([setting]).Single().Message ?? "");
    }

    private static bool IsScreened(Column column) =>
        TransientGrid.Of(new(column, Cpu.Domain, Cpu.Domain.Points), Cpu.Domain).ScreenLevels is not null;
}
