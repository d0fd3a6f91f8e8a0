using Hbl.Model;
using Hbl.Storms.Fields;
using Hbl.Storms.Motion;
using static Hbl.Storms.Tests.Samples;

namespace Hbl.Storms.Tests;

/// <summary>
/// A map skips the storms whose upper bound is under it. The winds at sites know of no upper bound, so they can test it.
/// </summary>
public class UpperBoundTests
{
    private static readonly StormOptions Options = new()
    {
        Where = new() { Device = "cpu" },
        Heights = [2, 10, 50, 150, 400, 1000, 3000],
        Range = 3e6,
    };

    [Theory]
    [InlineData(null, Averaging.TenMinutes)]
    [InlineData(1e-6, Averaging.OneMinute)]
    [InlineData(0.03, Averaging.OneMinute)]
    [InlineData(5.0, Averaging.ThreeSeconds)]
    public void NoWindOfARandomStormReachesItsUpperBound(double? roughness, Averaging averaging)
    {
        var surface = roughness is { } length ? MixingLength.Over(length) : MixingLength.Sea;
        var options = Options with { Averaging = averaging };
        var samplers = options
            .Heights.Index()
            .ToDictionary(pair => pair.Item, pair => new HeightSampler(options, pair.Index, surface));
        using var solver = new StormSolver(options);
        var random = new Random((int)averaging + 3);
        var worst = (Fraction: 0.0, Where: "");
        for (int storm = 0; storm < 150; storm++)
        {
            var track = RandomTrack(random, latitude: 3 + 50 * random.NextDouble(), longitude: 0);
            if (storm % 5 == 0)
                track = TrackOf(track.Fixes.Select(fix => fix with { Rmw = Math.Max(1000, fix.Rmw!.Value / 30) }));
            var fixes = new FilledTrack(new(track)).Fixes;
            var upperBound = new WindUpperBound(fixes[0], fixes[1]);
            Site[] sites =
            [
                .. from bearing in Enumerable.Range(0, 8)
                from step in Enumerable.Range(0, 50)
                let degrees = 0.01 * Math.Pow(1.17, step)
                select new Site(fixes[0].Latitude + degrees * double.CosPi(bearing / 4.0), degrees * double.SinPi(bearing / 4.0))
                {
                    Surface = surface,
                },
            ];
            foreach (var wind in solver.Series(track, sites, TimeSpan.FromHours(3)).Winds)
            {
                double fraction = wind.Speed / samplers[wind.Height].MaxBeyond(upperBound, wind.Radius);
                if (fraction > worst.Fraction)
                    worst = (fraction, $"{fraction} at {wind.Height} m, {wind.Radius} m, {wind.Flags}: {track.Fixes[0]}");
            }
        }

        Assert.True(worst.Fraction is > 0.5 and < 1, worst.Where);
    }

    [Theory]
    [InlineData(Averaging.TenMinutes, null)]
    [InlineData(Averaging.ThreeSeconds, null)]
    [InlineData(Averaging.ThreeSeconds, 0.3)]
    [InlineData(Averaging.OneMinute, 2.0)]
    public void AMapOfManyStormsIsTheirGreatestPeakInAnyOrder(Averaging averaging, double? roughness)
    {
        var surface = roughness is { } length ? MixingLength.Over(length) : MixingLength.Sea;
        var random = new Random(4);
        Track[] tracks =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(_ => RandomTrack(random, 22 + 6 * random.NextDouble(), 6 * random.NextDouble() - 3)),
        ];
        using var solver = new StormSolver(Options with { Heights = [10, 150], Range = 600e3, Averaging = averaging });
        var map = new PeakMap(24, 26, -1, 1, 0.2, heights: 2) { Surface = surface };
        var reversed = new PeakMap(24, 26, -1, 1, 0.2, heights: 2) { Surface = surface };
        Array.ForEach(tracks, track => solver.Map(track, map));
        Parallel.ForEach(tracks.Reverse(), track => solver.Map(track, reversed));
        Assert.Equal(map.Speeds.ToArray(), reversed.Speeds.ToArray());

        Site[] sites =
        [
            .. from latitude in map.Latitudes
            from longitude in map.Longitudes
            select new Site(latitude, longitude) { Surface = surface },
        ];
        var peaks = Array.ConvertAll(tracks, track => solver.Peaks(track, sites).Winds);
        for (int index = 0; index < 2 * sites.Length; index++)
        {
            double max = peaks.Max(winds => winds[index].Speed);
            Assert.Equal(max, map[index % 2, index / 22, index / 2 % 11], 0.005 * max);
        }
    }
}
