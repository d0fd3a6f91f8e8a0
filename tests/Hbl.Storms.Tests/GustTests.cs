using Hbl.Model;
using Hbl.Storms.Fields;
using static Hbl.Storms.Tests.Samples;

namespace Hbl.Storms.Tests;

public class GustTests
{
    private static readonly StormOptions Mean = new()
    {
        Where = new() { Device = "cpu" },
        Heights = [150, 10, 3],
    };

    private static readonly Track Storm = TrackOf(
        new TrackFix(Start, 24, -80, 60) { Rmw = 35e3 },
        new TrackFix(Start.AddHours(12), 26, -81, 55) { Rmw = 40e3 }
    );

    /// <summary>The WMO's table of the 3-second gust at 10 m, in an hour, 10, 3, 2 and 1 minutes.</summary>
    [Theory]
    [InlineData(0.25, 1.75, 1.66, 1.58, 1.55, 1.49)]
    [InlineData(0.20, 1.60, 1.52, 1.44, 1.42, 1.36)]
    [InlineData(0.15, 1.45, 1.38, 1.31, 1.28, 1.23)]
    [InlineData(0.10, 1.30, 1.23, 1.17, 1.15, 1.11)]
    public void TheGustFactorsAreTheWmos(double intensity, params double[] factors)
    {
        double[] windows = [3600, 600, 180, 120, 60];
        double inAnHour = 1 + Turbulence.PeakFactor(3, 10) * intensity;
        foreach (var (window, factor) in windows.Zip(factors))
            Assert.Equal(factor, Turbulence.WindowFactor(window) * inAnHour, 0.01);
        Assert.Equal(factors[1], new Turbulence(10, MixingLength.Sea).Gust(1, intensity), 0.01);
    }

    /// <summary>The expected values are from the same formulae in NumPy, at 28° and 10 m.</summary>
    [Theory]
    [InlineData(null, 15, 0.11709)]
    [InlineData(null, 50, 0.13067)]
    [InlineData(0.03, 30, 0.17283)]
    [InlineData(1.0, 15, 0.35542)]
    public void TheIntensityIsEsdus(double? roughness, double speed, double intensity)
    {
        var turbulence = new Turbulence(10, roughness is { } length ? MixingLength.Over(length) : MixingLength.Sea);
        Assert.Equal(intensity, turbulence.Deviation(speed, double.SinPi(-28 / 180.0)) / speed, 1e-4);
    }

    [Fact]
    public void NoDeviationPassesItsUpperBoundOrFailsInACalm()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100_000; trial++)
        {
            var surface = trial % 3 == 0 ? MixingLength.Sea : MixingLength.Over(5 * Math.Pow(2e-7, random.NextDouble()));
            var turbulence = new Turbulence(5000 * Math.Pow(1e-5, random.NextDouble()), surface);
            double upperBound = 150 * Math.Pow(1e-3, random.NextDouble());
            double speed = trial % 100 == 0 ? 0 : upperBound * Math.Sqrt(random.NextDouble());
            Assert.InRange(turbulence.Deviation(speed, 2 * random.NextDouble() - 1), 0, turbulence.MaxDeviation(upperBound));
        }
    }

    [Fact]
    public void AGustIsTheMeanWindTimesTheFactorOfItsOwnTurbulence()
    {
        Site[] sites = [new(25, -80.1), new(25, -82) { Surface = MixingLength.Over(0.03) }];
        using var plain = new StormSolver(Mean);
        using var gusty = new StormSolver(Mean with { Averaging = Averaging.ThreeSeconds, Turbulence = true });
        var means = plain.Series(Storm, sites, TimeSpan.FromHours(1)).Winds;
        var gusts = gusty.Series(Storm, sites, TimeSpan.FromHours(1)).Winds;
        Assert.Equal(2 * 13 * 3, gusts.Count);
        foreach (var (mean, gust) in means.Zip(gusts))
        {
            double low = means.Single(wind => (wind.Site, wind.Time, wind.Height) == (mean.Site, mean.Time, 10)).Speed;
            var turbulence = new Turbulence(mean.Height, mean.Site.Surface);
            double deviation = turbulence.Deviation(low, double.SinPi(25 / 180.0));
            Assert.Equal(deviation / mean.Speed, gust.TurbulenceIntensity, 1e-9);
            Assert.Equal(turbulence.Gust(mean.Speed, deviation), gust.Speed, 1e-9);
            Assert.Equal(mean.Direction, gust.Direction, 1e-9);
            Assert.Equal(double.NaN, mean.TurbulenceIntensity);
        }
    }

    [Fact]
    public void AGustIsNoPeriodForATrack() =>
        Assert.Throws<ArgumentException>(() => TrackFile.Read(new MemoryStream(), "track", Averaging.ThreeSeconds).ToList());
}
