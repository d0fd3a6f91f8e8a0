using System.Text;
using System.Text.RegularExpressions;
using Hbl.Cli.Runs;
using Hbl.Storms;
using PureHDF;

namespace Hbl.Cli.Tests;

public class HazardVerbTests : Workspace
{
    private const string Archive = "hazard @t.csv --years 1981:2020";
    private const string Site = $"{Archive} --site 26N,83W";
    private const string Sites = $"{Archive} --sites @s.csv --heights 10,150";
    private const string Map = $"{Archive} --bounds 25N,27N,84W,82W --spacing 0.25";

    public HazardVerbTests()
    {
        var random = new Random(2);
        var text = new StringBuilder("storm,time,lat,lon,vmax_ms,rmw_km\n");
        for (int storm = 0; storm < 100; storm++)
        {
            double longitude = -86 + 6 * random.NextDouble();
            string sizes = $"{random.Next(20, 70)},{random.Next(20, 60)}";
            text.Append($"S{storm},{1971 + storm / 2}-09-01T00:00,24,{longitude:F2},{sizes}\n");
            text.Append($"S{storm},{1971 + storm / 2}-09-01T12:00,28,{longitude - 1:F2},{sizes}\n");
        }

        Write("t.csv", text.ToString());
        File.Copy(Path.Combine(Repository, "examples", "sites.csv"), At("s.csv"));
    }

    [Fact]
    public void WithoutAPoolTheRowsAreTheRanksOfTheStormsPeaksInThoseYears()
    {
        var run = Hbl($"{Site} --pool 0 --periods 4,10,40,50").Succeeded();
        string[] ranked =
        [
            .. Hbl("storm @t.csv --site 26N,83W --peaks")
                .Rows.Where(row => string.CompareOrdinal(row["time"], "1981") > 0)
                .OrderByDescending(row => row.Number("speed_ms"))
                .Select(row => row["speed_ms"]),
        ];
        Assert.StartsWith("site,z_m,period_years,speed_ms,low_ms,high_ms,storms,flags\n", run.Output);
        Assert.Equal([ranked[9], ranked[3], ranked[0], ""], run.Rows.Select(row => row["speed_ms"]));
        Assert.Equal(["", "few-storms", "few-storms", "beyond-record few-storms"], run.Rows.Select(row => row["flags"]));
        Assert.EndsWith("26N 83W,10,50,,,,0,beyond-record few-storms\n", run.Output);
        Assert.Contains("not pooled", run.Error);
        Assert.Contains("none of the model's own error", run.Error);
        Assert.DoesNotContain("warning", run.Error);
    }

    [Theory]
    [InlineData("sea")]
    [InlineData("0.3")]
    public void AMapHoldsWhatASiteHasAtEachPoint(string surface)
    {
        string winds = $"--heights 10,150 --averaging 3s --surface {surface}";
        var rows = Hbl($"{Archive} --site 26.5N,83.75W {winds}").Succeeded().Rows;
        Assert.Contains("within 100 km", Hbl($"{Map} --map @m.nc {winds} --plot @m.svg").Succeeded().Error);
        Assert.Contains("100 years, at 150 m", Text("m.svg"));
        using var file = H5File.OpenRead(At("m.nc"));
        Assert.Equal([4ul, 2, 9, 9], file.Dataset("speed_ms").Space.Dimensions);
        Assert.Equal([10, 25, 50, 100], file.Dataset("period_years").Read<double[]>());
        foreach (var (index, row) in rows.Index())
        {
            int cell = (index % 4 * 2 + index / 4) * 81 + 6 * 9 + 1;
            foreach (string name in (string[])["speed_ms", "low_ms", "high_ms"])
                Assert.Equal(row[name] == "" ? double.NaN : row.Number(name), file.Dataset(name).Read<float[]>()[cell], 1e-4);
            Assert.Equal(row.Number("storms"), file.Dataset("storms").Read<int[]>()[cell]);
        }
    }

    [Theory]
    [InlineData($"{Archive} --periods 10")]
    [InlineData("storm @t.csv")]
    public void LandLowersThePointsOfFloridaAndNoOthers(string job)
    {
        const string Grid = "--bounds 26N,28N,84W,81W --spacing 1";
        Hbl($"{job} {Grid} --map @sea.nc").Succeeded();
        Hbl($"{job} {Grid} --map @coast.nc --land 0.3 --surface sea").Succeeded();
        Hbl($"{job} {Grid} --map @coast.nc --land 0.1 --resume").Refused("other inputs");
        using var sea = H5File.OpenRead(At("sea.nc"));
        using var coast = H5File.OpenRead(At("coast.nc"));
        int[] land = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1];
        Assert.False(sea.LinkExists("land"));
        Assert.Equal([3ul, 4], coast.Dataset("land").Space.Dimensions);
        Assert.Equal(land, coast.Dataset("land").Read<int[]>());
        foreach (var (isLand, before, after) in land.Zip(Speeds("sea.nc"), Speeds("coast.nc")))
            Assert.Equal(isLand == 1 ? 0.594 : 1, after / before, 5e-4);
    }

    [Fact]
    public void APictureStipplesThePointsThatAreFlagged()
    {
        int Dots(string periods)
        {
            Hbl($"{Map} --map @m.nc --pool 0 --periods {periods} --plot @m.svg").Succeeded();
            return Regex.Matches(Text("m.svg"), @"cx=\S+ cy=\S+").DistinctBy(centre => centre.Value).Count();
        }

        // Every point is flagged at 10 years, which adds the legend's dot too; none is at 4.
        Assert.Equal(81 + 1, Dots("10") - Dots("4"));
        Assert.DoesNotContain("flagged", Text("m.svg"));
    }

    [Fact]
    public void AMapHasTheFlagsOfTheRanks()
    {
        // Of 40 years, the 4-year wind is the tenth storm's, the 10-year wind the fourth's, and the 50-year wind nobody's.
        Hbl($"{Map} --map @m.nc --pool 0 --periods 4,10,50").Succeeded();
        using var file = H5File.OpenRead(At("m.nc"));
        var flags = file.Dataset("flags").Read<int[]>().Chunk(81).Select(period => (HazardFlags)Assert.Single(period.Distinct()));
        Assert.Equal([HazardFlags.None, HazardFlags.FewStorms, HazardFlags.FewStorms | HazardFlags.BeyondRecord], flags);
    }

    [Theory]
    [InlineData($"{Sites} --out", "csv", 3)]
    [InlineData($"{Sites} --out", "csv", 1)]
    [InlineData($"{Sites} --pool 0 --out", "json", 3)]
    [InlineData($"{Map} --map", "nc", 3)]
    [InlineData($"{Map} --land 0.03 --averaging 3s --map", "nc", 2)]
    [InlineData($"{Map} --pool 0 --precision single --map", "nc", 2)]
    public void MergedPartsAreTheBytesOfOneRun(string job, string extension, int parts)
    {
        Hbl($"{job} @whole.{extension}").Succeeded();
        for (int index = 0; index < parts; index++)
            Hbl($"{job} @s{index}.{extension} --shard {index}/{parts}").Succeeded();
        Hbl($"merge @s?.{extension} --out @merged.{extension}").Succeeded();
        Assert.Equal(File.ReadAllBytes(At($"whole.{extension}")), File.ReadAllBytes(At($"merged.{extension}")));
        Assert.Equal(Text($"whole.{extension}.run"), Text($"merged.{extension}.run"));
    }

    [Fact]
    public void APartHasNoWindsAndMergeDrawsThem()
    {
        Assert.Contains("no wind yet", Hbl($"{Site} --out @a.csv --shard 0/2").Succeeded().Error);
        Hbl("merge @a.csv --out @all.csv").Refused("part 1 of 2 is missing");
        Hbl($"{Site} --out @b.csv --shard 1/2").Succeeded();
        Hbl("merge @a.csv @b.csv --out @all.nc --plot @all.svg").Succeeded();
        Assert.Contains("Return period (years)", Text("all.svg"));
        Assert.Contains("none of the model", Text("all.svg"));
        using var file = H5File.OpenRead(At("all.nc"));
        Assert.Equal(Hbl(Site).Rows[2].Number("speed_ms"), file.Dataset("speed_ms").Read<double[]>()[2], 1e-6);
    }

    [SkippableTheory]
    [InlineData($"{Sites} --out", "csv", "KILL")]
    [InlineData($"{Map} --pool 0 --land 0.3 --map", "nc", "INT")]
    public void AKilledRunResumesToTheSameBytes(string job, string extension, string signal)
    {
        Skip.If(OperatingSystem.IsWindows(), "needs POSIX signals");
        string name = $"a.{extension}";
        Assert.NotEqual(0, Signal($"{job} @{name}", name, signal));
        Hbl($"{job} @{name} --periods 20 --resume").Refused("other inputs");
        Assert.Contains("resuming after storm", Hbl($"{job} @{name} --resume").Succeeded().Error);
        Assert.Contains("already complete", Hbl($"{job} @{name} --resume --plot @again.png").Succeeded().Error);
        Hbl($"{job} @whole.{extension} --plot @whole.png").Succeeded();
        Assert.Equal(File.ReadAllBytes(At($"whole.{extension}")), File.ReadAllBytes(At(name)));
        Assert.Equal(File.ReadAllBytes(At("whole.png")), File.ReadAllBytes(At("again.png")));
        Assert.Empty(Directory.GetFiles(Folder, "*.partial*"));
    }

    [SkippableTheory]
    [InlineData($"{Map} --land 0.03", "0/1", 76, 67)]
    [InlineData("storm @t.csv --bounds 25N,27N,84W,82W --spacing 0.25", "0/1", 76, 67)]
    [InlineData("storm @t.csv --bounds 25N,27N,84W,82W --spacing 0.25", "1/2", 46, 40)]
    public void AMapThatIsKilledBetweenCheckpointsLosesAboutASecond(string job, string shard, int reading, int stormsDone)
    {
        // The clock is read at the start, after each storm and after each checkpoint, and moves a tenth of a second each time.
        Skip.If(OperatingSystem.IsWindows(), "needs POSIX signals");
        job += $" --shard {shard}";
        Assert.Equal(137, Signal($"{job} --map @a.nc", "a.nc", "KILL", $"0.1 {reading}"));
        long saved = RunManifest.Beside(At("a.nc.partial"))!.Counts.Values.Sum();
        Assert.InRange(stormsDone - saved, 1, 12);

        Hbl($"{job} --map @a.nc --resume").Succeeded();
        Hbl($"{job} --map @whole.nc").Succeeded();
        Assert.Equal(File.ReadAllBytes(At("whole.nc")), File.ReadAllBytes(At("a.nc")));
        Assert.Equal(Text("whole.nc.run"), Text("a.nc.run"));
    }

    [Theory]
    [InlineData("50", null)]
    [InlineData("1971:2020", null)]
    [InlineData("40", "too high")]
    [InlineData("100", "too low")]
    [InlineData("1900:2020", "too low")]
    [InlineData("2001:2030", "too low")]
    public void ALengthThatDoesNotFitTheFileGetsAWarning(string years, string? warning)
    {
        var run = Hbl($"hazard @t.csv --site 26N,83W --years {years} --strict");
        if (warning is null)
            run.Succeeded();
        else
            run.Refused(warning);
    }

    [Fact]
    public void MissingYearsInTheMiddleGetAWarning()
    {
        File.WriteAllLines(At("t.csv"), File.ReadAllLines(At("t.csv")).Where(line => !line.Contains(",199")));
        Assert.Contains("no storm falls in the years from 1990 to 1999", Hbl(Site).Succeeded().Error);
        Hbl("hazard @t.csv --site 26N,83W --years 40 --strict").Succeeded();
    }

    [Fact]
    public void TheYearsOfACataloguesFilesFollowOneAnotherAndALostStormIsCounted()
    {
        static string Line(int year, int number, int step, string latitude) =>
            $"{year},9,{number},{step},1,{latitude},{277 + 0.1 * number + 0.01 * year},960,{30 + year},40,2,0,500\n";
        string Storms(int number) =>
            string.Concat(Enumerable.Range(0, 10).Select(year => Line(year, number, 0, "25.5") + Line(year, number, 1, "26")));
        Write("STORM_0.txt", Storms(0));
        Write("STORM_1.txt", Storms(1));
        const string Job = "hazard @STORM_?.txt --site 26N,83W --periods 5";
        Assert.Contains("20 storms: 20 solved", Hbl($"{Job} --years 20 --strict").Succeeded().Error);
        Assert.Contains("15 storms: 15 solved", Hbl($"{Job} --years 0:14 --strict").Succeeded().Error);
        Hbl($"{Job} --years 10 --strict").Refused("the 20 years from 0 to 19");

        Write("STORM_1.txt", Storms(1) + Line(9, 2, 0, "north") + Line(9, 2, 1, "126"));
        var run = Hbl($"{Job} --years 20");
        run.Refused("warning: 1 of the 21 storms could not be read or solved", code: 3);
        Assert.Single(run.Rows);
        Assert.Contains("\"storms_lost\":1,", Hbl($"{Job} --years 20 --format json").Output);
    }

    [Fact]
    public void TheBootstrapDrawsTheYearsOfTheWholeCatalogueAndNotThoseOfEachFile()
    {
        static string Line(int year, int wind, int step) =>
            $"{year},9,0,{step},1,{25.5 + 0.5 * step},277.3,960,{wind},40,2,0,500\n";
        static string Storms(int firstYear, int firstWind) =>
            string.Concat(
                from year in Enumerable.Range(0, 10)
                from step in (int[])[0, 1]
                select Line(firstYear + year, firstWind + 3 * year, step)
            );
        Write("STORM_0.txt", Storms(0, 30));
        Write("STORM_1.txt", Storms(0, 31));
        Write("whole.txt", Storms(0, 30) + Storms(10, 31));
        const string Job = "--years 20 --site 26N,83W --periods 2,4 --pool 0";
        Assert.Equal(Hbl($"hazard @whole.txt {Job}").Succeeded().Output, Hbl($"hazard @STORM_?.txt {Job}").Succeeded().Output);
    }

    [Fact]
    public void ASkippedSiteIsNamedAndCostsNoOther()
    {
        File.AppendAllText(At("s.csv"), "Odd,north,-83,sea\n");
        var run = Hbl($"{Sites} --periods 10");
        run.Refused("line 5", code: 3);
        Assert.Equal(6, run.Rows.Count);
    }

    [Fact]
    public void ASiteThatNoStormReachesGetsAWarning() =>
        Assert.Contains(
            "warning: no storm comes within range",
            Hbl($"{Archive} --site 26N,83E --plot @none.png").Succeeded().Error
        );

    [Theory]
    [InlineData("hazard @t.csv --site 26N,83W", "needs the record's length")]
    [InlineData("hazard @t.csv --site 26N,83W --years 1981-2020", "as in --years 1900:2024")]
    [InlineData("hazard @t.csv --site 26N,83W --years 2020:1981", "as in --years 1900:2024")]
    [InlineData("hazard @t.csv --site 26N,83W --years 0", "from 1 to 100000")]
    [InlineData("hazard @t.csv --site 26N,83W --years 1700:1750", "no such storm")]
    [InlineData($"{Site} --pool 100", "as in 100km")]
    [InlineData($"{Site} --periods 0,50", "from 1 to")]
    [InlineData($"{Site} --shard 0/2", "give --out FILE")]
    [InlineData($"{Site} --resume", "give --out FILE")]
    [InlineData($"{Map} --map @m.nc --land 0.03 --surface 0.1", "give only one of the two")]
    [InlineData($"{Map} --map @m.nc --land sea", "such as 0.03")]
    [InlineData($"{Map} --map @m.nc --land 30", "from 1e-6 to 5 m")]
    [InlineData($"{Map} --map @m.nc --periods 50,10,100", "sort --periods")]
    [InlineData(
        "hazard @absent.csv --years 10000 --map @m.nc --bounds 10N,40N,98W,60W --spacing 0.1",
        "leave out the short periods"
    )]
    [InlineData(
        "hazard @absent.csv --years 100 --map @m.nc --bounds 10N,40N,98W,60W --spacing 0.01",
        "the limit is 5000000 winds"
    )]
    public void BadInputIsRefusedWithARemedy(string line, string remedy) => Hbl(line).Refused(remedy);
}
