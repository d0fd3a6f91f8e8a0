namespace Hbl.Cli.Tests;

/// <summary>Release 1.2.0 wrote these files, from six storms. They must open, whole, in every later release.</summary>
public class StoredFormatThreeTests : Workspace
{
    public StoredFormatThreeTests() => CopyIn(Data("format-3"));

    [Fact]
    public void ThePartsOfAPooledSiteGiveTheWindsOfTheWholeRun()
    {
        var whole = ReadCsv(Text("site.csv"));
        Hbl("merge @site-1.csv @site-0.csv --out @all.csv").Succeeded();
        Assert.Equal(whole.Count, ReadCsv(Text("all.csv")).Count);
        foreach (var (stored, merged) in whole.Zip(ReadCsv(Text("all.csv"))))
        {
            Assert.Equal(stored.Number("speed_ms"), merged.Number("speed_ms"), 1e-7);
            Assert.Equal(stored.Number("high_ms"), merged.Number("high_ms"), 1e-7);
            Assert.Equal(stored["storms"], merged["storms"]);
        }
    }

    [Fact]
    public void ThePartsOfAMapGiveTheWindsOfTheWholeRun()
    {
        Hbl("merge @map-1.nc @map-0.nc --out @all.nc").Succeeded();
        Assert.Equal(Speeds("map.nc"), Speeds("all.nc"));
    }

    [Fact]
    public void AStoppedRunIsCompletedAndCountsNoStormTwice()
    {
        const string Job = "hazard @tracks.csv --years 6 --site 26N,83W --periods 2,3,6 --pool 0";
        Assert.Contains("resuming after storm 1", Hbl($"{Job} --out @stopped.csv --resume").Succeeded().Error);
        static IEnumerable<double> Ranked(List<Dictionary<string, string>> rows) =>
            rows.Select(row => row.Number("speed_ms")).OrderDescending();
        var then = Ranked(ReadCsv(Text("peaks.csv")));
        var now = Ranked(Hbl("storm @tracks.csv --site 26N,83W --peaks").Rows);
        var winds = ReadCsv(Text("stopped.csv")).Select(row => row.Number("speed_ms")).Reverse().ToList();
        Assert.Equal(3, winds.Count);

        // Each peak is the one that the release stored, or the one that was found since.
        foreach (var (wind, stored, found) in winds.Zip(then, now))
            Assert.Contains([stored, found], peak => Math.Abs(peak - wind) < 1e-6);
    }

    [Fact]
    public void ThePartsOverLandGiveThatReleasesOwnAnswerAndSaySo()
    {
        Assert.Contains(
            "over land are too strong",
            Hbl("merge @land-0.csv @land-1.csv --out @all.csv --strict").Succeeded().Error
        );
        Assert.Equal(Text("land.csv"), Text("all.csv"));
    }

    [Fact]
    public void OldPeaksOverLandAreNotMixedWithNewOnesInSilence()
    {
        const string Job = "hazard @tracks.csv --years 6 --site 26N,83W --surface 0.3 --periods 2,3,8";
        const string Warning = "release 1.2.0 or earlier, whose winds over land are too strong";
        Hbl($"{Job} --shard 1/2 --out @new.csv").Succeeded();
        Hbl("merge @land-0.csv @new.csv --out @all.csv --strict").Refused(Warning);
        MakeUnfinished("land-0.csv");
        Assert.Contains(Warning, Hbl($"{Job} --shard 0/2 --out @land-0.csv --resume").Succeeded().Error);
        Assert.Contains(Warning, Hbl("merge @land-0.csv @new.csv --out @all.csv").Succeeded().Error);
    }

    [Fact]
    public void OldPeaksAtSeaAreJoinedWithNewOnes()
    {
        const string Job = "hazard @tracks.csv --years 6 --site 26N,83W --periods 2,3,6 --pool 0";
        Assert.DoesNotContain("release", Hbl($"{Job} --out @stopped.csv --resume --strict").Succeeded().Error);
    }

    [Fact]
    public void StormsThatAreNowNumberedOtherwiseAreNeverJoined()
    {
        CopyIn(Data("record-faults"));
        const string Job = "hazard @release-old.txt @release-new.txt --years 2001:2004 --site 25N,79.7W --periods 2 --pool 0";
        const string Reason = "counted these storms or their years otherwise";
        Assert.Contains("5 storms", Hbl("merge @twice-0.csv @twice-1.csv --out @old.csv").Succeeded().Error);
        Hbl($"{Job} --shard 1/2 --out @new.csv").Succeeded();
        Hbl("merge @twice-0.csv @new.csv --out @all.csv").Refused(Reason);
        Hbl($"{Job} --shard 0/2 --out @twice-0.csv --resume").Refused(Reason);

        MakeUnfinished("twice-0.csv");
        Assert.Contains(Reason, Hbl($"{Job} --shard 0/2 --out @twice-0.csv --resume").Succeeded().Error);
        Assert.True(File.Exists(At("twice-0.interrupted-1.csv.partial")));
        Hbl("merge @twice-0.csv @new.csv --out @all.csv").Succeeded();
        Assert.Equal(Hbl(Job).Output, Text("all.csv"));
    }

    /// <summary>A finished part has the bytes of its last checkpoint.</summary>
    private void MakeUnfinished(string part)
    {
        File.Move(At(part), At($"{part}.partial"));
        Write($"{part}.partial.run", Text($"{part}.run").Replace("\"finished\": true", "\"finished\": false"));
        File.Delete(At($"{part}.run"));
    }
}
