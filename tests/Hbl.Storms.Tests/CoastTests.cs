using Hbl.Model;
using static Hbl.Storms.Tests.Samples;

namespace Hbl.Storms.Tests;

public class CoastTests
{
    private static readonly MixingLength Land = MixingLength.Over(0.3);

    [Theory]
    [InlineData(28.5, -81.4, true)] // Orlando
    [InlineData(26, -83.5, false)] // the Gulf of Mexico
    [InlineData(18.2, -66.5, true)] // Puerto Rico
    [InlineData(13.45, 144.76, true)] // Guam
    [InlineData(-16.95, 179.96, true)] // Taveuni, which the dateline crosses
    [InlineData(-16.82, -179.95, true)]
    [InlineData(-16.85, 180, true)]
    [InlineData(-18, 180, false)]
    [InlineData(67, 180, true)] // Chukotka
    [InlineData(42, 51, false)] // the Caspian Sea
    [InlineData(-88, 0, true)]
    public void APointIsOnLandWhereAnAtlasHasIt(double latitude, double longitude, bool isLand)
    {
        Assert.Equal(isLand, new PeakMap(latitude, latitude + 1, longitude, longitude + 1, 0.5).IsLand(0, 0));
        Assert.Equal(isLand, new PeakMap(latitude - 1, latitude + 1, longitude - 1, longitude + 1, 0.5).IsLand(2, 2));
    }

    [Fact]
    public void LandCovers29PercentOfTheEarth()
    {
        var world = new PeakMap(-90, 90, -180, 180, 0.25);
        double AreaOf(Func<int, int, bool> counts) =>
            world
                .Latitudes.Index()
                .Sum(row => double.CosPi(row.Item / 180) * Enumerable.Range(0, 1440).Count(column => counts(row.Index, column)));
        Assert.Equal(0.29, AreaOf(world.IsLand) / AreaOf((_, _) => true), 0.005);
    }

    [Fact]
    public void APooledSiteHasTheSameWindsAloneAndAmongOtherSurfaces()
    {
        var random = new Random(7);
        Track[] tracks =
        [
            .. Enumerable.Range(0, 60).Select(_ => RandomTrack(random, 23 + 3 * random.NextDouble(), 3 * random.NextDouble())),
        ];
        Site[] sites =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(step => new Site(25 + 0.3 * step, 2.8 - 0.4 * step)
                {
                    Surface = MixingLength.Over(0.002 * Math.Pow(8, step)),
                }),
        ];
        using var solver = new StormSolver(
            new()
            {
                Where = new() { Device = "cpu" },
                Heights = [10, 150],
            }
        );
        HazardRecord Filled(Site[] some)
        {
            var record = new HazardRecord(some, solver.Options, new() { Years = 20, Periods = [5] });
            Parallel.ForEach(tracks, track => solver.Hazard(track, record));
            return record;
        }

        var together = Filled(sites);
        Assert.Single(together.Groups);
        foreach (var (place, alone) in sites.Select(site => Filled([site])).Index())
        {
            Assert.Equal(alone.At(0, 0)[0].Speed, together.At(place, 0)[0].Speed, 1e-4);
            Assert.Equal(alone.At(0, 1)[0].Low, together.At(place, 1)[0].Low, 1e-4);
        }
    }

    [Theory]
    [InlineData(Averaging.TenMinutes)]
    [InlineData(Averaging.OneMinute)]
    [InlineData(Averaging.ThreeSeconds)]
    public void APointOfFijiIsASiteOfItsSurfaceOnEveryKindOfMap(Averaging averaging)
    {
        var random = new Random(6);
        Track[] tracks =
        [
            .. Enumerable
                .Range(0, 25)
                .Select(_ => RandomTrack(random, -19 + 3 * random.NextDouble(), 178 + 3 * random.NextDouble())),
        ];
        using var solver = new StormSolver(
            new()
            {
                Where = new() { Device = "cpu" },
                Heights = [10, 150],
                Averaging = averaging,
            }
        );
        var map = new PeakMap(-17.1, -16.3, 179.3, -179.7, 0.1, heights: 2) { LandSurface = Land };
        Site[] sites =
        [
            .. from row in map.Latitudes.Index()
            from column in map.Longitudes.Index()
            select new Site(row.Item, column.Item) { Surface = map.IsLand(row.Index, column.Index) ? Land : MixingLength.Sea },
        ];
        Assert.InRange(sites.Count(site => site.Surface == Land), 15, 50);

        Parallel.ForEach(tracks, track => solver.Map(track, map));
        var peaks = Array.ConvertAll(tracks, track => solver.Peaks(track, sites).Winds);
        for (int index = 0; index < 2 * sites.Length; index++)
        {
            double max = peaks.Max(winds => winds[index].Speed);
            Assert.Equal(max, map[index % 2, index / 22, index / 2 % 11], 0.005 * max);
        }

        foreach (double pool in (double[])[0, 100e3])
        {
            var options = new HazardOptions
            {
                Years = 10,
                Periods = [2],
                Pool = pool,
            };
            var onMap = new HazardRecord(map, solver.Options, options);
            var atSites = new HazardRecord(sites, solver.Options, options);
            Parallel.ForEach(tracks, track => solver.Hazard(track, onMap));
            Parallel.ForEach(tracks, track => solver.Hazard(track, atSites));
            for (int place = 0; place < sites.Length; place++)
                Assert.Equal(1, onMap.At(place, 1)[0].Speed / atSites.At(place, 1)[0].Speed, 0.005);
        }
    }
}
