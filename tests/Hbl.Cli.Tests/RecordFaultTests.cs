using System.Text.RegularExpressions;

namespace Hbl.Cli.Tests;

/// <summary>
/// Records whose storms or years are easy to miscount. Each wind is held against a rank among the storms' own peaks.
/// </summary>
public class RecordFaultTests : Workspace
{
    private const string Miami = "25N,79.7W";
    private const string Queensland = "16.6S,149.7E";

    public RecordFaultTests() => CopyIn(Data("record-faults"));

    [Theory]
    [InlineData("@members.csv", "2001:2004", Miami, 2, 6, "12 storms in 12 years")]
    [InlineData("@members.csv", "12", Miami, 2, 6, "each of its 3 ensemble members")]
    [InlineData("@basin-si.txt @basin-sp.txt", "0:3", "12S,135E", 1, 4, "8 storms in 4 years")]
    [InlineData("@basin-si.txt @basin-sp.txt", "4", "12S,135E", 1, 4, "none was left out")]
    [InlineData("@storm-joined.txt", "8", Miami, 4, 2, "8 storms in 8 years")]
    [InlineData("@storm-joined.txt", "0:7", Miami, 4, 2, "2 blocks")]
    [InlineData("@cropped-0.txt @cropped-1.txt", "200", "20N,65.3E", 50, 4, "10 storms in 200 years")]
    [InlineData("@cropped-1.txt @cropped-0.txt", "0:199", "20N,65.3E", 50, 4, "10 storms in 200 years")]
    [InlineData("@iris-starts-at-peak.txt", "4", "14N,143E", 2, 2, "start at their peak")]
    [InlineData("@extratropical.txt", "2001:2006", "52N,11W", 2, 3, "non-tropical stages of 6 storms count too")]
    public void TheWindIsThePeakOfItsRankWithNoWarning(string files, string years, string site, int period, int rank, string note)
    {
        var run = Hbl($"hazard {files} --years {years} --site {site} --periods {period} --pool 0 --strict").Succeeded();
        Assert.Equal(Peaks(files, site)[rank - 1], run.Rows[0].Number("speed_ms"), 1e-6);
        Assert.Contains(note, run.Error);
    }

    [Theory]
    [InlineData("@release-old.txt @release-new.txt", Miami)]
    [InlineData("@ibtracs-si.csv @ibtracs-sp.csv", Queensland)]
    public void AStormInTwoFilesCountsOnce(string files, string site)
    {
        // The strongest storm is the one that both files have, so the second strongest is third among all their peaks.
        var run = Hbl($"hazard {files} --years 2001:2004 --site {site} --periods 2 --pool 0").Succeeded();
        Assert.Equal(Peaks(files, site)[2], run.Rows[0].Number("speed_ms"), 1e-6);
        Assert.Matches("warning: .* counts once", run.Error);
        Assert.Contains("4 storms in 4 years, 2001 to 2004; it leaves out 1 given twice", run.Error);
    }

    [Fact]
    public void UnusableStormsOutsideTheYearsDoNoHarm() =>
        Assert.Contains(
            "leaves out 4 that began outside those years",
            Hbl($"hazard @ibtracs-early-no-usa.csv --years 1975:1978 --site {Queensland} --strict").Succeeded().Error
        );

    [Theory]
    [InlineData("@windless-years.dat", "1971:1978", "1975:1978")]
    [InlineData("@windless-years.dat", "8", "1975:1978")]
    [InlineData("@ibtracs-early-no-usa.csv", "1970:1980", "1975:1980")]
    public void YearsWithoutWindsGetTheRangeThatHasThem(string file, string years, string advised)
    {
        var run = Hbl($"hazard {file} --years {years} --site {Queensland}");
        run.Refused($"give --years {advised}", code: 3);
        Assert.Equal(3, Regex.Count(run.Error, "is invalid"));
        Hbl($"hazard {file} --years {advised} --site {Queensland} --strict").Succeeded();
    }

    [Theory]
    [InlineData("@members.csv", "4")]
    [InlineData("@storm-joined.txt", "4")]
    public void TooFewYearsGetAWarningAndNoNumberIsAdvised(string file, string years)
    {
        var run = Hbl($"hazard {file} --years {years} --site {Miami} --strict");
        run.Refused("too high");
        Assert.DoesNotMatch(@"--years \d", run.Error);
    }

    [Fact]
    public void ADecemberStormOfTheFirstSouthernSeasonIsCountedAsLeftOut() =>
        Assert.Contains(
            "leaves out 1 that began outside those years (1 in the southern season that ends in 2001)",
            Hbl($"hazard @southern-seasons.csv --years 2001:2004 --site {Queensland}").Succeeded().Error
        );

    [Theory]
    [InlineData("0")]
    [InlineData("100km")]
    public void ASiteOutOfRangeIsNamedByTheRunAndByMerge(string pool)
    {
        string job = $"hazard @six-storms.txt --years 2001:2006 --sites @far-site.csv --periods 2 --pool {pool}";
        const string Warning = "warning: no storm comes within range of sign-lost, whose";
        Assert.Contains(Warning, Hbl(job).Succeeded().Error);
        Hbl($"{job} --shard 0/2 --out @a.csv").Succeeded();
        Hbl($"{job} --shard 1/2 --out @b.csv").Succeeded();
        string merged = Hbl("merge @a.csv @b.csv --out @all.csv").Succeeded().Error;
        Assert.Contains(Warning, merged);
        Assert.Contains("the record counts 6 storms in 6 years, 2001 to 2006", merged);
    }

    [Fact]
    public void BeyondTheRecordTheIntervalHasNoUpperEnd()
    {
        var rows = Hbl(
            "hazard @narrow-interval.csv --years 1981:2020 --site 20.3S,118.5E --periods 10,50,500 --plot @a.png"
        ).Rows;
        Assert.Equal([false, true, true], rows.Select(row => row["high_ms"] == ""));
        Assert.DoesNotContain(rows, row => row["low_ms"] == "");
    }

    [Theory]
    [InlineData("5")]
    [InlineData("sea")]
    public void ATightStormIsNotSkipped(string surface)
    {
        var run = Hbl($"hazard @ceiling.csv --site 35N,140E --surface {surface} --years 1 --periods 1 --pool 0 --threads 1");
        Assert.Equal(Peaks($"@ceiling.csv --surface {surface}", "35N,140E")[0], run.Rows[0].Number("speed_ms"), 1e-6);
    }

    private double[] Peaks(string files, string site) =>
        [.. Hbl($"storm {files} --site {site} --peaks").Rows.Select(row => row.Number("speed_ms")).OrderDescending()];
}
