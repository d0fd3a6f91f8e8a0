using Hbl.Model;
using static Hbl.Storms.Tests.Samples;

namespace Hbl.Storms.Tests;

/// <summary>A record skips most of its storms and peaks. The peaks at sites skip nothing, so they can test it.</summary>
public sealed class HazardTests : IDisposable
{
    private const int Years = 40;

    private static readonly Site[] Sites =
    [
        new(25, 179.9),
        new(25.4, -179.2) { Surface = MixingLength.Over(0.03), Name = "land" },
    ];

    private static readonly Track[] Tracks = MakeTracks();

    private readonly StormSolver solver = new(
        new()
        {
            Where = new() { Device = "cpu" },
            Heights = [10, 150],
        }
    );

    public void Dispose() => solver.Dispose();

    [Theory]
    [InlineData(Averaging.TenMinutes)]
    [InlineData(Averaging.ThreeSeconds)]
    public void WithoutAPoolTheWindsAreTheRanksOfThePeaks(Averaging averaging)
    {
        using var own = new StormSolver(solver.Options with { Averaging = averaging });
        var options = new HazardOptions
        {
            Years = Years,
            Pool = 0,
            Periods = [5, 10, 16, 40, 41],
        };
        var record = new HazardRecord(Sites, own.Options, options);
        Parallel.ForEach(Tracks, track => own.Hazard(track, record));
        var peaks = Array.ConvertAll(Tracks, track => own.Peaks(track, Sites).Winds);
        for (int cell = 0; cell < 4; cell++)
        {
            double[] ranked = [.. peaks.Select(winds => winds[cell].Speed).Where(double.IsFinite).OrderDescending()];
            double between = ranked[1] + Math.Log(2.5 / 2) / Math.Log(3 / 2.0) * (ranked[2] - ranked[1]);
            var winds = record.At(cell / 2, cell % 2);
            double[] expected = [ranked[7], ranked[3], between, ranked[0], double.NaN];
            Assert.All(expected.Zip(winds), pair => Assert.Equal(pair.First, pair.Second.Speed, 1e-12));
            Assert.Equal([8, 4, 2, 1, 0], winds.Select(wind => wind.Storms));
            Assert.Equal([0, 2, 2, 2, 3], winds.Select(wind => (int)wind.Flags));
        }
    }

    [Fact]
    public void APoolRanksThePeaksOfThePointsAroundIt()
    {
        // The lattice has a whole number of steps of about 25 km round the Earth.
        const double Step = 360.0 / 1601;
        var site = Sites[0];
        double Weight(Site point)
        {
            double east = (point.Longitude - site.Longitude) * double.CosPi(site.Latitude / 180);
            return Math.Clamp(4.5 - double.Hypot(point.Latitude - site.Latitude, east) / Step, 0, 1);
        }

        var lattice =
            from row in Enumerable.Range(100, 20)
            from column in Enumerable.Range(790, 20)
            select new Site(row * Step, column * Step);
        Site[] pool = [.. lattice.Where(point => Weight(point) > 0)];
        var peaks = Tracks.SelectMany(track => solver.Peaks(track, pool).Winds).Where(wind => wind.Height == 150).ToList();
        double RateAbove(double speed) =>
            peaks.Where(wind => wind.Speed >= speed).Sum(wind => Weight(wind.Site)) / pool.Sum(Weight) / Years;

        var record = Fill(new(Sites, solver.Options, new() { Years = Years, Periods = [4, 10, 50] }), Tracks.Index());
        foreach (var wind in record.At(0, 1))
            Assert.InRange(1 / wind.Period, RateAbove(1.01 * wind.Speed), RateAbove(0.99 * wind.Speed));
    }

    [Theory]
    [InlineData(100e3, 1e-9)]
    [InlineData(0, 0.005)]
    public void APointOfAMapAcrossTheDatelineIsASiteThere(double pool, double tolerance)
    {
        var options = new HazardOptions
        {
            Years = Years,
            Pool = pool,
            Periods = [5, 20],
        };
        var grid = new PeakMap(24, 26, 179, -179, 0.5);
        Site[] points = [.. from north in grid.Latitudes from east in grid.Longitudes select new Site(north, east - 360)];
        var map = Fill(new(grid, solver.Options, options), Tracks.Index());
        var sites = Fill(new(points, solver.Options, options), Tracks.Index());
        foreach (var (onMap, atSite) in All(map, points.Length).Zip(All(sites, points.Length)))
            Assert.Equal(atSite.Speed, onMap.Speed, tolerance * atSite.Speed);
    }

    [Theory]
    [InlineData(100e3)]
    [InlineData(0)]
    public void NeitherTheOrderNorThePartsNorTheOtherPeriodsChangeAWind(double pool)
    {
        var options = new HazardOptions
        {
            Years = Years,
            Pool = pool,
            Periods = [10, 30],
        };
        HazardRecord Blank() => new(Sites, solver.Options, options);
        var whole = All(Fill(Blank(), Tracks.Index()), Sites.Length);
        Assert.All(whole, wind => Assert.True(wind.Low < wind.Speed && wind.Speed < wind.High));

        // The two parts share twenty storms.
        var joined = HazardRecord.Read(Bytes(Fill(Blank(), Tracks.Index().Skip(70).Reverse())));
        joined.Join(Bytes(Fill(Blank(), Tracks.Index().Take(90))));
        Assert.Equal(whole, All(joined, Sites.Length));
        Assert.Equal(Tracks.Length, joined.Storms);
        Assert.Equal("land", joined.Sites![1].Name);

        var deep = Fill(new(Sites, solver.Options, options with { Periods = [1] }), Tracks.Index());
        Assert.Equal(whole[^2..], deep.At(1, 1, options.Periods));
    }

    [Fact]
    public void RecordsThatNumberedTheirOwnStormsJoinWithoutLosingOrRepeatingOne()
    {
        HazardRecord Of(IEnumerable<Track> tracks)
        {
            var record = new HazardRecord(Sites, solver.Options, new() { Years = Years, Periods = [10, 20] });
            foreach (var track in tracks)
                solver.Hazard(track, record);
            return record;
        }

        var joined = Of(Tracks[..10]);
        joined.Join(Bytes(Of(Tracks[10..20])));
        Assert.Equal(20, joined.Storms);
        joined.Join(Bytes(Of(Tracks[5..25].Reverse())));
        Assert.Equal(25, joined.Storms);
        Assert.Equal(Of(Tracks[..25]).At(0, 0).Select(wind => wind.Speed), joined.At(0, 0).Select(wind => wind.Speed));
    }

    [Fact]
    public void BeyondTheRecordAnIntervalHasNoUpperEnd()
    {
        var record = Fill(new(Sites, solver.Options, new() { Years = Years, Periods = [40, 41] }), Tracks.Index());
        var winds = record.At(0, 0);
        Assert.True(winds[0].High > winds[0].Speed);
        Assert.True(winds[1].Low < winds[1].Speed);
        Assert.Equal(double.NaN, winds[1].High);
    }

    [Fact]
    public void AStormThatCannotBeSolvedIsCountedAndTooFewGiveNoWind()
    {
        var record = new HazardRecord(Sites, solver.Options, new() { Years = 100 });
        Assert.Equal(StormStatus.Invalid, solver.Hazard(TrackOf(), record).Status);
        Assert.Equal(StormStatus.Solved, solver.Hazard(TrackOf(new TrackFix(Start, 25, 179, 50)), record).Status);
        Assert.Equal(StormStatus.OutOfRange, solver.Hazard(TrackOf(new TrackFix(Start, 25, 0, 50)), record).Status);
        Assert.Equal((3, 1), (record.Storms, record.LostStorms));
        Assert.Equal(new(50, double.NaN, double.NaN, double.NaN, 0, HazardFlags.FewStorms), record.At(0, 0)[2]);
    }

    [Fact]
    public void WhatARecordCannotDoIsRefused()
    {
        var options = new HazardOptions { Years = 10_000 };
        var record = new HazardRecord(Sites, solver.Options, options);
        var other = new HazardRecord(Sites, solver.Options with { Heights = [10] }, options);
        Assert.Throws<ArgumentException>(() => solver.Hazard(Tracks[0], other));
        Assert.Throws<InvalidDataException>(() => record.Join(Bytes(other)));
        Assert.Throws<InvalidDataException>(() => HazardRecord.Read(new MemoryStream(new byte[99])));
        Assert.Throws<ArgumentException>(() => record.At(0, 0, [5]));
        Assert.Throws<ArgumentException>(() => new HazardRecord(new PeakMap(0, 40, 0, 40, 0.1), solver.Options, options));
    }

    private static Track[] MakeTracks()
    {
        var random = new Random(5);
        Track InYear(Track track, int year) => TrackOf(track.Fixes.Select(fix => fix with { Time = fix.Time.AddYears(year) }));
        Track Next() => RandomTrack(random, 21 + 6 * random.NextDouble(), 177 + 6 * random.NextDouble());
        return [.. Enumerable.Range(0, 160).Select(_ => InYear(Next(), random.Next(Years)))];
    }

    private static MemoryStream Bytes(HazardRecord record)
    {
        var stream = new MemoryStream();
        record.Write(stream);
        stream.Position = 0;
        return stream;
    }

    private static ReturnWind[] All(HazardRecord record, int places) =>
        [.. Enumerable.Range(0, 2 * places).SelectMany(cell => record.At(cell / 2, cell % 2))];

    private HazardRecord Fill(HazardRecord record, IEnumerable<(int Number, Track Track)> storms)
    {
        foreach (var (number, track) in storms)
            solver.NumberedHazard(track, number, track.Year!.Value, record);
        return record;
    }
}
