using CsCheck;
using Hbl.Model;
using Hbl.Storms.Fields;
using static Hbl.Storms.Tests.Samples;

namespace Hbl.Storms.Tests;

public class LandTests
{
    private static readonly StormOptions Mean = new()
    {
        Where = new() { Device = "cpu" },
        Heights = [10, 50, 150],
    };

    private static readonly StormOptions Gusts = Mean with { Averaging = Averaging.ThreeSeconds };
    private static readonly Site Core = new(25, -79.7);

    /// <summary>The expected values are from the same formula in NumPy.</summary>
    [Theory]
    [InlineData(0.03, 0.826, 0.880, 0.908)]
    [InlineData(0.3, 0.594, 0.718, 0.783)]
    [InlineData(1.0, 0.445, 0.609, 0.698)]
    [InlineData(2e-4, 1.0, 1.0, 1.0)]
    public void TheMeanWindIsTheSeasTimesTheRatioOfTwoLogarithmicLayers(double roughness, params double[] ratios)
    {
        using var solver = new StormSolver(Mean);
        var winds = solver.Series(Northbound(60, 15), [Core, Over(roughness)], TimeSpan.FromHours(1)).Winds;
        Assert.Equal(2 * 7 * 3, winds.Count);
        foreach (var (index, sea) in winds.Take(21).Index())
            Assert.Equal(ratios[index % 3], winds[21 + index].Speed / sea.Speed, 5e-4);
    }

    [Theory]
    [InlineData(300, 0.7458)]
    [InlineData(670.82, 0.8729)]
    [InlineData(1500, 1)]
    [InlineData(5000, 1)]
    public void TheRatioFadesAloftLinearlyInTheLogarithmOfHeight(double height, double ratio) =>
        Assert.Equal(ratio, TerrainFactor.At(height, MixingLength.Over(1)), 1e-4);

    /// <summary>
    /// AS/NZS 1170.2's multipliers for terrain categories 3 and 4, over those for category 2, from 30 to 150 m.
    /// </summary>
    [Theory]
    [InlineData(62, 2)]
    [InlineData(46, 20)]
    [InlineData(75, 12)]
    public void GustsInTheCoreFollowTheTerrainMultipliersOfAsNzs1170(double maxWind, double motion)
    {
        double[] category2 = [1.12, 1.18, 1.24, 1.27];
        double[] category3 = [1.00, 1.07, 1.16, 1.21];
        double[] category4 = [0.80, 0.90, 1.03, 1.11];
        using var solver = new StormSolver(Gusts with { Heights = [30, 50, 100, 150] });
        var winds = solver.Peaks(Northbound(maxWind, motion), [Over(0.02), Over(0.2), Over(2)]).Winds;
        for (int height = 0; height < 4; height++)
        {
            Assert.Equal(category3[height] / category2[height], winds[4 + height].Speed / winds[height].Speed, 0.07);
            Assert.Equal(category4[height] / category2[height], winds[8 + height].Speed / winds[height].Speed, 0.07);
        }
    }

    [Fact]
    public void TheGustAt10MetresFallsAsTheRoughnessRises()
    {
        using var solver = new StormSolver(Gusts with { Heights = [10] });
        void Check(int seed, double distance, double[] exponents)
        {
            var track = RandomTrack(new(seed), latitude: 5 + seed % 40, longitude: 0);
            var site = new Site(track.Fixes[0].Latitude, distance);
            var roughnesses = exponents.Select(exponent => Math.Round(Math.Pow(10, exponent), 4)).Distinct().Order();
            Site[] sites = [.. roughnesses.Select(roughness => site with { Surface = MixingLength.Over(roughness) })];
            double[] gusts = [.. solver.Peaks(track, sites).Winds.Select(wind => wind.Speed)];
            Assert.All(gusts.Zip(gusts.Skip(1)), pair => Assert.True(pair.Second < pair.First));
        }

        Gen.Select(Gen.Int[0, 10_000], Gen.Double[-3, 3], Gen.Double[Math.Log10(0.003), Math.Log10(5)].Array[5])
            .Sample(Check, seed: "0000000000000", iter: 100, threads: 1);
    }

    [Theory]
    [InlineData(0.03)]
    [InlineData(1)]
    public void TheOneMinuteWindHasTheRatioOfTheTwoSurfacesGustFactors(double roughness)
    {
        // The WMO's factor for 60 s in 600 s at 10 m: 0.9483 (1 + 1.1165 I), by NumPy.
        static double GustFactor(SiteWind wind) => 0.9483 * (1 + 1.1165 * wind.TurbulenceIntensity);
        using var mean = new StormSolver(Mean with { Heights = [10], Turbulence = true });
        using var sustained = new StormSolver(Mean with { Heights = [10], Averaging = Averaging.OneMinute });
        Site[] sites = [Core, Over(roughness)];
        var means = mean.Series(Northbound(60, 5), sites, TimeSpan.FromDays(1)).Winds;
        var winds = sustained.Series(Northbound(60, 5), sites, TimeSpan.FromDays(1)).Winds;
        Assert.Equal(means[0].Speed / 0.93, winds[0].Speed, 1e-9);
        Assert.Equal(means[1].Speed / 0.93 * GustFactor(means[1]) / GustFactor(means[0]), winds[1].Speed, 2e-3);
    }

    [Fact]
    public void TheWindTurnsFurtherInwardOverLandAtAPeakToo()
    {
        using var solver = new StormSolver(Mean with { Heights = [10] });
        Site[] sites = [new(25, -79), Over(0.3) with { Longitude = -79 }];
        var series = solver.Series(Northbound(60, 5), sites, TimeSpan.FromMinutes(1)).Winds;
        var peaks = solver.Peaks(Northbound(60, 5), sites).Winds;
        Assert.Equal(peaks[0].Time, peaks[1].Time);
        Assert.InRange(peaks[0].Direction - peaks[1].Direction, 5, 20);
        Assert.Contains(peaks[1], series);
    }

    private static Site Over(double roughness) => Core with { Surface = MixingLength.Over(roughness) };

    /// <summary>A storm that passes 25N 80W at the start, so that its eyewall crosses <see cref="Core"/>.</summary>
    private static Track Northbound(double maxWind, double motion) =>
        TrackOf(
            from hours in (int[])[-3, 0, 3]
            select new TrackFix(Start.AddHours(hours), 25 + 3600 * hours * motion / 111_195, -80, maxWind) { Rmw = 30e3 }
        );
}
