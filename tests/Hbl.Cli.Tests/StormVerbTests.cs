using PureHDF;

namespace Hbl.Cli.Tests;

public class StormVerbTests : Workspace
{
    private const string Sites = "storm @t.csv --sites @s.csv --heights 10,150";
    private const string Map = "storm @t.csv --bounds 24N,28N,84W,80W --spacing 0.1";

    public StormVerbTests()
    {
        string[] ian = File.ReadAllLines(Path.Combine(Repository, "examples", "ian.csv"));
        var moved =
            from year in Enumerable.Range(2030, 4)
            from line in ian[3..]
            select line.Replace("Ian,2022", $"S{year},{year}").Replace(",-82.", year % 2 == 0 ? ",-82." : ",-81.");
        File.WriteAllLines(At("t.csv"), [.. ian, .. moved]);
        File.Copy(Path.Combine(Repository, "examples", "sites.csv"), At("s.csv"));
    }

    [Theory]
    [InlineData($"{Sites} --out", "csv")]
    [InlineData($"{Sites} --peaks --out", "json")]
    [InlineData($"{Map} --map", "nc")]
    public void MergedPartsAreTheBytesOfOneRun(string job, string extension)
    {
        Hbl($"{job} @whole.{extension}").Succeeded();
        for (int index = 0; index < 3; index++)
            Hbl($"{job} @s{index}.{extension} --shard {index}/3").Succeeded();
        Hbl($"merge @s2.{extension} @s0.{extension} @s1.{extension} --out @merged.{extension}").Succeeded();
        Assert.Equal(File.ReadAllBytes(At($"whole.{extension}")), File.ReadAllBytes(At($"merged.{extension}")));
    }

    [SkippableFact]
    public void ARunThatWasStoppedResumesToTheSameBytes()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs ulimit");
        const string Job = $"{Sites} --step 10min --out";
        using var process = Start($"{Job} @a.csv", before: "trap '' XFSZ; ulimit -f 600; export DOTNET_EnableWriteXorExecute=0;");
        Assert.Contains("--resume", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Matches("resuming after storm [1-4]", Hbl($"{Job} @a.csv --resume").Succeeded().Error);
        Hbl($"{Job} @whole.csv").Succeeded();
        Assert.Equal(Text("whole.csv"), Text("a.csv"));
    }

    [SkippableTheory]
    [InlineData("KILL", 137)]
    [InlineData("INT", 130)]
    public void AKilledMapRunResumesToTheSameBytes(string signal, int code)
    {
        Skip.If(OperatingSystem.IsWindows(), "needs POSIX signals");
        Assert.Equal(code, Signal($"{Map} --map @a.nc", "a.nc", signal));
        Assert.False(File.Exists(At("a.nc")));
        Hbl($"{Map} --map @a.nc --heights 150 --resume").Refused("other inputs");
        Assert.Contains("resuming after storm", Hbl($"{Map} --map @a.nc --resume").Succeeded().Error);
        string again = Hbl($"{Map} --map @a.nc --resume").Succeeded().Error;
        Assert.Contains("already complete", again);
        Assert.DoesNotContain("1.1.0", again);
        Hbl($"{Map} --map @whole.nc").Succeeded();
        Assert.Equal(File.ReadAllBytes(At("whole.nc")), File.ReadAllBytes(At("a.nc")));
        Assert.Empty(Directory.GetFiles(Folder, "*.partial*"));
    }

    [Theory]
    [InlineData($"{Sites} --peaks --out @a.csv", "--storm Ian", "--storm S2030")]
    [InlineData($"{Sites} --peaks --out @a.csv", "", "--track-averaging 10min")]
    [InlineData($"{Map} --map @a.nc", "--storm Ian", "--storm S2030")]
    [InlineData($"{Map} --map @a.nc", "--storm Ian", "--storm Ian --track-averaging 10min")]
    public void ARunOnOtherStormsOrAnotherAveragingIsNotResumed(string job, string first, string second)
    {
        Hbl($"{job} {first}").Succeeded();
        Hbl($"{job} {second} --resume").Refused("other inputs");
    }

    [Theory]
    [InlineData("sea")]
    [InlineData("0.3")]
    public void AMapsPointHasThePeakOfASiteOnItsSurface(string surface)
    {
        double peak = Hbl($"storm @t.csv --storm Ian --site 26,-83 --surface {surface} --peaks").Rows[0].Number("speed_ms");
        Hbl($"{Map} --storm Ian --surface {surface} --map @m.nc").Succeeded();
        using var file = H5File.OpenRead(At("m.nc"));
        Assert.Equal(peak, file.Dataset("speed_ms").Read<float[]>()[20 * 41 + 10], 0.005 * peak);
    }

    [SkippableFact]
    public void AResumedRunDrawsTheSameStorm()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs POSIX signals");
        const string Job = "storm @t.csv --site 26N,81.5W --peaks";
        Hbl($"{Job} --plot @whole.png").Succeeded();
        Signal($"{Job} --out @a.csv", "a.csv", "INT");
        Hbl($"{Job} --out @a.csv --resume --plot @resumed.png").Succeeded();
        Hbl($"{Job} --out @a.csv --resume --plot @finished.png").Succeeded();
        Assert.Equal(File.ReadAllBytes(At("whole.png")), File.ReadAllBytes(At("resumed.png")));
        Assert.Equal(File.ReadAllBytes(At("whole.png")), File.ReadAllBytes(At("finished.png")));
    }

    [Theory]
    [InlineData($"{Sites} --peaks")]
    [InlineData("hazard @t.csv --sites @s.csv --years 2022:2033")]
    public void MergedPartsThatLackASiteGiveTheCodeOfOneRun(string job)
    {
        File.AppendAllText(At("s.csv"), "Odd,north,-83,sea\n");
        Assert.Equal(3, Hbl($"{job} --out @a.csv --shard 0/2").Code);
        Assert.Equal(3, Hbl($"{job} --out @b.csv --shard 1/2").Code);
        Hbl("merge @a.csv @b.csv --out @all.csv").Refused("lack 1 of the sites", code: 3);
    }

    [Fact]
    public void PeaksGiveARowForEachStormSiteAndHeightAndSayTheirAveraging()
    {
        var mean = Hbl($"{Sites} --peaks").Succeeded();
        var gusty = Hbl($"{Sites} --peaks --averaging 1min").Succeeded();
        Assert.Equal(5 * 3 * 2, mean.Rows.Count);
        Assert.Contains("10-minute", mean.Error);
        Assert.Contains("1-minute", gusty.Error);
        var atSea = mean.Rows.Zip(gusty.Rows).Where(pair => pair.First["site"] != "Inland");
        Assert.All(atSea, pair => Assert.Equal(0.93, pair.First.Number("speed_ms") / pair.Second.Number("speed_ms"), 1e-8));
    }

    [Fact]
    public void TheTurbulenceStandsBeforeTheFlagsAndItsFormulaeAreCredited()
    {
        var run = Hbl($"{Sites} --peaks --averaging 3s --turbulence").Succeeded();
        Assert.Contains(",radius_m,turbulence_intensity,flags\n", run.Output);
        Assert.Contains("3-second gusts in 10 minutes, by the WMO's and ESDU's formulae, which are not the paper's", run.Error);
        Hbl($"{Sites} --track-averaging 3s").Refused("10min or 1min");

        Hbl($"{Sites} --averaging 2min").Refused("10min, 1min or 3s");
    }

    [Fact]
    public void ANameThatFitsSeveralStormsListsThem()
    {
        static string Storm(string id) => $"{id}, ANA, 1,\n{id[4..]}0801, 0000, , HU, 25.0N, 80.0W, 80, 970\n";
        Write("h.txt", Storm("AL011991") + Storm("AL011997"));
        var run = Hbl("storm @h.txt --storm ana --site 25,-81");
        run.Refused("AL011991");
        run.Refused("AL011997");
        Assert.Equal("AL011997", Assert.Single(Hbl("storm @h.txt --storm ana-1997 --site 25,-81").Succeeded().Rows)["storm"]);
    }

    [Fact]
    public void ABadStormIsNamedAndCostsNoOther()
    {
        File.AppendAllText(At("t.csv"), "Odd,yesterday,1,2,3,,,,,,,,,\n");
        var run = Hbl($"{Sites} --peaks");
        run.Refused("Odd", code: 3);
        Assert.Equal(30, run.Rows.Count(row => row["speed_ms"] != ""));
    }

    [Fact]
    public void TheColumnsThatATrackOrAFileOfSitesDoesNotUseAreNamed()
    {
        Write("t.csv", "time,lat,lon,vmax_kt,pressure,category\n2030-09-01 00:00,25,-80,90,960,2\n");
        Write("s.csv", "id,name,lat,lon,hub\n7,A,25.5,-80,150\n");
        var run = Hbl("storm @t.csv --sites @s.csv --strict").Succeeded();
        Assert.Contains("t.csv: ignored: pressure, category", run.Error);
        Assert.Contains("s.csv: ignored: id, hub", run.Error);
        Assert.Equal("A", Assert.Single(run.Rows)["site"]);
    }

    [Fact]
    public void AnEmptyResultHasAReason() => Assert.Contains("--range", Hbl("storm @t.csv --storm Ian --site 10,10").Error);

    [Theory]
    [InlineData("storm @t.csv --storm Ian --site 26,-82 --heights 10,150", "Ian")]
    [InlineData($"{Map} --storm Ian --map @m.nc", "Natural Earth")]
    [InlineData("vortex", "gradient wind")]
    public void APictureSaysWhatItShows(string job, string words)
    {
        Hbl($"{job} --plot @p.svg").Succeeded();
        Assert.Contains(words, Text("p.svg"));
    }

    [Fact]
    public void AVortexFileKeepsItsOwnColumnsAndEachRowItsStatus()
    {
        var run = Hbl(
            "vortex - --radii 40km,80km --heights 10,150 --profiles @p.csv",
            "tag,peak_wind_kt,rmw_km,surface\na,100,30,sea\nb,-5,30,sea\nc,100,30,0.1\n"
        );
        Assert.Equal(
            [("a", "physical"), ("b", "invalid"), ("c", "physical")],
            run.Rows.Select(row => (row["tag"], row["status"]))
        );
        Assert.Equal(8, ReadCsv(Text("p.csv")).Count(row => row["vertical_ms"] != ""));
    }
}
