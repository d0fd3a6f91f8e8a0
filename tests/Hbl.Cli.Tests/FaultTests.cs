using System.IO.Compression;

namespace Hbl.Cli.Tests;

/// <summary>Inputs that invite a silently wrong number, each with the right outcome.</summary>
public class FaultTests : Workspace
{
    public FaultTests()
    {
        foreach (
            string input in Directory.GetFiles(Data("faults")).Concat(Directory.GetFiles(Path.Combine(Repository, "examples")))
        )
        {
            File.Copy(input, At(Path.GetFileName(input)));
        }
    }

    [Theory]
    [InlineData("--k-profile quartic --z0 1e-7 --latitude 20 -n 0.3")]
    [InlineData("--k-profile quartic --z0 1e-6 --latitude 20 -n 0.3")]
    [InlineData("--k-profile quartic --z0 1e-9")]
    [InlineData("--k-profile @k-tiny-ground.csv")]
    public void TheReferenceSolverHoldsATinyKAtTheGround(string flags) =>
        Assert.Equal("true", Hbl($"compare --method newton {flags}").Succeeded().Rows[0]["agrees"]);

    [Fact]
    public void ATinyKAtTheGroundHasInflowAndAHighFold()
    {
        var row = Hbl("solve --k-profile quartic --z0 1e-7 --latitude 20 -n 0.3 --method reference --heights 10").Rows[0];
        Assert.Equal(34.92, row.Number("speed_10m_ms"), 0.005);
        Assert.InRange(row.Number("radial_10m_ms"), -5, -4);
        Assert.InRange(
            Hbl("critical --method fold --k-profile quartic --z0 1e-6 --latitude 20").Rows[0].Number("n_fold"),
            0.9,
            1
        );
    }

    [Theory]
    [InlineData("solve -G 70,80,90kt", "70, 80 and 46.3 m/s")]
    [InlineData("solve --drag 0.002 --heights 33,100,500ft", "33, 100 and 152.4 m")]
    [InlineData("solve -R 20km:40km:10km,60000", "only some values")]
    [InlineData("solve @headers-unknown.csv", "'wind_kt' and 'dist_km' are not used")]
    [InlineData("solve @obukhov-L.csv --k-profile quartic", "'L' gives 150 m")]
    [InlineData("solve @obukhov-L.csv", "k_depth_m has no effect")]
    [InlineData("solve @header-k-N.csv", "'k' is read as the eddy viscosity")]
    [InlineData("solve --shear 2 --method newton", "--shear gives 2 1/s")]
    [InlineData("solve --drag 2", "--drag gives 2,")]
    [InlineData("solve -f 0.5", "--coriolis gives 0.5 1/s")]
    [InlineData("solve --k-profile quartic --top 50", "--top has no effect")]
    [InlineData("solve @table3.csv -G 30", "--gradient-wind is not used")]
    [InlineData("solve --method reference --tolerance 1e-4", "--tolerance has no effect")]
    [InlineData("solve --surface sea --drag 0.002", "--drag has no effect")]
    [InlineData("solve --no-profiles", "--no-profiles has no effect")]
    [InlineData("critical --method fold --resolution 0.01", "--resolution has no effect")]
    public void SuspectInputGetsAWarningAndIsRefusedUnderStrict(string command, string expected)
    {
        var run = Hbl(command);
        Assert.Contains(run.Error.Split('\n'), line =>
            line.StartsWith("hbl: warning: ", StringComparison.Ordinal) && line.Contains(expected)
        );
        Assert.NotEmpty(run.Rows);
        var strict = Hbl($"{command} --strict");
        strict.Refused("--strict");
        Assert.Empty(strict.Rows);
    }

    [Theory]
    [InlineData("Vmax,rmw,lat\n50,30,25\n", "'Vmax' is a wind near the surface")]
    [InlineData("G,rmw_km,lat\n50,30,25\n", "'rmw_km' is the radius of maximum wind")]
    [InlineData("U10,R,lat\n50,30000,25\n", "'U10' is a wind near the surface")]
    [InlineData("G,R,Km\n50,30000,25\n", "'Km' is not read")]
    [InlineData("G,R,Cd10\n50,30000,0.002\n", "'Cd10' is not read")]
    [InlineData("G,R,N\n50,30000,0.01\n", "buoyancy frequency")]
    [InlineData("G,R\n50,30000\n500,30000\n", "line 3: 'G' gives 500 m/s")]
    public void AHeaderThatMayBeMisunderstoodGetsAWarning(string file, string expected) =>
        Assert.Matches($"hbl: warning: .*{expected}", Hbl("solve - --method newton", file).Succeeded().Error);

    [Theory]
    [InlineData("solve @table3.csv")]
    [InlineData("solve -G 15 -R 300km -n 0.9 --advection local --latitude 10N,30,14S")]
    [InlineData("solve --k-profile @viscosity.csv")]
    [InlineData("solve @table3.csv --surface sea --heights 0,10m,150")]
    [InlineData("compare --method newton")]
    public void CleanInputGetsNoWarning(string command) =>
        Assert.DoesNotContain("warning", Hbl($"{command} --strict").Succeeded().Error);

    [Theory]
    [InlineData("r-rownames-shift.csv", 55, 60e3)]
    [InlineData("r-write-table.txt", 55, 60e3)]
    [InlineData("pandas-to-string.txt", 55, 60e3)]
    [InlineData("matlab-percent.txt", 55, 60e3)]
    [InlineData("units-in-spaced-header.txt", 55, 60e3)]
    [InlineData("header-in-kt.csv", 75 * 1852.0 / 3600, 60e3)]
    public void OrdinaryFilesAreReadPlainOrZipped(string name, double wind, double radius)
    {
        using (var zipped = new GZipStream(File.Create(At("in.gz")), CompressionMode.Compress))
            zipped.Write(File.ReadAllBytes(At(name)));
        var run = Hbl($"solve @{name} --strict").Succeeded();
        Assert.Equal(
            (wind, radius, 25, ""),
            (
                run.Rows[0].Number("gradient_wind_ms"),
                run.Rows[0].Number("radius_m"),
                run.Rows[0].Number("latitude_deg"),
                run.Rows[0]["drag"]
            )
        );
        Assert.Equal(run.Output, Hbl("solve @in.gz").Output);
        Assert.Equal(run.Output, Hbl("solve -", File.ReadAllBytes(At("in.gz"))).Output);
    }

    [Theory]
    [InlineData("\"G\",\"n\"\n\"Ian\",55,0.3\n\"Ida\",50,0.3\n", "Ian")]
    [InlineData("     G    n\n12  55  0.3\n7   50  0.3\n", "12")]
    [InlineData("G,n\n55,0.3,\n50,0.3,\n", null)]
    [InlineData("id,G,n\n1,55,0.3,\n2,50,0.3,\n", null)]
    public void RowNamesAreToldFromTrailingSeparators(string file, string? name)
    {
        var row = Hbl("solve -", file).Succeeded().Rows[0];
        Assert.Equal((55, 0.3, name), (row.Number("gradient_wind_ms"), row.Number("n"), row.GetValueOrDefault("unnamed_1")));
    }

    [Fact]
    public void AZippedFileThatIsCutShortIsRefused()
    {
        using var bytes = new MemoryStream();
        using (var zipped = new GZipStream(bytes, CompressionMode.Compress))
            zipped.Write(File.ReadAllBytes(At("march-blows-up.csv")));
        File.WriteAllBytes(At("in.gz"), bytes.ToArray()[..^40]);
        using var process = Start("solve @in.gz");
        Assert.Contains("cut short", process.StandardError.ReadToEnd());
    }

    [Fact]
    public void KIsTakenFromKmAndNotFromTheLevelNumber()
    {
        var run = Hbl("solve --k-profile @k-level-index.csv --strict").Succeeded();
        Assert.Equal(652, run.Rows[0].Number("jet_height_m"), 0.5);
        Assert.Contains("viscosity_m2s is 'Km'; ignored: k", run.Error);
    }

    [Theory]
    [InlineData("--k-profile @k-low-top.csv", "extend the K table")]
    [InlineData("--top 3", "raise --top")]
    [InlineData("--top 3 --method newton --top-boundary dirichlet", "raise --top")]
    [InlineData("--top 3 --method reference", "raise --top")]
    public void ATopInsideTheBoundaryLayerIsSaidToBe(string flags, string remedy) =>
        Assert.Matches($"inside the boundary layer.*{remedy}", Hbl($"solve {flags}").Rows[0]["message"]);

    [Fact]
    public void TheUsersOwnValuesComeBack()
    {
        var row = Hbl("solve @dropped-columns.csv").Rows[0];
        Assert.Equal(("HU", "landfall", "A7"), (row["input_status"], row["input_message"], row["input_column"]));
        row = Hbl("solve @dropped-z0.csv").Rows[0];
        Assert.Equal(("-200", "0.1", "0.8"), (row["k_depth_m"], row["z0_m"], row["ustar_ms"]));
    }

    [Fact]
    public void AFlipThatDependsOnKUnderAProfileSaysSo() =>
        Assert.Contains(
            "the K that sets the march's start",
            Hbl("solve --k-profile quartic -n 0.8 -K 10,50").Rows.Single(row => row["status"] == "flipped")["message"]
        );

    [Fact]
    public void EveryColumnThatBlowsTheMarchUpHasAnAnswer()
    {
        var marched = Hbl("solve @march-blows-up.csv").Succeeded().Rows;
        var exact = Hbl("solve @march-blows-up.csv --method reference").Rows;
        Assert.Equal(15, marched.Count);
        foreach (var (row, truth) in marched.Zip(exact).Where(pair => pair.First["status"] != "flipped"))
        {
            Assert.Equal(truth["status"], row["status"]);
            if (row["status"] == "physical")
                Assert.Equal(truth.Number("jet_speed_ms"), row.Number("jet_speed_ms"), 1e-3);
        }
    }

    [Fact]
    public void ATableThatTheLevelsCannotHoldGivesTheSizeOfItsError() =>
        Assert.Matches(@"err by .*\d G", Hbl("solve --k-profile @k-small-aloft.csv").Succeeded().Rows[0]["message"]);

    [Fact]
    public void AHeightAboveTheTopGetsAdviceThatWorks()
    {
        Assert.Contains("raise --k-depth", Hbl("solve --k-profile quartic --heights 2800 --profiles @p.csv").Error);
        Assert.NotEqual("", Hbl("solve --k-profile quartic --k-depth 4km --heights 2800").Rows[0]["speed_2800m_ms"]);
    }

    [Fact]
    public void ProfilesGoToStandardOutputOnlyIfNothingElseDoes()
    {
        Hbl("solve --profiles -").Refused("standard output");
        Assert.Equal(200, Hbl("solve --profiles - --out @a.csv").Succeeded().Rows.Count);
    }

    [SkippableTheory]
    [InlineData("solve -n 0:0.4:0.0001 --method newton --plot", "s.svg")]
    [InlineData("solve --profiles", "p.csv")]
    [InlineData("solve --profiles - --out", "a.csv")]
    public void AClosedPipeCostsNoFile(string job, string file)
    {
        Skip.If(OperatingSystem.IsWindows());
        using var process = Start($"{job} @{file}");
        process.StandardOutput.Close();
        Assert.Contains("goes on to write its files", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Hbl($"{job} @whole-{file}").Succeeded();
        Assert.Equal((0, Text($"whole-{file}").Split('\n').Length), (process.ExitCode, Text(file).Split('\n').Length));
    }

    [Fact]
    public void HeightsGoIntoEachRowAndMatchTheProfiles()
    {
        var rows = Hbl("solve @table3.csv --heights 10,150").Succeeded().Rows;
        Hbl("solve @table3.csv --method reference --heights 10,150 --profiles @p.csv");
        Assert.Equal(
            ["speed_10m_ms", "radial_10m_ms", "tangential_10m_ms", "speed_150m_ms"],
            rows[0].Keys.SkipWhile(name => name != "speed_10m_ms").Take(4)
        );
        foreach (var level in ReadCsv(Text("p.csv")))
        {
            foreach (string wind in new[] { "speed", "radial", "tangential" })
            {
                Assert.Equal(
                    level.Number($"{wind}_ms"),
                    rows[(int)level.Number("column") - 1].Number($"{wind}_{level["z_m"]}m_ms"),
                    1e-5
                );
            }
        }

        Assert.Contains("--surface sea", rows[0]["message"]);
        Assert.Equal("", Hbl("solve --heights 10 --drag 0.002").Rows[0]["message"]);
    }
}
