using Hbl.Gpu.Host;
using static Hbl.Storms.Tests.Samples;

namespace Hbl.Storms.Tests;

public sealed class StormTests : IDisposable
{
    private const double Degree = 111_195;
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);
    private static readonly StormOptions Options = new()
    {
        Where = new() { Device = "cpu" },
        Heights = [10, 150],
    };
    private static readonly Site Near = new(20.9, 179.8);
    private readonly StormSolver solver = new(Options);

    public void Dispose() => solver.Dispose();

    [Fact]
    public void AStormMirroredInTheEquatorGivesMirroredWinds()
    {
        static WindRadii Mirror(WindRadii radii) => new(radii.SouthEast, radii.NorthEast, radii.NorthWest, radii.SouthWest);
        var mirrored = Fixes.Select(fix =>
            fix with
            {
                Latitude = -fix.Latitude,
                Radii34 = Mirror(fix.Radii34),
                Radii50 = Mirror(fix.Radii50),
                Radii64 = Mirror(fix.Radii64),
            }
        );
        AssertSame(
            Series(Fixes, Near),
            Series(mirrored, new(-20.9, 179.8)).Select(wind => wind with { North = -wind.North }),
            1e-6
        );
    }

    [Theory]
    [InlineData(-179.7)]
    [InlineData(100)]
    public void AStormMovedFromTheDatelineGivesTheSameWinds(double shift)
    {
        double Moved(double longitude) => (longitude + shift + 720) % 360;
        AssertSame(
            Series(Fixes, Near),
            Series(Fixes.Select(fix => fix with { Longitude = Moved(fix.Longitude) }), new(20.9, Moved(179.8))),
            1e-6
        );
    }

    /// <summary>Counting the motion twice, or not at all, would miss by several m/s.</summary>
    [Theory]
    [InlineData(35, 0, 0)]
    [InlineData(70, 8, 0)]
    [InlineData(50, 10, 90)]
    [InlineData(50, 6, 225)]
    [InlineData(34, 40, 300)]
    public void TheGreatestOneMinuteWindIsTheTracksAndLiesToTheRightOfTheMotion(double wind, double motion, double heading)
    {
        using var oneMinute = new StormSolver(Options with { Heights = [10], Averaging = Averaging.OneMinute });
        Site[] sites =
        [
            .. from bearing in Enumerable.Range(0, 72)
            from radius in Enumerable.Range(20, 21)
            select Toward(5 * bearing, 1000 * radius),
        ];
        var winds = oneMinute.Series(TrackOf(Moving(wind, 30e3, motion, heading)), sites, TimeSpan.FromDays(1)).Winds;
        var peak = winds.MaxBy(each => each.Speed);
        Assert.Equal(wind, peak.Speed, 0.01 * wind);
        Assert.Equal(30e3, peak.Radius, 3e3);
        double side = 5 * (Array.IndexOf(sites, peak.Site) / 21) - heading;
        Assert.True(motion == 0 || Math.Sin(double.DegreesToRadians(side)) > 0.7);
    }

    [Fact]
    public void TheWindTurnsAnticlockwiseInwardAndVeersWithHeight()
    {
        var winds = Series(Moving(50, 30e3, 0, 0), Toward(90, 90e3));
        Assert.InRange(winds[0].Direction, 180 - 30, 180 - 10);
        Assert.InRange(winds[1].Direction - winds[0].Direction, 0.1, 10);

        // The logarithmic law over the sea, whose z0 is 1 to 3 mm at this speed, gives 1.29 to 1.33.
        Assert.InRange(winds[1].Speed / winds[0].Speed, 1.24, 1.35);
    }

    [Fact]
    public void AFastSmallStormDoesNotSlipBetweenTwoTimes()
    {
        var fixes = Moving(60, 8e3, 20, 0);
        Site site = new(20.33, -59.92);
        double dense = solver
            .Series(TrackOf(fixes), [site], TimeSpan.FromMinutes(1))
            .Winds.Where(wind => wind.Height == 10)
            .Max(wind => wind.Speed);
        Assert.Equal(dense, solver.Peaks(TrackOf(fixes), [site]).Winds[0].Speed, 0.005 * dense);
        Assert.InRange(Series(fixes, site).Where(wind => wind.Height == 10).Max(wind => wind.Speed), 0, 0.8 * dense);
    }

    [Fact]
    public void AMapHasNoBeadsAndAgreesWithThePeaksAtSitesAcrossTheDateline()
    {
        var map = new PeakMap(19.5, 21.5, 179, -179, 0.1, heights: 2);
        solver.Map(TrackOf(Fixes), map);
        Site[] sites = [.. from latitude in map.Latitudes from longitude in map.Longitudes select new Site(latitude, longitude)];
        var peaks = solver.Peaks(TrackOf(Fixes), sites).Winds;
        Assert.Equal(2 * 21 * 21, peaks.Count);
        Assert.All(peaks.Index(), peak =>
            Assert.Equal(peak.Item.Speed, map[peak.Index % 2, peak.Index / 42, peak.Index / 2 % 21], 0.015 * peak.Item.Speed)
        );

        var swath = new PeakMap(19.5, 20.5, -59.92, -59.9, 0.005, heights: 2);
        solver.Map(TrackOf(Moving(60, 8e3, 20, 0)), swath);
        float[] along = [.. swath.Latitudes.Select((_, row) => swath[0, row, 0])];
        Assert.InRange(along.Max() / along.Min(), 1, 1.015);
    }

    [Fact]
    public void FlagsSayWhereTheAnswerIsWeak()
    {
        var still = Moving(50, 30e3, 0, 0);
        Assert.Equal(
            [WindFlags.Core, WindFlags.None, WindFlags.Far],
            ((double[])[40e3, 100e3, 400e3]).Select(radius =>
                Series(still, Toward(0, radius))[0].Flags & (WindFlags.Core | WindFlags.Far)
            )
        );
        var unsized = Series(still.Select(fix => fix with { Rmw = null, IsTropical = false }), Toward(0, 100e3))[0];
        Assert.Equal(WindFlags.EstimatedSize | WindFlags.NotTropical, unsized.Flags);
        Assert.InRange(unsized.Speed, 15, 40);
    }

    /// <summary>
    /// Willoughby, Darling and Rahn's equation 7a takes the wind at flight level: 63 m/s at the surface is 70 there.
    /// </summary>
    [Fact]
    public void AStormWithNoSizeHasTheRadiusOfTheRegression()
    {
        var sized = Moving(63, 46.4e3 * Math.Exp(-0.0155 * 70 + 0.0169 * 20), 0, 0);
        AssertSame(Series(sized, Toward(0, 40e3)), Series(sized.Select(fix => fix with { Rmw = null }), Toward(0, 40e3)), 1e-6);
    }

    [Fact]
    public void AnOddTrackGetsAnAnswerOrAReason()
    {
        Assert.Equal(2, Series([Fixes[0]], Near).Count);
        var repeated = solver.Series(TrackOf([Fixes[0], Fixes[0] with { Latitude = 25 }, .. Fixes[1..]]), [Near], Hour);
        Assert.Contains("two different fixes", repeated.Message);
        AssertSame(Series(Fixes, Near), repeated.Winds, 0);
        AssertSame(Series(Fixes, Near), Series(Fixes.Reverse(), Near), 0);
        var far = solver.Series(TrackOf(Fixes), [new(-40, 10)], Hour);
        Assert.Equal((StormStatus.OutOfRange, 0, true), (far.Status, far.Winds.Count, far.Message is not null));
        Assert.Contains("maximum wind", solver.Series(TrackOf(Fixes[0] with { MaxWind = null }), [Near], Hour).Message);
    }

    [SkippableTheory]
    [InlineData("cpu", Precision.Single)]
    [InlineData("opencl", Precision.Double)]
    [InlineData("cuda", Precision.Double)]
    public void EveryDeviceAgreesWithTheCpu(string device, Precision precision)
    {
        Skip.IfNot(
            device == "cpu" || Environment.GetEnvironmentVariable("HBL_REQUIRE_DEVICES")?.Split(',').Contains(device) == true,
            $"HBL_REQUIRE_DEVICES does not name {device}"
        );
        using var other = new StormSolver(
            Options with
            {
                Where = new() { Device = device, Precision = precision },
            }
        );
        AssertSame(
            Series(Fixes, Near),
            other.Series(TrackOf(Fixes), [Near], Hour).Winds,
            precision == Precision.Single ? 0.05 : 1e-6
        );
    }

    private static Site Toward(double bearing, double distance)
    {
        var (east, north) = double.SinCosPi(bearing / 180);
        return new(20 + north * distance / Degree, -60 + east * distance / Degree / double.CosPi(20 / 180.0));
    }

    /// <summary>A steady storm that passes 20N 60W at the start.</summary>
    private static TrackFix[] Moving(double wind, double rmw, double motion, double heading) =>
        [
            .. from hours in (int[])[-3, 0, 3]
            let place = Toward(heading, 3600 * hours * motion)
            select new TrackFix(Start.AddHours(hours), place.Latitude, place.Longitude, wind) { Rmw = rmw },
        ];

    private static void AssertSame(IReadOnlyList<SiteWind> expected, IEnumerable<SiteWind> actual, double max)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected, actual, (a, b) => a.Time == b.Time && double.Hypot(a.East - b.East, a.North - b.North) <= max);
    }

    private IReadOnlyList<SiteWind> Series(IEnumerable<TrackFix> fixes, Site site) =>
        solver.Series(TrackOf(fixes), [site], Hour).Winds;
}
