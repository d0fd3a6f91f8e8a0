namespace Hbl.Model.Tests;

public class ColumnTests
{
    public static TheoryData<string, Func<Column>> Violations =>
        new()
        {
            {
                "gradient wind is -1",
                () =>
                    new() { GradientWind = -1 }
            },
            {
                "gradient wind is NaN",
                () =>
                    new() { GradientWind = double.NaN }
            },
            {
                "50km",
                () =>
                    new() { Radius = 50 }
            },
            {
                "K is 0",
                () =>
                    new() { Viscosity = 0 }
            },
            {
                "drag coefficient is 0",
                () =>
                    new() { Drag = 0 }
            },
            {
                "latitude",
                () =>
                    new() { Coriolis = 25 }
            },
            { "Coriolis parameter is NaN", () => new Column().WithLatitude(91) },
            {
                "1 + 1/Ro = 1.0625",
                () =>
                    new() { Decay = 1.0625 }
            },
            {
                "n is NaN",
                () =>
                    new() { Decay = double.NaN }
            },
            {
                "weaken the shear",
                () =>
                    new() { Shear = -0.02 }
            },
        };

    [Theory]
    [InlineData(0.30, 3.37, 1.19, 1.67)]
    [InlineData(0.45, 3.79, 1.06, 1.89)]
    [InlineData(0.60, 4.43, 0.90, 2.20)]
    public void CoefficientsMatchThePapersFirstTable(double decay, double alpha, double beta, double gamma)
    {
        var ours = Coefficients.Of(new Column { Decay = decay }.WithRossby(100));
        Assert.Equal(alpha, ours.Alpha, 0.005);
        Assert.Equal(beta, ours.Beta, 0.005);
        Assert.Equal(gamma, ours.Gamma, 0.005);
    }

    [Fact]
    public void DepthScaleIsThePapersInBothHemispheresAndOnTheEquator()
    {
        static double Expected(double f) => Math.Sqrt(2 * 50 / Math.Sqrt((f + 2 * 8e-4) * (f + 0.75 * 8e-4)));
        Assert.Equal(Expected(7.2921e-5), new Column().WithLatitude(30).DepthScale, 1e-10);
        Assert.Equal(Expected(7.2921e-5), new Column().WithLatitude(-30).DepthScale, 1e-10);
        Assert.Equal(Expected(0), new Column().WithLatitude(0).DepthScale, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Violations))]
    public void ABrokenRuleIsNamed(string expected, Func<Column> column) =>
        Assert.Contains(expected, ColumnRules.Violation(column(), new()));

    [Fact]
    public void BadViscosityProfilesAreRefused()
    {
        Assert.Contains("z0 is -1", Assert.Throws<ArgumentException>(() => new QuarticViscosity(-1)).Message);
        Assert.Contains(
            "must rise",
            Assert.Throws<ArgumentException>(() => new TabulatedViscosity([0, 10, 10], [1, 2, 3])).Message
        );
        Assert.Contains("K is 0", Assert.Throws<ArgumentException>(() => new TabulatedViscosity([0, 10], [0, 2])).Message);
    }

    [Fact]
    public void ATableIsLinearBetweenRowsAndConstantBelowTheFirst()
    {
        var table = new TabulatedViscosity([10, 110], [5, 25]);
        Assert.Equal([5, 5, 10, 25], new double[] { 0, 10, 35, 110 }.Select(height => table.At(height, new())));
    }
}
