using Hbl.Cli.Runs;

namespace Hbl.Cli.Tests;

/// <summary>Release 1.1.0 wrote these files, from six storms. They must open, whole, in every later release.</summary>
public class StoredFormatTwoTests : Workspace
{
    private const string Map = "storm @tracks.csv --bounds 24N,28N,84W,80W --spacing 0.25";

    public StoredFormatTwoTests() => CopyIn(Data("format-2"));

    [Fact]
    public void ThePartsOfAStormRunAreJoinedEndToEnd()
    {
        Hbl("merge @peaks-1.csv @peaks-0.csv --out @all.csv").Succeeded();
        Assert.Equal([.. ReadCsv(Text("peaks-0.csv")), .. ReadCsv(Text("peaks-1.csv"))], ReadCsv(Text("all.csv")));
    }

    [Fact]
    public void ThePartsOfAMapAreJoinedByTheGreatest()
    {
        Hbl("merge @map-1.nc @map-0.nc --out @all.nc").Succeeded();
        Assert.Equal(Speeds("map-0.nc").Zip(Speeds("map-1.nc"), Math.Max), Speeds("all.nc"));
    }

    [Theory]
    [InlineData("stopped.nc.partial")]
    [InlineData("stopped.nc.partial.draft")]
    public void AStoppedMapIsCompletedWhetherOrNotItsLastDraftWasRenamed(string left)
    {
        float[] firstThree = Speeds("stopped.nc.partial");
        File.Move(At("stopped.nc.partial"), At(left), overwrite: true);
        Assert.Contains("resuming after storm 3", Hbl($"{Map} --map @stopped.nc --resume").Succeeded().Error);

        string[] lines = File.ReadAllLines(At("tracks.csv"));
        File.WriteAllLines(At("tracks.csv"), lines.Where(line => line[..2] is not ("S1" or "S2" or "S3")));
        Hbl($"{Map} --map @rest.nc").Succeeded();
        Assert.Equal(firstThree.Zip(Speeds("rest.nc"), Math.Max), Speeds("stopped.nc"));
        Assert.Equal(6, RunManifest.Beside(At("stopped.nc"))!.Counts["solved"]);
        Assert.Empty(Directory.GetFiles(Folder, "stopped.nc.partial*"));
    }

    [Fact]
    public void AStoppedSeriesIsCompleted()
    {
        string kept = Text("series.csv.partial");
        var run = Hbl("storm @tracks.csv --site 26N,83.5W --step 2h --out @series.csv --resume").Succeeded();
        Assert.Contains("resuming after storm", run.Error);
        Assert.Contains("came from release 1.1.0", run.Error);
        Assert.StartsWith(kept, Text("series.csv"));
        Assert.Equal(
            [13, 13, 13, 13, 13, 13],
            ReadCsv(Text("series.csv")).CountBy(row => row["storm"]).Select(pair => pair.Value)
        );
    }
}
