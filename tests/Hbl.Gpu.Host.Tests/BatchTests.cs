using Hbl.Common;
using Hbl.Gpu.Host.Methods;
using Hbl.Model;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

public class BatchTests
{
    [Theory]
    [InlineData(Method.March, Precision.Double, 29)]
    [InlineData(Method.Newton, Precision.Double, 1)]
    [InlineData(Method.Newton, Precision.Double, 9)]
    [InlineData(Method.Newton, Precision.Double, 131)]
    [InlineData(Method.Newton, Precision.Single, 131)]
    public void EachColumnOfABatchEqualsItsSoloRun(Method method, Precision precision, int count)
    {
        using var solver = new ColumnSolver(Cpu with { Method = method, Precision = precision });
        var columns = Random(count, seed: count, highestDecay: 0.9);
        foreach (var (member, column) in solver.SolveAll(columns).Zip(columns))
        {
            var solo = solver.Solve(column);
            Assert.Same(column, member.Column);
            Assert.Equal(
                (solo.Status, solo.Steps, solo.Residual, solo.Diagnostics),
                (member.Status, member.Steps, member.Residual, member.Diagnostics)
            );
            Assert.Equal(solo.Profile?.Levels, member.Profile?.Levels);
        }
    }

    // So near inertial instability, the linear solution's inflow is several times G, and u' = γ u² runs away.
    [Fact]
    public void AnInvalidColumnAndOneThatBlowsUpCostTheOthersNothing()
    {
        var results = (
            Cpu with
            {
                Plain = true,
                Domain = new() { Points = 64 },
            }
        ).Solve(new Column(), new() { Viscosity = -1 }, AtRossby100(1.005) with { Advection = Advection.Local }, new());
        Assert.Equal(
            [ColumnStatus.Physical, ColumnStatus.Invalid, ColumnStatus.NotConverged, ColumnStatus.Physical],
            results.Select(result => result.Status)
        );
        Assert.Contains("blew up", results[2].Message);
        Assert.Equal((null, null), (results[2].Profile, results[2].Diagnostics));
        Assert.Equal(results[0].Diagnostics, results[3].Diagnostics);
    }

    [Theory]
    [InlineData(Method.March)]
    [InlineData(Method.Newton)]
    public void AColumnOutOfStepsSaysSo(Method method)
    {
        var result = (Cpu with { Method = method, MaxSteps = 2 }).Solve(new Column())[0];
        Assert.Equal((ColumnStatus.NotConverged, 2), (result.Status, result.Steps));
        Assert.Contains("--max-steps", result.Message);
    }

    [Fact]
    public void CancellationStopsAMarchThatWouldTakeHours()
    {
        using var solver = new ColumnSolver(Cpu with { Plain = true, Tolerance = 1e-30, MaxSteps = int.MaxValue });
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        Assert.ThrowsAny<OperationCanceledException>(() => solver.SolveAll([new(), new()], null, stop.Token).ToList());
    }

    [Fact]
    public void AnEndlessInputStreamsWithProgressAndIsReadOnlyALittleAhead()
    {
        using var solver = new ColumnSolver(Cpu with { Method = Method.Newton, Threads = 2 });
        long read = 0;
        var progress = new Recorder();
        var columns = Enumerable.Repeat(new Column(), int.MaxValue).TakeWhile(_ => Interlocked.Increment(ref read) > 0);
        Assert.Equal(1000, solver.SolveAll(columns, progress).Take(1000).Count());
        Assert.InRange(progress.Last, 1000, 1100);
        Assert.InRange(read, 1000, 2000);
    }

    [Fact]
    public void AnErrorInTheInputComesAfterTheResultsBeforeIt()
    {
        List<int> seen = [];
        var source = Enumerable.Range(0, 100).Select(item => item < 50 ? item : throw new FormatException());
        Assert.Throws<FormatException>(() =>
            seen.AddRange(OrderedPipeline.Map(source, (item, _) => item, threads: 3, rowsEach: 1, default))
        );
        Assert.Equal(Enumerable.Range(0, 50), seen);
    }

    [Fact]
    public void TheSeriesDivergesPastTheFoldAndRefusesOtherPhysicsByName()
    {
        var results = (Cpu with { Method = Method.Series, SeriesOrder = 4 }).Solve(
            AtRossby100(0.49),
            AtRossby100(0.5),
            new() { Drag = 0.002 },
            new() { ViscosityProfile = new QuarticViscosity() }
        );
        Assert.Equal(
            [ColumnStatus.Physical, ColumnStatus.Diverges, ColumnStatus.Invalid, ColumnStatus.Invalid],
            results.Select(result => result.Status)
        );
        Assert.NotNull(results[1].Diagnostics);
        Assert.Contains("slip", results[2].Message);
        Assert.Contains("K(z)", results[3].Message);
    }

    // At the default top this shear would reverse the gradient wind. It moves the fold from 0.497 to 0.346.
    [Fact]
    public void UnderAStrongShearTheSeriesDivergesWhereTheReferenceFindsNoSolution()
    {
        var lowTop = Cpu with { Domain = new() { Top = 4 } };
        Column[] columns = [AtRossby100(0.3) with { Shear = -0.018 }, AtRossby100(0.4), AtRossby100(0.4) with { Shear = -0.018 }];
        IEnumerable<ColumnStatus> Statuses(Method method) =>
            (lowTop with { Method = method }).Solve(columns).Select(result => result.Status);
        Assert.Equal([ColumnStatus.Physical, ColumnStatus.Physical, ColumnStatus.NoSolution], Statuses(Method.Reference));
        Assert.Equal([ColumnStatus.Physical, ColumnStatus.Physical, ColumnStatus.Diverges], Statuses(Method.Series));
    }

    // Winds of ten million G leave more rounding in Newton's residual than its tolerance.
    [Fact]
    public void ASeriesThatCannotBeJudgedIsNotSaidToBePastTheFold()
    {
        var result = (Cpu with { Method = Method.Series }).Solve(new Column { Shear = 1e5 })[0];
        Assert.Equal((ColumnStatus.NotConverged, Messages.Unjudged), (result.Status, result.Message));
    }

    private sealed class Recorder : IProgress<long>
    {
        public long Last { get; private set; }

        public void Report(long value) => Last = value;
    }
}
