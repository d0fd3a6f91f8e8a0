using Hbl.Model;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

public class MixingLengthTests
{
    private static readonly SolverOptions Exact = Cpu with { Method = Method.Reference };
    private static readonly Column Typical = new Column { Decay = 0.4 }.WithSurface(MixingLength.Sea);

    // SciPy's solve_bvp, with the stress as an unknown.
    [Theory]
    [InlineData(Method.March)]
    [InlineData(Method.Newton)]
    [InlineData(Method.Reference)]
    public void ATypicalColumnAtSeaIsScipys(Method method)
    {
        var result = (Cpu with { Method = method, Heights = [10, 50] }).Solve(Typical)[0];
        Assert.InRange(result.Winds[0]!.Value.DifferenceFrom(new(10, -8.2785995, 27.5955400, 0)), 0, 1e-5 * 40);
        Assert.InRange(result.Winds[1]!.Value.DifferenceFrom(new(50, -8.9249616, 33.0596047, 0)), 0, 1e-5 * 40);
        Assert.Equal(292.485971, Typical.DepthScale, 1e-5);
        Assert.Equal(16.6991252, result.Diagnostics!.SurfaceAngle!.Value, 1e-4);
        Assert.Equal(1.41142399, result.Diagnostics.FrictionVelocity!.Value, 1e-5);
        Assert.Equal(665.070006, result.Diagnostics.Jet.Height, 0.05);
        Assert.Equal(892.434452, result.Diagnostics.InflowDepth!.Value, 0.05);
    }

    [Theory]
    [InlineData(Precision.Double, TopBoundary.Neumann, 1e-5)]
    [InlineData(Precision.Double, TopBoundary.Dirichlet, 1e-5)]
    [InlineData(Precision.Single, TopBoundary.Neumann, 5e-4)]
    public void RandomColumnsWithShearAndEitherClosureMatchTheReference(Precision precision, TopBoundary top, double bound)
    {
        var domain = new Domain { TopBoundary = top };
        Column[] columns =
        [
            .. OverSurfaces(90, seed: 1)
                .Select(
                    (column, index) =>
                        index % 3 == 0
                            ? column
                            : column with
                            {
                                Shear = index % 3 == 1 ? -5e-4 : 0,
                                Advection = index % 6 == 1 ? Advection.Local : Advection.Gradient,
                            }
                ),
        ];
        foreach (
            var (result, exact) in (Cpu with { Precision = precision, Domain = domain })
                .Solve(columns)
                .Zip((Exact with { Domain = domain }).Solve(columns))
        )
        {
            Assert.Equal(exact.Status, result.Status);
            if (result.Status == ColumnStatus.Physical)
                Assert.True(Gap(result, exact) < bound, $"{Gap(result, exact)} for {result.Column}: {result.Message}");
        }
    }

    [Fact]
    public void AHundredThousandRandomColumnsArePhysical() =>
        Assert.DoesNotContain((Cpu with { KeepProfiles = false }).Solve(OverSurfaces(100_000, seed: 2)), result =>
            result.Status != ColumnStatus.Physical
        );

    [Fact]
    public void TheSchemeIsOfFourthOrder()
    {
        double Error(int intervals) =>
            Gap(
                (
                    Cpu with
                    {
                        Domain = new() { Points = intervals + 1 },
                        Tolerance = 1e-10,
                    }
                ).Solve(Typical)[0],
                Exact.Solve(Typical)[0]
            );
        Assert.Equal(4, Math.Log2(Error(250) / Error(500)), 0.3);
    }

    [Fact]
    public void BelowTenMetresTheWindFollowsTheLogLaw()
    {
        var result = (Cpu with { Heights = [0, 2, 10] }).Solve(Typical.WithSurface(MixingLength.Over(0.1)))[0];
        Assert.Equal(0, result.Winds[0]!.Value.Speed);
        Assert.Equal(Math.Log(21) / Math.Log(101), result.Winds[1]!.Value.Speed / result.Winds[2]!.Value.Speed, 1e-12);
        Assert.Equal(result.Winds[1]!.Value.Speed, result.Profile!.At(2).Speed, 1e-12);
    }

    [Fact]
    public void ThePlainMarchRefusesItByName() =>
        Assert.Contains("mixing length", (Cpu with { Plain = true }).Solve(Typical)[0].Message);
}
