using Hbl.Model;
using Hbl.Reference.Spectral;

namespace Hbl.Reference.Tests;

public class BifurcationTests
{
    // The fold and its ground slope are from SciPy's solve_bvp.
    [Fact]
    public void TheGrowthRateCrossesZeroAtTheFold()
    {
        var points = Bifurcation.Trace(new Column().WithRossby(100));
        var fold = points.First(point => point.IsFold);
        Assert.Equal(0.496781, fold.Column.Decay, 1e-6);
        Assert.Equal(0.1766, fold.GroundSlope, 5e-5);
        Assert.Equal(0, fold.GrowthRate!.Value, 1e-7);

        var branches = points.Where(point => !point.IsFold).ToLookup(point => point.Branch, point => point.GrowthRate!.Value);
        Assert.All(Enum.GetValues<Branch>(), branch => Assert.InRange(branches[branch].Count(), 10, 400));
        Assert.All(branches[Branch.Physical].Concat(branches[Branch.Flipped]), rate => Assert.True(rate < 0));
        Assert.All(branches[Branch.Unstable], rate => Assert.True(rate > 0));
    }

    [Fact]
    public void WithLightDragTwoStatesAreStable()
    {
        var points = Bifurcation.Trace(new() { Drag = 0.002 }, decays: [0.73]);
        Assert.Equal(
            [(Branch.Physical, true), (Branch.Unstable, false), (Branch.Flipped, true)],
            points.Select(point => (point.Branch, point.IsStable))
        );
        Assert.All(points, point => Assert.Equal(0.73, point.Column.Decay));
    }

    // At small Ro the equations are linear, and the slowest mode of w_τ = w'' − 2i w is sin(π ξ / 2 top).
    [Theory]
    [InlineData(TopBoundary.Neumann, 20)]
    [InlineData(TopBoundary.Dirichlet, 10)]
    public void InTheEkmanLimitTheGrowthRateIsThatOfDiffusion(TopBoundary top, double halfWavelength)
    {
        var column = new Column
        {
            Coriolis = 0.5,
            Radius = 1e6,
            GradientWind = 1,
        };
        var problem = new SteadyProblem(column, new() { TopBoundary = top });
        var state = ReferenceSolver.Start(problem, new(problem, default), column.Decay)!;
        Assert.Equal(-Math.Pow(Math.PI / halfWavelength, 2), Stability.GrowthRate(problem, state)!.Value, 1e-6);
    }

    [Fact]
    public void TheLocalClosureHasNoFold()
    {
        Assert.Equal(
            new(null, 1.0, Failed: false),
            ReferenceSolver.FindFold(new Column { Advection = Advection.Local }.WithRossby(100), new())
        );
        Assert.Equal(
            new(null, 1.0525, Failed: false),
            ReferenceSolver.FindFold(new() { Advection = Advection.Local, Drag = 0.002 }, new())
        );
    }
}
