using System.Text;
using CsCheck;
using static Hbl.Storms.Tests.Samples;

namespace Hbl.Storms.Tests;

public class CatalogueTests
{
    private const string IrisHeader = "#tcid basin year tc month timestep lon lat vmax pmin rmw r18\n";

    private const string Storm = """
            0,    9,    0,    0,    1, 20.3,359.8,968.7, 44.0,46.3,    2,  0.0,1258.2
            0,    9,    0,    1,    1, 20.6,360.4,966.1, 45.0,45.7,    2,  0.0,1347.9
            0,   10,    1,    0,    1, 15.0,300.0,990.0, 25.0,60.0,    0,  0.0,900.0

        """;

    private const string Iris =
        IrisHeader
        + """
            4200 SP 0 0 2 0 179.8403 -15.6192 52.62 933.18 25.2 177.5
            4200 SP 0 0 2 1 180.279 -15.9037 46.02 944.25 25.5 179.8
            4201 SP 9999 0 12 0 -170.0 -12.0 17.0 1000.0 60.0 0

            """;

    [Fact]
    public void AnyLineOfEitherCatalogueGivesItsFix() =>
        Gen.Select(
                Gen.Int[0, 99_999],
                Gen.Int[1, 12],
                Gen.Int[0, 400],
                Gen.Double[-60, 60],
                Gen.Double[-181, 370],
                Gen.Double[19, 90]
            )
            .Sample(CheckLine, seed: "0000000000000", iter: 300, threads: 1);

    [Theory]
    [InlineData("    9,", "  9.0,")]
    [InlineData("    9,", "    9,0001-09-01 00:00:00,")]
    [InlineData(",", ";")]
    public void CopiesOfStormAgree(string from, string to) =>
        Assert.Equal(
            Read(Storm).SelectMany(track => track.Fixes),
            Read(Storm.Replace(from, to)).SelectMany(track => track.Fixes)
        );

    [Fact]
    public void AStormThatIsListedTwiceCountsOnce()
    {
        var tracks = Read(Storm + Storm);
        Assert.Equal([2, 1], tracks.Select(track => track.Fixes.Count));
        Assert.Contains("listed again", Assert.Single(tracks.SelectMany(track => track.Warnings)));
    }

    [Fact]
    public void IrisGivesItsGalesAsTheMeanAroundTheStorm()
    {
        var tracks = Read(Iris);
        Assert.Equal([("4200", 0), ("4201", 9999)], tracks.Select(track => (track.Id, track.Year!.Value)));
        Assert.Equal(177.5e3, 25.2e3 + 0.85 * (tracks[0].Fixes[0].Radii34.SouthWest!.Value - 25.2e3), 1e-6);
        Assert.Equal(default, tracks[1].Fixes[0].Radii34);
        Assert.Single(tracks.SelectMany(track => track.Notes));
    }

    [Theory]
    [InlineData("66666 9119  003 0045 9119 0 6  MIREILLE  20010101\n91091300 002 2 130 1710 1010     000\n", "JMA or CMA")]
    [InlineData("66666 0000   24 0001 0000 0 6 Carmen   20110729\n1949011300 0  57 1399 1006 0\n", "IBTrACS")]
    [InlineData("HURRICANE TEST FORECAST/ADVISORY NUMBER 3\n", "forecast advisory")]
    [InlineData("CDF\u0001\0\0\0\0", "NetCDF; save it as CSV")]
    [InlineData("BUFR\0\u0001\u0002\u0004", "BUFR")]
    public void AFormatThatIsNotReadIsNamed(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => Read(text)).Message);

    [Theory]
    [InlineData(Storm)]
    [InlineData(Iris)]
    public void ADamagedCatalogueGivesFiniteWindsOrAReason(string whole)
    {
        string[] junk = ["", ",", "\n", "-", "9", "99999999999", "e99", "NaN", ".", " ", "\0", "#", "é"];
        var random = new Random(whole.Length);
        using var solver = new StormSolver(
            new()
            {
                Where = new() { Device = "cpu" },
                Range = 3e6,
            }
        );
        int solved = 0;
        for (int round = 0; round < 1500; round++)
        {
            var text = new StringBuilder(whole);
            for (int cuts = random.Next(1, 6); cuts > 0; cuts--)
            {
                int at = random.Next(text.Length - 3);
                text.Remove(at, random.Next(3)).Insert(at, junk[random.Next(junk.Length)]);
            }

            Track[] tracks = [];
            Assert.True(Record.Exception(() => tracks = Read(text.ToString())) is null or InvalidDataException, text.ToString());
            if (round % 10 > 0 || tracks is not [var track, ..])
                continue;
            var result = solver.Series(track, [new(20, 0), new(-15, 180)], TimeSpan.FromHours(3));
            Assert.True(
                result.Winds.Count > 0 ? result.Winds.All(wind => wind.Speed < 250) : result.Message is not null,
                text.ToString()
            );
            solved += result.Status == StormStatus.Solved ? 1 : 0;
        }

        Assert.InRange(solved, 50, 150);
    }

    private static void CheckLine(int year, int month, int step, double latitude, double longitude, double wind)
    {
        var storm = Read(Invariant($"{year},{month},3,{step},1,{latitude},{longitude},950,{wind},30,1,0,100\n"))[0];
        var iris = Read(Invariant($"{IrisHeader}7 WP {year} 3 {month} {step} {longitude} {latitude} {wind} 950 30 200\n"))[0];
        foreach (var (track, factor) in ((Track, double)[])[(storm, 0.88), (iris, 1)])
        {
            var fix = Assert.Single(track.Fixes);
            Assert.StartsWith($"{year:0000}-{month:00}-01T00:00Z", track.Spell(fix.Time.AddHours(-3 * step)));
            Assert.Equal((latitude, 30e3), (fix.Latitude, fix.Rmw));
            Assert.Equal(0, Math.IEEERemainder(fix.Longitude - longitude, 360), 1e-12);
            Assert.Equal(wind, factor * fix.MaxWind!.Value, 1e-12);
        }
    }
}
