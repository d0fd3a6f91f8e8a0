using System.Globalization;
using System.Text.RegularExpressions;
using Hbl.Gpu.Host.Methods;
using Hbl.Model;
using Hbl.Reference.Spectral;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

/// <summary>The kernels against the reference solver, which shares no numerics with them.</summary>
public class AccuracyTests
{
    private static readonly SolverOptions Exact = Cpu with { Method = Method.Reference };
    private static readonly Lazy<ColumnResult[]> WholeRange = new(() => Exact.Solve(Random(3000, seed: 1)));

    private static readonly Lazy<(Column Setting, double Fold)[]> Folds = new(() =>
        [
            .. from setting in Random(150, seed: 2)
            let fold = ReferenceSolver.FindFold(setting, new()).Fold
            where fold < setting.DecayLimit - 0.1
            select (setting, fold!.Value),
        ]
    );

    [Theory]
    [InlineData(Method.March, Precision.Double, 5e-6)]
    [InlineData(Method.Newton, Precision.Double, 5e-6)]
    [InlineData(Method.March, Precision.Single, 5e-4)]
    [InlineData(Method.Newton, Precision.Single, 5e-4)]
    public void ThousandsOfRandomColumnsMatchTheReference(Method method, Precision precision, double bound)
    {
        var results = (Cpu with { Method = method, Precision = precision }).Solve(WholeRange.Value.Select(exact => exact.Column));
        foreach (var (result, exact) in results.Zip(WholeRange.Value))
        {
            if (result.Status == ColumnStatus.Physical)
                AssertMatches(exact, result, bound);
            else
                Assert.Equal(method == Method.March ? ColumnStatus.Flipped : exact.Status, result.Status);
        }

        // A march may flip a little before the fold, but that must stay rare.
        Assert.InRange(
            results.Count(result => result.Status == ColumnStatus.Physical)
                - WholeRange.Value.Count(exact => exact.Status == ColumnStatus.Physical),
            -10,
            0
        );
        Assert.InRange(WholeRange.Value.Count(exact => exact.Status == ColumnStatus.NoSolution), 30, 600);
    }

    [Theory]
    [InlineData(Precision.Double, 5e-6)]
    [InlineData(Precision.Single, 5e-4)]
    public void NewtonFindsTheStableStateToWithinAThousandthOfTheFoldAndNoneBeyond(Precision precision, double bound)
    {
        var newton = Cpu with { Method = Method.Newton, Precision = precision };
        Column[] Shifted(double by) => [.. Folds.Value.Select(pair => pair.Setting with { Decay = pair.Fold + by })];
        Assert.InRange(Folds.Value.Length, 80, 150);
        foreach (var (result, exact) in newton.Solve(Shifted(-0.001)).Zip(Exact.Solve(Shifted(-0.001))))
            AssertMatches(exact, result, bound);
        Assert.All(
            newton
                .Solve([.. Shifted(0.001), .. Shifted(0.03), .. Shifted(0.09)])
                .Where(result => result.Status != ColumnStatus.Invalid),
            result => Assert.Equal(ColumnStatus.NoSolution, result.Status)
        );
    }

    [Fact]
    public void NewtonAgreesOnWhichColumnsHaveAnAnswerFarBeyondThePapersRange()
    {
        var columns = Random(1000, seed: 3, highestDecay: 1.2);
        Assert.Equal(
            Exact.Solve(columns).Select(exact => exact.Status),
            (Cpu with { Method = Method.Newton }).Solve(columns).Select(result => result.Status)
        );
    }

    [Fact]
    public void TheMarchKeepsItsAccuracyJustBelowTheFold()
    {
        var near = Folds
            .Value.Where(pair => pair.Fold < 0.67)
            .Select(pair => pair.Setting with { Decay = pair.Fold - 0.002 })
            .ToList();
        var pairs = Cpu.Solve(near).Zip(Exact.Solve(near)).Where(pair => pair.First.Status != ColumnStatus.Flipped).ToList();
        Assert.InRange(pairs.Count, 20, 150);
        pairs.ForEach(pair => AssertMatches(pair.Second, pair.First, 5e-6));
    }

    [Theory]
    [InlineData(Method.March)]
    [InlineData(Method.Newton)]
    public void ALowDirichletTopMatchesTheReference(Method method)
    {
        var domain = new Domain { TopBoundary = TopBoundary.Dirichlet, Top = 5 };
        var columns = Random(200, seed: 4, highestDecay: 0.45);
        foreach (
            var (result, exact) in (Cpu with { Method = method, Domain = domain })
                .Solve(columns)
                .Zip((Exact with { Domain = domain }).Solve(columns))
        )
        {
            AssertMatches(exact, result, 5e-6);
        }
    }

    // Each pair of grids is the finest whose errors stay well above the reference's own. A stretched grid brings in WENO5.
    [Theory]
    [InlineData(Method.March, 0, 40, 6, 0.5)]
    [InlineData(Method.March, 1, 160, 6, 0.3)]
    [InlineData(Method.March, 2, 80, 5, 0.15)]
    [InlineData(Method.Newton, 0, 40, 6, 0.5)]
    [InlineData(Method.Newton, 1, 160, 6, 0.3)]
    [InlineData(Method.Newton, 2, 40, 6, 0.15)]
    public void TheWholeSolverKeepsItsOrderWithItsBoundaries(
        Method method,
        int physics,
        int intervals,
        double order,
        double within
    )
    {
        Column[] columns =
        [
            AtRossby100(0.3),
            new()
            {
                Decay = 0.5,
                Drag = 0.002,
                Shear = -0.002,
            },
            new() { ViscosityProfile = new QuarticViscosity() },
        ];
        double Error(int count) =>
            Gap(
                (
                    Cpu with
                    {
                        Method = method,
                        Tolerance = 1e-11,
                        Domain = new() { Points = count + 1 },
                    }
                ).Solve(columns[physics])[0],
                Exact.Solve(columns[physics])[0]
            );
        Assert.Equal(order, Math.Log2(Error(intervals) / Error(2 * intervals)), within);
    }

    [Fact]
    public void ThePapersThirdCaseFlipsUnlessKVariesOrTheGroundSlips()
    {
        var flipped = Cpu.Solve(AtRossby100(0.6))[0];
        Assert.Equal(ColumnStatus.Flipped, flipped.Status);
        Assert.Equal(-2.01, flipped.Profile!.Levels.Last().Tangential!.Value / 40 - 1, 1e-5);
        Assert.Contains("--advection local", flipped.Message);

        var saved = Cpu.Solve(
            new Column { Decay = 0.6, Drag = 0.002 },
            new() { Decay = 0.6, ViscosityProfile = new QuarticViscosity() },
            new() { Decay = 0.6, ViscosityProfile = new QuarticViscosity(0) }
        );
        Assert.All(saved, result => Assert.Equal(ColumnStatus.Physical, result.Status));
        Assert.Equal([null, null, Messages.GridDependent], saved.Select(result => result.Message));
    }

    [Fact]
    public void WhereKVanishesAtTheGroundNewtonAndTheReferenceSolveTheSameDifferences()
    {
        var column = new Column { Decay = 0.6, ViscosityProfile = new QuarticViscosity(0) };
        var newton = (Cpu with { Method = Method.Newton }).Solve(column)[0];
        var exact = Exact.Solve(column)[0];
        Assert.InRange(newton.Profile!.Levels.Zip(exact.Profile!.Levels, (a, b) => a.DifferenceFrom(b)).Max() / 40, 0, 1e-7);
    }

    [Fact]
    public void AGridThatCannotHoldTheProfileGivesTheSizeOfItsError()
    {
        var cliff = new Column
        {
            GradientWind = 60,
            ViscosityProfile = new TabulatedViscosity([0, 1000, 1050, 3000], [50, 50, 5, 5]),
        };
        AssertGivesItsError(Cpu.Solve(cliff)[0]);
        var kinkAtTop = new Column
        {
            Shear = -0.002,
            ViscosityProfile = new TabulatedViscosity([0, 300, 2950, 3000], [3, 60, 20, 2]),
        };
        AssertGivesItsError(Cpu.Solve(kinkAtTop)[0]);
        AssertGivesItsError((Cpu with { Domain = new() { Points = 30 } }).Solve(new Column())[0]);
        AssertMatches(
            Exact.Solve(cliff)[0],
            (
                Cpu with
                {
                    Method = Method.Newton,
                    Domain = new() { Points = 2000 },
                }
            ).Solve(cliff)[0],
            5e-6
        );
    }

    private static void AssertGivesItsError(ColumnResult result)
    {
        string stated = Regex.Match(result.Message ?? "", @"too far apart.* err by (?:roughly )?(\S+) G").Groups[1].Value;
        Assert.InRange(double.Parse(stated, CultureInfo.InvariantCulture) / Gap(result, Exact.Solve(result.Column)[0]), 0.7, 1.4);
    }

    private static void AssertMatches(ColumnResult exact, ColumnResult result, double bound)
    {
        Assert.Equal((ColumnStatus.Physical, ColumnStatus.Physical), (exact.Status, result.Status));
        Assert.True(Gap(result, exact) <= bound, $"{Gap(result, exact)} for {result.Column} up to {result.Profile?.Top}");
        Assert.True(
            result.Message is null
                || (result.Message.Contains("inside the boundary layer") && !result.Message.Contains("too far apart")),
            $"{Gap(result, exact)} for {result.Column} up to {result.Profile?.Top}"
        );
    }
}
