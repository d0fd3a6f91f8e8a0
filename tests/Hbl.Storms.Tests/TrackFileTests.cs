using System.IO.Compression;
using System.Text;
using CsCheck;
using static Hbl.Storms.Tests.Samples;

namespace Hbl.Storms.Tests;

public class TrackFileTests
{
    private const string Seed = "0000000000000";

    public static TheoryData<int> EveryFormat => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(EveryFormat))]
    public void EveryFormatGivesTheSameFixesHoweverItIsSaved(int format)
    {
        string text = Texts[format];
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        Track[][] readings =
        [
            Read(text),
            Read(text.ReplaceLineEndings("\r\n")),
            Read("\uFEFF" + text),
            Read("Best tracks\n" + text),
            Read(text.Replace(',', '\t')),
            Read(text.Replace(',', ';').Replace('.', ',')),
            Read([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)]),
            Read(packed.ToArray()),
        ];
        foreach (var track in readings.Select(Assert.Single))
        {
            AssertFixes(track);
            Assert.True(track.Matches("tessa-2031"));
            // The b-deck has a line of a forecast.
            Assert.Equal(text == Atcf ? 1 : 0, track.Warnings.Count);
        }
    }

    [Fact]
    public void TheCaseOfItsNameDoesNotSplitAStorm() =>
        AssertFixes(Assert.Single(Read(Plain.Replace("TESSA,2031-09-14 06", "Tessa,2031-09-14 06"))));

    [Theory]
    [InlineData("2031-09-14T06:30:00Z")]
    [InlineData("2031-09-14T02:30-04:00")]
    [InlineData("9/14/2031 6:30 AM")]
    [InlineData("14/09/2031 06:30")]
    [InlineData("14.09.2031 06:30:00")]
    [InlineData("14-Sep-2031 06:30")]
    [InlineData("\"Sep 14, 2031 6:30\"")]
    [InlineData("203109140630")]
    [InlineData("48105.2708333")]
    public void ADateIsReadHoweverItIsSpelt(string date) =>
        Assert.Equal(Start.AddHours(6.5), Read($"time,lat,lon,vmax_kt\n{date},20,-60,80\n")[0].Fixes[0].Time);

    [Fact]
    public void AnAmbiguousDateIsRefusedUnlessAnotherSettlesIt()
    {
        const string Text = "time,lat,lon,vmax_kt\n12/09/2031 18:00,20,-60,80\n";
        Assert.Contains("'12/09/2031 18:00' is ambiguous", Read(Text)[0].Problem);
        Assert.Equal(new(2031, 9, 12, 18, 0, 0), Read(Text + "13/09/2031 00:00,21,-61,80\n")[0].Fixes[0].Time);
    }

    [Theory]
    [InlineData("0", 0)]
    [InlineData("-99", -99)]
    [InlineData("99W", -99)]
    [InlineData("261", -99)]
    public void NoLongitudeIsTakenForAMissingValue(string text, double degrees) =>
        Assert.Equal(
            0,
            Math.IEEERemainder(
                Read($"time,lat,lon,vmax_kt\n2031-09-14 00:00,20,{text},80\n")[0].Fixes[0].Longitude - degrees,
                360
            )
        );

    [Fact]
    public void AtcfGivesSouthernPositionsAndFullCircles()
    {
        var fix = Read("SP, 23, 2031030100, , BEST, 0, 152S, 1475E, 60, 0, ET, 34, AAA, 90, 0, 0, 0\n")[0].Fixes[0];
        Assert.Equal(
            (-15.2, 147.5, true, new WindRadii(90 * Mile, 90 * Mile, 90 * Mile, 90 * Mile)),
            (fix.Latitude, fix.Longitude, fix.IsTropical, fix.Radii34)
        );
    }

    [Theory]
    [InlineData("joan")]
    [InlineData("Miriam 1988")]
    [InlineData("AL111988")]
    [InlineData("EP231988")]
    public void EitherPartOfAJoinedNameOrIdentifierFindsItsStorm(string text)
    {
        const string Joined = """
            SID,NAME,ISO_TIME,USA_ATCF_ID,USA_LAT,USA_LON,USA_WIND
            1988285N09318,JOAN:MIRIAM,1988-10-23 00:00:00,AL111988,12,-86,50
            1988285N09318,JOAN:MIRIAM,1988-10-23 06:00:00,EP231988,12,-87,45
            """;
        Assert.True(Assert.Single(Read(Joined)).Matches(text));
    }

    [Fact]
    public void AnOldHurdat2RowHasNoWindAndNoRmw()
    {
        var fix = Read("AL021974, UNNAMED, 1,\n19740624, 1800, , TD, 24.0N, 99.0W, -99, -999\n")[0].Fixes[0];
        Assert.Equal((-99, null, null), (fix.Longitude, fix.MaxWind, fix.Rmw));
    }

    [Fact]
    public void ABadLineOrStormIsNamedAndCostsNoOther()
    {
        var tracks = Read(Hurdat2.Replace("20.5N", "2x.5N") + "CP042031, EMPTY, 2,\n" + Hurdat2.Replace("CP03", "CP05"));
        Assert.Equal([2, 0, 3], tracks.Select(track => track.Fixes.Count));
        Assert.Contains("line 3 is skipped", Assert.Single(tracks[0].Warnings));
        Assert.Equal([false, true, false], tracks.Select(track => track.Problem is not null));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("time,lat,lon\n2031-09-14,20,-60\n", "no column for max_wind_ms")]
    [InlineData("SID,ISO_TIME,WMO_WIND\n", "keep the USA_ columns")]
    public void AFileThatIsNoTrackSaysWhy(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidDataException>(() => Read(text)).Message);

    [Fact]
    public void KnotsWithoutAUnitGetAWarning() =>
        Assert.Contains("look like knots", Read(Plain.Replace("vmax_kt", "vmax"))[0].Warnings[0]);

    [Fact]
    public void AStormOverTheLimitIsRefusedByName()
    {
        var rows = Enumerable.Range(0, Track.MostFixes + 5).Select(minute => $"{Start.AddMinutes(minute):s},20,-60,80\n");
        Assert.Contains("more than 10000 fixes", Read($"time,lat,lon,vmax_kt\n{string.Concat(rows)}")[0].Problem);
    }

    [Fact]
    public void AnyFixSurvivesBeingWrittenInEitherAgencyFormat() =>
        Gen.Select(Gen.Int[0, 1_000_000], Gen.Int[-600, 600], Gen.Int[-1799, 1799], Gen.Int[10, 185])
            .Sample(
                (hours, north, east, knots) =>
                {
                    var time = Start.AddHours(-hours);
                    char up = north < 0 ? 'S' : 'N';
                    char across = east < 0 ? 'W' : 'E';
                    TrackFix[] expected = [new(time, north / 10.0, east / 10.0, knots * Knot)];
                    Assert.Equal(
                        expected,
                        Read(
                            Invariant($"AL012000, X, 1,\n{time:yyyyMMdd, HHmm}, , HU, {Math.Abs(north) / 10.0:F1}{up}, ")
                                + Invariant($"{Math.Abs(east) / 10.0:F1}{across}, {knots}, -999\n")
                        )[0].Fixes
                    );
                    Assert.Equal(
                        expected,
                        Read($"AL, 01, {time:yyyyMMddHH}, , BEST, 0, {Math.Abs(north)}{up}, {Math.Abs(east)}{across}, {knots}\n")[
                            0
                        ].Fixes
                    );
                },
                seed: Seed,
                iter: 300,
                threads: 1
            );

    [Theory]
    [MemberData(nameof(EveryFormat))]
    public void ADamagedFileGivesFiniteWindsOrAReason(int format)
    {
        string[] junk = ["", ",", "\n", "\"", "-", "9", "99999", "e99", "NaN", ".", " ", "\0", "S", ";", "é"];
        var random = new Random(format);
        using var solver = new StormSolver(new() { Where = new() { Device = "cpu" } });
        for (int round = 0; round < 1500; round++)
        {
            var text = new StringBuilder(Texts[format]);
            for (int cuts = random.Next(1, 6); cuts > 0; cuts--)
            {
                int at = random.Next(text.Length - 3);
                text.Remove(at, random.Next(3)).Insert(at, junk[random.Next(junk.Length)]);
            }

            Track[] tracks = [];
            Assert.True(Record.Exception(() => tracks = Read(text.ToString())) is null or InvalidDataException, text.ToString());
            foreach (
                var result in tracks
                    .Take(round % 10 == 0 ? 2 : 0)
                    .Select(track => solver.Series(track, [new(20.6, 179.9)], TimeSpan.FromHours(6)))
            )
            {
                Assert.True(
                    result.Winds.Count > 0 ? result.Winds.All(wind => wind.Speed < 250) : result.Message is not null,
                    text.ToString()
                );
            }
        }
    }

    /// <summary>Knots may be converted with either rounding of the last bit.</summary>
    private static void AssertFixes(Track track) =>
        Assert.Equal(Fixes, track.Fixes, (a, b) =>
            a with { MaxWind = b.MaxWind } == b && Math.Abs(a.MaxWind!.Value - b.MaxWind!.Value) < 1e-13
        );
}
