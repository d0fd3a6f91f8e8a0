namespace Hbl.Cli.Tests;

public class SmallFaultTests : Workspace
{
    public SmallFaultTests() => CopyIn(Data("faults"));

    [Fact]
    public void NewtonTakesNoSharpBendForAFold()
    {
        var newton = Hbl("solve @newton-no-solution.csv --method newton").Rows;
        var reference = Hbl("solve @newton-no-solution.csv --method reference").Rows;
        Assert.Equal(["physical", "physical"], newton.Select(row => row["status"]));
        Assert.Equal(reference.Select(row => row["jet_speed_ms"]), newton.Select(row => row["jet_speed_ms"]));
    }

    [Theory]
    [InlineData("holland.csv")]
    [InlineData("willoughby-rounded.csv")]
    public void ACalmOrRoundedGradientTableIsSolved(string table) =>
        Assert.Equal("physical", Hbl($"vortex --gradient-profile @{table} --latitude 20 --strict").Succeeded().Rows[0]["status"]);

    [Fact]
    public void TheMixingLengthRecordsTheMethodThatRan() =>
        Assert.Contains("\"method\":\"newton\"", Hbl("solve --surface sea --format json").Output);

    [Fact]
    public void HeightsAloneGiveAVortexsPeakAtEach()
    {
        var row = Hbl("vortex --heights 10,150").Succeeded().Rows[0];
        Assert.Equal(row.Number("speed_10m_peak_ms"), row.Number("peak_10m_ms"), 0.02);
        Assert.InRange(row.Number("peak_150m_ms"), 1.2 * row.Number("peak_10m_ms"), row.Number("jet_speed_ms"));
    }

    [Theory]
    [InlineData("solve --surface land", "sea, or a roughness length")]
    [InlineData("vortex --surface land", "0.03 for open land")]
    [InlineData("storm @holland.csv --site 25,-80 --surface land", "0.03 for open land")]
    [InlineData("solve --z0 0.1", "--surface")]
    public void ARefusalSaysWhatToWrite(string command, string words) => Hbl(command).Refused(words);

    [Fact]
    public void TheTableInTheReadmeFitsAHundredColumns()
    {
        string table = Hbl("solve -G 90kt -R 60km --latitude 25N -n 0.5 --surface sea --heights 10,150", terminal: true).Output;
        Assert.InRange(table.Split('\n').Max(line => line.Length), 50, 100);
        Assert.Contains("20000 m", Hbl("solve --heights 20000", terminal: true).Output);
    }
}
