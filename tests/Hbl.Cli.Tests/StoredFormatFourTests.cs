using Hbl.Cli.Runs;

namespace Hbl.Cli.Tests;

/// <summary>Release 1.3.0 wrote these files. They must open, whole, in every later release.</summary>
public class StoredFormatFourTests : Workspace
{
    public StoredFormatFourTests() => CopyIn(Data("format-4"));

    [Fact]
    public void ThePartsOfAMapWithLandGiveTheWindsOfTheWholeRun()
    {
        Hbl("merge @map-1.nc @map-0.nc --out @all.nc --strict").Succeeded();
        Assert.Equal(Speeds("map.nc"), Speeds("all.nc"));
    }

    [Fact]
    public void ThePartsOfAnEnsembleKeepEveryMembersYears()
    {
        Hbl("merge @members-1.csv @members-0.csv --out @all.csv --strict").Succeeded();
        Assert.Equal(Text("members-whole.csv"), Text("all.csv"));
    }

    [Fact]
    public void AMapThatWasKilledWithItsStormsOutOfOrderIsCompleted()
    {
        const string Job =
            "hazard @catalogue.txt --years 8 --periods 2,4 --pool 0 --bounds 25,27,-83,-81 --spacing 0.5 --land 0.1";
        Assert.NotEmpty(RunManifest.Beside(At("stopped.nc.partial"))!.Ahead!);
        Assert.Contains("resuming", Hbl($"{Job} --map @stopped.nc --resume").Succeeded().Error);
        Assert.Equal(Speeds("map.nc"), Speeds("stopped.nc"), (stored, found) => Math.Abs(found - stored) <= 1e-3 * stored);
    }
}
