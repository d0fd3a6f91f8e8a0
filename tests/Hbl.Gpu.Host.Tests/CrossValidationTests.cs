using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Choice;
using Hbl.Model;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

/// <summary>A check passes only when the named method, on the named device, gave the right winds.</summary>
public class CrossValidationTests
{
    [Theory]
    [InlineData(200, true)]
    [InlineData(30, false)]
    public void TheStandardCasesAgreeUnlessTheGridIsCoarse(int points, bool agrees)
    {
        var comparisons = Compare(Cpu with { Domain = new() { Points = points } }, new BrokenEngine(Defect.None), EveryPhysics);
        Assert.All(comparisons, comparison => Assert.Equal(agrees, comparison.Agrees));
        Assert.Equal(agrees, CrossValidation.Passes(comparisons));
    }

    [Theory]
    [InlineData(Method.March, nameof(Defect.MarchDrifts), 13, "difference from the reference")]
    [InlineData(Method.March, nameof(Defect.MarchBlowsUp), 13, "gave no answer")]
    [InlineData(Method.March, nameof(Defect.MarchFlipsEarly), 1, "on cpu it stays physical")]
    [InlineData(Method.March, nameof(Defect.FlippedWindsDrift), 1, "flipped winds are compared; the difference")]
    [InlineData(Method.Newton, nameof(Defect.NewtonDrifts), 12, "difference from the reference")]
    [InlineData(Method.Newton, nameof(Defect.NewtonFindsNothing), 12, "no physical state, but the reference does")]
    [InlineData(
        Method.Newton,
        nameof(Defect.NewtonFindsNothingUnderLocalAdvection),
        2,
        "no physical state, but the reference does"
    )]
    public void TheStandardCasesCatchABrokenMethod(Method method, string defect, int minCaught, string reason)
    {
        var comparisons = Compare(Cpu with { Method = method }, new BrokenEngine(Enum.Parse<Defect>(defect)), EveryPhysics);
        int caught = comparisons.Count(comparison => comparison.Agrees == false && comparison.Message!.Contains(reason));
        Assert.InRange(caught, minCaught, EveryPhysics.Length);
        Assert.False(CrossValidation.Passes(comparisons));
    }

    [Theory]
    [InlineData(Method.March)]
    [InlineData(Method.Newton)]
    public void TheCpuDoesNotStandInForABrokenDevice(Method method)
    {
        var auto = new FallbackEngine(new BrokenEngine(Defect.DeviceCrashes), new());
        Assert.Throws<DeviceException>(() => Compare(Cpu with { Method = method }, auto, EveryPhysics));
    }

    [Theory]
    [InlineData(Method.March, ColumnStatus.Flipped)]
    [InlineData(Method.Newton, ColumnStatus.Physical)]
    public void BetweenTheSwitchAndTheFoldEachMethodIsComparedWithItsOwnState(Method method, ColumnStatus status)
    {
        var comparison = Compare(
            Cpu with
            {
                Method = method,
            },
            new BrokenEngine(Defect.None),
            new Column { Decay = 0.73, Drag = 0.002 }
        )[0];
        Assert.Equal((status, true), (comparison.Result.Status, comparison.Agrees));
        Assert.InRange(comparison.ErrorVsReference!.Value, 1e-12, 5e-6);
    }

    [Fact]
    public void FlippedColumnsOfEveryKindAgree()
    {
        var settings = Random(24, seed: 8).Where(column => column.Advection == Advection.Gradient);
        Column[] columns = [.. settings.Select(column => column with { Decay = column.DecayLimit - 0.2 })];
        var flipped = Compare(Cpu, new BrokenEngine(Defect.None), columns)
            .FindAll(each => each.Result.Status == ColumnStatus.Flipped);
        Assert.InRange(flipped.Count, 12, 24);
        Assert.All(flipped, comparison => Assert.True(comparison.Agrees, comparison.Message));
    }

    [Fact]
    public void ACheckThatComparesNothingIsNotPassed()
    {
        var gridDependent = new Column { ViscosityProfile = new QuarticViscosity(0) };
        var comparisons = Compare(Cpu with { Method = Method.Newton }, new BrokenEngine(Defect.None), gridDependent);
        Assert.Null(comparisons[0].Agrees);
        Assert.False(CrossValidation.Passes(comparisons));
        Assert.False(CrossValidation.Passes([]));
    }

    private static List<Comparison> Compare(SolverOptions options, IEngine engine, params Column[] columns)
    {
        using var solver = new ColumnSolver(options, engine);
        return [.. new CrossValidation(solver).Compare(columns)];
    }
}
