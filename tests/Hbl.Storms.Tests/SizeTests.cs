using Hbl.Storms.Motion;

namespace Hbl.Storms.Tests;

/// <summary>The radius of maximum wind of a fix that lacks it. The expected values, in km, are the formulae's in SciPy.</summary>
public class SizeTests
{
    [Theory]
    [InlineData(30, 15, 35.66368)]
    [InlineData(60, -28, 26.50057)]
    public void WithoutRadiiItIsWilloughbys(double wind, double latitude, double expected) =>
        Assert.Equal(expected, SizeEstimates.Rmw(wind, latitude, default, default) / 1000, 1e-5);

    [Theory]
    [InlineData(35, 15, 150e3, 40.72531)]
    [InlineData(65, -30, 300e3, 21.40477)]
    public void WithGaleRadiiItIsChavasAndKnaffs(double wind, double latitude, double radius, double expected) =>
        Assert.Equal(expected, SizeEstimates.Rmw(wind, latitude, Around(radius), default) / 1000, 1e-5);

    [Theory]
    [InlineData(40, 40e3, 32.83299)]
    [InlineData(70, 90e3, 31.96049)]
    public void WithHurricaneRadiiItIsTheRegression(double wind, double radius, double expected) =>
        Assert.Equal(expected, SizeEstimates.Rmw(wind, 25, Around(300e3), Around(radius)) / 1000, 1e-5);

    /// <summary>Unequal quadrants with a given mean. An empty one does not count.</summary>
    private static WindRadii Around(double mean) => new(1.2 * mean, mean, 0, 0.8 * mean);
}
