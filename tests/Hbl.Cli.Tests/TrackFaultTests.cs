namespace Hbl.Cli.Tests;

/// <summary>Tracks that once gave a wrong wind with no warning. Each is held against the same storm, written plainly.</summary>
public class TrackFaultTests : Workspace
{
    private const string Plain = "time,lat,lon,vmax_kt";
    private const string TwoFixes = "2020-08-01 00:00,25,-80,100\n2020-08-01 06:00,25.5,-81,100\n";

    public TrackFaultTests() => CopyIn(Data("track-faults"));

    [Theory]
    [InlineData("event-column.csv", "ALPHA BRAVO", "'Name' and 'ID'; 'Event' did not")]
    [InlineData("id-column.csv", "1 2", "told apart by 'ID'")]
    [InlineData("ensemble.csv", "A-1 A-2", "'storm' and 'member'")]
    [InlineData("name-reused.csv", "Alpha Bravo Alpha-1996", "'name'")]
    [InlineData("southern-season.dat", "SH032031 SH032032", "")]
    [InlineData("nul-in-name.dat", "WP402030", "")]
    public void StormsAreToldApart(string file, string storms, string note)
    {
        var run = Hbl($"storm @{file} --site 27.5N,74.5W --peaks --strict").Succeeded();
        Assert.Equal(storms.Split(' '), run.Rows.Select(row => row["storm"]));
        Assert.Contains(note, run.Error);
    }

    [Theory]
    [InlineData("tc_id")]
    [InlineData("tcid")]
    [InlineData("track")]
    [InlineData("number")]
    public void AnIdentifierMayHaveOtherNames(string header)
    {
        Write("t.csv", header + Text("id-column.csv")["ID".Length..]);
        var rows = Hbl("storm @t.csv --site 27.5N,74.5W --peaks --strict").Succeeded().Rows;
        Assert.Equal(["out-of-range", "out-of-range"], rows.Select(row => row["flags"]));
    }

    [Fact]
    public void AStormMayChangeItsNameUnderOneIdentifier()
    {
        Write("t.csv", $"id,name,{Plain}\nAL09,INVEST,2020-08-01 00:00,25,-80,100\nAL09,IDA,2020-08-01 06:00,25.5,-81,100\n");
        var row = Assert.Single(Hbl("storm @t.csv --storm Ida --site 25.6,-80.4 --peaks --strict").Succeeded().Rows);
        Assert.Equal(Peak($"{Plain}\n{TwoFixes}", "25.6,-80.4"), row.Number("speed_ms"));
    }

    [Fact]
    public void ACountOfTheRowsDoesNotBreakAStormUp()
    {
        Write("t.csv", $"id,{Plain}\n1,2020-08-01 00:00,25,-80,100\n2,2020-08-01 06:00,25.5,-81,100\n");
        Assert.Equal(Peak($"{Plain}\n{TwoFixes}", "25.6,-80.4"), PeakOf("t.csv", "25.6,-80.4"));
    }

    /// <summary>The site lies on the straight line across the gap, and over 600 km from every fix.</summary>
    [Theory]
    [InlineData("2020-08-20 00:00,30,-66,100", "no fix for 450 hours")]
    [InlineData("2020-08-01 12:00,30,-66,100", "leaps 1557 km")]
    public void NoWindComesFromInsideAGapOrALeap(string next, string warning)
    {
        Write("t.csv", $"{Plain}\n{TwoFixes}{next}\n");
        var run = Hbl("storm @t.csv --site 28,-73.5 --peaks").Succeeded();
        Assert.Contains(warning, run.Error);
        Assert.Equal("out-of-range", Assert.Single(run.Rows)["flags"]);
        Assert.Empty(Hbl("storm @t.csv --site 28,-73.5 --step 10min").Rows);
        Assert.Contains("never comes within", Hbl("storm @t.csv --map @m.nc --bounds 27.9,28.1,-73.6,-73.4 --range 500km").Error);

        // The far fix does not give the near ones its motion either.
        Assert.Equal(
            Peak($"{Plain}\n{TwoFixes}", "25.8,-81"),
            Hbl("storm @t.csv --site 25.8,-81 --peaks").Rows[0].Number("speed_ms"),
            1e-9
        );
    }

    [Theory]
    [InlineData("ibtracs-hole.csv", "no USA_LAT", "no fix for 144 hours")]
    [InlineData("second-note-hidden.csv", "no maximum wind", "leaps 3111 km")]
    [InlineData("two-fixes-one-time.dat", "line 3", "two different fixes")]
    [InlineData("rmw-beyond-gales.csv", "beyond its radii of 34 kt", "2030-09-01T00:00Z")]
    [InlineData("best-then-forecast.22", "line 2", "forecasts")]
    [InlineData("knots-no-unit.csv", "a bare number is read in m/s", "look like knots")]
    [InlineData("hurdat-lost-comma.txt", "line 2", "check its commas")]
    public void EverySuspectTrackGetsAWarningThatAStrictRunRefuses(string file, string first, string second)
    {
        Assert.Contains("warning", Hbl($"storm @{file} --site 26N,78W --peaks").Succeeded().Error);
        var strict = Hbl($"storm @{file} --site 26N,78W --peaks --strict");
        strict.Refused(first);
        strict.Refused(second);
    }

    [Fact]
    public void AnArchiveGivesEachKindOfWarningOnceWithItsCount()
    {
        var storms = Enumerable
            .Range(1, 80)
            .Select(storm => $"{storm},2020-08-01 00:00,{storm / 4.0},-80,50\n{storm},2020-08-01 06:00,25,-80,\n");
        Write("t.csv", $"storm,{Plain}\n{string.Concat(storms)}Z,2020-08-01 00:00,25,-80,50\nZ,2020-08-09 00:00,25,-80,50\n");
        string said = Hbl("storm @t.csv --site 0,0 --peaks").Succeeded().Error;
        Assert.Equal(2, said.Split("warning:").Length - 1);
        Assert.Contains("in 80 storms", said);
        Assert.Contains("Z: it has no fix for 192 hours", said);
    }

    [Fact]
    public void JtwcsRadiiOf35KnotsAreThoseOf34() =>
        Assert.Equal(
            Peak(Text("isotach-35.dat").Replace("  35, NEQ", "  34, NEQ"), "25,132.5"),
            PeakOf("isotach-35.dat", "25,132.5")
        );

    [Fact]
    public void HoursAfterOneDateAreTimes()
    {
        string dated = Text("best-with-hours.22")
            .Replace("00,   , BEST,   6", "06, , BEST, 0")
            .Replace("00,   , BEST,  12", "12, , BEST, 0");
        Assert.Equal(Peak(dated, "26.3,-79.9"), PeakOf("best-with-hours.22", "26.3,-79.9"));
    }

    [Fact]
    public void LongitudesRunOnPast360()
    {
        string wrapped = Text("longitude-past-360.csv").Replace("361.5", "1.5").Replace("363.5", "3.5");
        Assert.Equal(Peak(wrapped, "50.9,3"), PeakOf("longitude-past-360.csv", "50.9,3"), 1e-6);
    }

    [Fact]
    public void AModelsCalendarIsRefusedWithAWayOut() =>
        Hbl("storm @february-30.csv --site 18S,116.8E").Refused("real dates", code: 3);

    [Fact]
    public void AModelsYearsAreKept()
    {
        File.AppendAllText(At("model-years.csv"), "C,0,12,31,18,25,-70,50\nC,1,1,1,0,25.5,-71,50\n");
        var rows = Hbl("storm @model-years.csv --site 25,-71 --step 6h --strict").Succeeded().Rows;
        Assert.Equal(
            [
                "0007-09-13T00:00Z",
                "0007-09-13T06:00Z",
                "0150-09-13T00:00Z",
                "0150-09-13T06:00Z",
                "0000-12-31T18:00Z",
                "0001-01-01T00:00Z",
            ],
            rows.Select(row => row["time"])
        );
    }

    [Theory]
    [InlineData("status.csv", "46N,47W", "not-tropical")]
    [InlineData("rmw-beyond-gales.csv", "27.5N,78.5W", "inconsistent-size")]
    public void EveryRowHasItsFlag(string file, string site, string flag)
    {
        var rows = Hbl($"storm @{file} --site {site} --step 3h").Succeeded().Rows;
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.Contains(flag, row["flags"]));
    }

    [Fact]
    public void AWarningAboutAVortexIsAFlag()
    {
        Write("t.csv", $"{Plain},rmw_km,r34_km\n2030-09-01 00:00,3,150,130,90,1200\n");
        Assert.Contains("doubtful-vortex", Hbl("storm @t.csv --site 3,151 --surface 1").Succeeded().Rows[0]["flags"]);
    }

    [Fact]
    public void TheWindInTheEyeChangesSmoothlyWithTheRoughness()
    {
        double At(double roughness) =>
            Hbl($"storm @eye-track.csv --site 20.09N,60W --heights 150 --peaks --surface {roughness}").Rows[0].Number("speed_ms");
        Assert.Equal((At(0.05) + At(0.2)) / 2, At(0.1), 0.5);
    }

    [Fact]
    public void ATimeOf30IsHalfPastMidnightAndARowOfDashesIsNoFix()
    {
        Write("t.csv", "date,time,lat,lon,vmax_kt\n-,-,-,-,-\n20200801,30,25,-80,100\n20200801,600,25.5,-81,100\n");
        Assert.Equal("2020-08-01T00:30Z", Hbl("storm @t.csv --site 25,-81 --step 10min --strict").Succeeded().Rows[0]["time"]);
    }

    [Fact]
    public void SeveralFilesAreOneRunAndAStormGivenTwiceGetsAWarning()
    {
        var both = Hbl("storm @ensemble.csv @id-column.csv --site 25.5,-80.4 --peaks --strict").Succeeded();
        Assert.Equal(["A-1", "A-2", "1", "2"], both.Rows.Select(row => row["storm"]));
        Hbl("storm @ensemble.csv @ensemble.csv --site 25.5,-80.4 --peaks --strict").Refused("counts twice");
    }

    [Fact]
    public void TenMinuteWindsAreConvertedOnceAndThatIsSaid()
    {
        Write("t.csv", $"{Plain}\n{TwoFixes.Replace(",100", ",93")}");
        var run = Hbl("storm @t.csv --site 25.6,-80.4 --peaks --track-averaging 10min --strict").Succeeded();
        Assert.Equal(Peak($"{Plain}\n{TwoFixes}", "25.6,-80.4"), run.Rows[0].Number("speed_ms"), 1e-6);
        Assert.Contains("divided by 0.93", run.Error);
        Hbl("storm @isotach-35.dat --site 25,132 --track-averaging 10min --strict").Refused("has no effect");
    }

    [Theory]
    [InlineData("24N,31N,78W,86W", "352°")]
    [InlineData("-86,24,-78,31", "from -86 to 24")]
    public void BoundsInAnotherOrderGetAWarning(string bounds, string words) =>
        Hbl($"storm @ensemble.csv --map @m.nc --bounds {bounds} --strict").Refused(words);

    [Fact]
    public void ATotalIsNoSite()
    {
        Write("s.csv", "name,lat,lon\nA,25,-80\nB,26,-81\nTotal,51,-161\n");
        var run = Hbl("storm @ensemble.csv --storm A-1 --sites @s.csv --peaks");
        run.Refused("line 4", code: 3);
        Assert.Equal(["A", "B"], run.Rows.Select(row => row["site"]));
    }

    private double PeakOf(string file, string site) =>
        Assert.Single(Hbl($"storm @{file} --site {site} --peaks --strict").Succeeded().Rows).Number("speed_ms");

    private double Peak(string track, string site)
    {
        Write("plain.txt", track);
        return PeakOf("plain.txt", site);
    }
}
