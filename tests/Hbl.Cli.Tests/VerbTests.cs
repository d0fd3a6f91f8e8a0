using System.Text.Json;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;
using PureHDF;

namespace Hbl.Cli.Tests;

public class VerbTests : Workspace
{
    [Theory]
    [InlineData("solve -n 0.6", 0, "flipped")]
    [InlineData("solve -n 0.6 --method newton", 0, "no-solution")]
    [InlineData("solve -n 0.6 --method reference", 0, "no-solution")]
    [InlineData("solve -n 0.6 --method series", 0, "diverges")]
    [InlineData("solve -n 1.5", 3, "invalid")]
    [InlineData("solve --max-steps 5", 3, "not-converged")]
    public void AColumnThatIsNotPhysicalHasItsStatusMessageAndExitCode(string line, int code, string status)
    {
        var outcome = Hbl(line);
        var row = outcome.Rows.Single();
        Assert.Equal((code, status), (outcome.Code, row["status"]));
        Assert.Contains($"({status}): {row["message"]}", outcome.Error);
        Assert.Contains("; ", row["message"]);
        Assert.Equal(status is "flipped" or "diverges", row["jet_speed_ms"].Length > 0);
    }

    [Fact]
    public void ASouthernColumnMirrorsTheNorthernOne()
    {
        var rows = Hbl("solve --latitude 20N,20S --drag 0.002").Succeeded().Rows;
        Assert.Equal(rows[0].Skip(5), rows[1].Skip(5));
    }

    [Fact]
    public void ProfilesHaveThePapersVariablesAndAreEmptyAboveTheTop()
    {
        var outcome = Hbl("solve --profiles @p.csv --heights 0,0.5km,9000").Succeeded();
        var rows = ReadCsv(Text("p.csv"));
        Assert.StartsWith("column,z_m,radial_ms,tangential_ms,speed_ms,xi,u,v\n1,0,0,0,0,0,0,-1\n", Text("p.csv"));
        Assert.Equal(500 / outcome.Rows[0].Number("depth_scale_m"), rows[1].Number("xi"), 1e-8);
        Assert.Equal(rows[1].Number("tangential_ms") / 40 - 1, rows[1].Number("v"), 1e-8);
        Assert.Equal(("9000", ""), (rows[2]["z_m"], rows[2]["speed_ms"]));
        Assert.Contains("above the top", outcome.Error);
    }

    [Fact]
    public void SnapshotsComeAtTheirIntervalAndEndWithTheAnswer()
    {
        var row = Hbl("solve --points 30 --snapshots 2750 --profiles @p.csv").Rows.Single();
        var steps = ReadCsv(Text("p.csv")).CountBy(level => (int)level.Number("step")).ToList();
        Assert.Equal([0, 2750, 5500], steps.Take(3).Select(pair => pair.Key));
        Assert.Equal(row.Number("steps"), steps[^1].Key);
        Assert.All(steps, pair => Assert.Equal(30, pair.Value));
    }

    [Fact]
    public void ASpeedOnlyFormLeavesTheComponentsEmpty()
    {
        var row = Hbl("solve --method speed-formula --profiles @p.csv --heights 100").Succeeded().Rows.Single();
        Assert.Equal(2.56, row.Number("jet_height_m") / row.Number("depth_scale_m"), 0.01);
        Assert.Equal(("", ""), (row["inflow_peak_ms"], ReadCsv(Text("p.csv"))[0]["radial_ms"]));
    }

    [Fact]
    public void ATerminalGetsAShortTable() =>
        Assert.Matches(@"^#\s+G\s+R\s+n\s+status.*\n.*m/s.*\n1 .* physical .* 41\.99 .*\n$", Hbl("solve", terminal: true).Output);

    [Fact]
    public void JsonHoldsTheSameRowsAndTheProvenance()
    {
        const string Line = "solve -n 0.3,0.6,2 --method newton --device cpu --points 150";
        var root = JsonDocument.Parse(Hbl($"{Line} --format json").Output).RootElement;
        Assert.Equal(
            (Provenance.Version, "newton", "cpu"),
            (
                root.GetProperty("version").GetString(),
                root.GetProperty("method").GetString(),
                root.GetProperty("device").GetString()
            )
        );
        Assert.Equal(150, root.GetProperty("settings").GetProperty("points").GetInt32());
        Assert.Equal(
            Hbl(Line).Rows,
            root.GetProperty("results")
                .EnumerateArray()
                .Select(row => row.EnumerateObject().ToDictionary(cell => cell.Name, cell => cell.Value.ToString()))
        );
    }

    [Fact]
    public void NetCdfHoldsTheSummaryAndTheProfilesTogether()
    {
        const string Line = "solve -n 0.6,0.3 --method newton --heights 10,100";
        Hbl($"{Line} --out @a.nc --profiles @p.csv").Succeeded();
        using var file = H5File.OpenRead(At("a.nc"));
        Assert.Equal(["no-solution", "physical"], file.Dataset("status").Read<string[]>());
        Assert.Equal("m s-1", file.Dataset("speed_ms").Attribute("units").Read<string>());
        Assert.Equal(
            [double.NaN, double.NaN, .. ReadCsv(Text("p.csv")).Select(row => Math.Round(row.Number("speed_ms"), 6))],
            file.Dataset("speed_ms").Read<double[]>().Select(speed => Math.Round(speed, 6))
        );
    }

    [Fact]
    public void CompareAgreesOnItsBuiltInCasesAndFailsOnACoarseGrid()
    {
        var rows = Hbl("compare").Succeeded().Rows;
        Assert.Equal(
            CrossValidation.StandardCases.Select(named => (named.Name, "true")),
            rows.Select(row => (row["case"], row["agrees"]))
        );
        Hbl("compare --points 30").Refused("disagreeing", code: 3);
    }

    [Fact]
    public void CriticalTakesAFileAndNamesItsBadRows()
    {
        var outcome = Hbl("critical -", "Ro,n\n100,0.3\n-1,0.3\n");
        Assert.Equal(
            [("found", true), ("invalid", false)],
            outcome.Rows.Select(row => (row["status"], row["n_switch"].Length > 0))
        );
        Assert.Equal("0.3", outcome.Rows[0]["n"]);
        outcome.Refused("line 3", code: 3);
    }

    [Fact]
    public void BranchGivesEveryStateAtAnN() =>
        Assert.Equal(
            [("physical", "true"), ("unstable", "false"), ("flipped", "true")],
            Hbl("branch --drag 0.002 -n 0.73").Succeeded().Rows.Select(row => (row["branch"], row["stable"]))
        );

    [Fact]
    public void DevicesSaysWhyOneCannotBeUsed()
    {
        var rows = Hbl("devices").Succeeded().Rows;
        Assert.Equal(["cuda", "opencl", "cpu", "ilgpu-cpu"], rows.Select(row => row["device"].Split(':')[0]).Distinct());
        Assert.All(rows.Where(row => row["usable"] == "false"), row => Assert.NotEmpty(row["note"]));
        Hbl("solve --device cuda:99").Refused("not available", code: 1);
    }

    [Fact]
    public void BenchGivesARateAndAnErrorForEachMethod()
    {
        var rows = Hbl("bench --device cpu --seconds 0.5").Succeeded().Rows;
        Assert.Equal(
            Enum.GetValues<Method>().Select(method => TextFormat.Of(method)).Order(),
            rows.Select(row => row["method"].Split(' ')[0]).Distinct().Order()
        );
        Assert.All(rows, row => Assert.True(row.Number("columns_per_s") > 0));
        Assert.InRange(rows.First(row => row["method"] == "newton").Number("error"), 1e-14, 5e-6);
    }

    [Theory]
    [InlineData(1, 1, 1e6, false)]
    [InlineData(3, 100, 1e3, false)]
    [InlineData(3, 100, 3e3, true)]
    [InlineData(61, 0, null, true)]
    public void ARunIsCalledLongOnceItIsHeadedPastAMinute(double seconds, long done, double? total, bool isLong) =>
        Assert.Equal(isLong, ProgressBar.IsLong(TimeSpan.FromSeconds(seconds), done, total));
}
