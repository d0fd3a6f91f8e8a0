using Hbl.Storms.Hazards;
using Xunit.Abstractions;

namespace Hbl.Storms.Tests;

/// <summary>
/// Records of synthetic storms on straight tracks of any heading, which are equally likely anywhere. The rate at which a wind is
/// reached is then an integral, so the true wind of each period is known.
/// </summary>
public class KnownTruthTests(ITestOutputHelper output)
{
    private const int Records = 400;

    /// <summary>This many tracks a year, on average, pass within this many km of the site.</summary>
    private const double Rate = 1.5;
    private const double Width = 400;

    /// <summary>A storm's greatest wind, in m/s, is the least plus a Weibull variable.</summary>
    private const double MinWind = 17;
    private const double WindScale = 22;
    private const double WindShape = 1.6;

    private const double KilometresPerDegree = 111.195;

    private static readonly double[] Rmws = [20, 35, 55];

    [Theory]
    [InlineData(125, 100e3)]
    [InlineData(1000, 0)]
    public void TheWindIsUnbiasedAndItsIntervalHoldsTheTruth(int years, double pool)
    {
        var options = new HazardOptions
        {
            Years = years,
            Pool = pool,
            Periods = [10, 50, 100],
        };
        var records = Enumerable.Range(0, Records).Select(seed => Estimate(options, new Random(seed))).ToList();
        foreach (var (index, period) in options.Periods.Index())
        {
            double truth = TrueWind(period);
            var winds = records.ConvertAll(record => record[index]);
            double bias = winds.Average(wind => wind.Speed) / truth - 1;
            double error = Math.Sqrt(winds.Average(wind => Math.Pow(wind.Speed / truth - 1, 2)));
            double held = (double)winds.Count(wind => wind.Low <= truth && truth <= wind.High) / Records;
            output.WriteLine($"{years} years, period {period}: bias {bias:P1}, RMS {error:P1}, held {held:P0}");
            Assert.InRange(bias, -0.02, 0.02);
            Assert.InRange(held, 0.8, 0.99);
        }
    }

    /// <summary>The peak over the storm's greatest wind, at a distance to the right of its track.</summary>
    private static double Swath(double right, double rmw) =>
        (right > 0 ? 1 : 0.85) * Math.Pow(Math.Min(1, rmw / Math.Abs(right)), 0.6);

    private static double TrueWind(double period)
    {
        const int Offsets = 4000;
        double Chance(double wind) => Math.Exp(-Math.Pow(Math.Max(0, wind - MinWind) / WindScale, WindShape));
        var swaths =
            from rmw in Rmws
            from step in Enumerable.Range(0, Offsets)
            select Swath(Width * ((2 * step + 1.0) / Offsets - 1), rmw);
        double[] fractions = [.. swaths];
        double low = 0;
        double high = 200;
        while (high - low > 1e-4)
        {
            double middle = (low + high) / 2;
            if (Rate * fractions.Average(fraction => Chance(middle / fraction)) > 1 / period)
                low = middle;
            else
                high = middle;
        }

        return low;
    }

    private static ReturnWind[] Estimate(HazardOptions options, Random random)
    {
        var site = new Site(25 + random.NextDouble(), -80 + random.NextDouble());
        var record = new HazardRecord([site], new(), options);
        double Exponential() => -Math.Log(1 - random.NextDouble());
        for (double time = Exponential() / Rate; time < options.Years; time += Exponential() / Rate)
        {
            double wind = MinWind + WindScale * Math.Pow(Exponential(), 1 / WindShape);
            record.Add(record.NextNumber(), (int)time, hash: 0, Peaks(record.PeakStores[0], site, wind, random));
        }

        return record.At(0, 0);
    }

    private static List<FoundPeak> Peaks(PeakStore store, Site site, double wind, Random random)
    {
        double offset = Width * (2 * random.NextDouble() - 1);
        double rmw = Rmws[random.Next(Rmws.Length)];
        var (sine, cosine) = double.SinCosPi(2 * random.NextDouble());
        var swath =
            from latitude in store.Thresholds.Latitudes
            from longitude in store.Thresholds.Longitudes
            let north = (latitude - site.Latitude) * KilometresPerDegree
            let east = (longitude - site.Longitude) * KilometresPerDegree * double.CosPi(site.Latitude / 180)
            select Swath(offset + east * cosine - north * sine, rmw);
        return [.. swath.Select((fraction, cell) => new FoundPeak(store, cell, wind * fraction))];
    }
}
