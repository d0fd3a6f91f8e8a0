using System.Text.Json;

namespace Hbl.Cli.Tests;

/// <summary>A result records what is needed to repeat it.</summary>
public class ProvenanceTests : Workspace
{
    private const string Columns = "solve -n 0.1,0.2 --method newton --points 20";

    public ProvenanceTests() => CopyIn(Path.Combine(Repository, "examples"));

    [Theory]
    [InlineData("storm @ian.csv --peaks")]
    [InlineData("hazard @ian.csv --years 1 --periods 1 --pool 0")]
    public void AStormsResultHasItsSurfaceItsTracksAndItsSites(string job)
    {
        string first = Hbl($"{job} --site 26,-82.1 --surface 1 --track-averaging 10min --format json").Succeeded().Output;
        var settings = Json(first).GetProperty("settings");
        string[] keys = ["surface", "tracks", "track_averaging", "sites"];
        Assert.Equal(
            ["a roughness length of 1 m", "ian.csv", "10-minute", "26,-82.1"],
            keys.Select(key => settings.GetProperty(key).GetString())
        );

        Hbl($"{job} --sites @sites.csv --out @a.nc").Succeeded();
        var file = new NetCdfContents(At("a.nc"));
        Assert.Equal(
            ["the sea and a roughness length of 0.1 m", "ian.csv", "1-minute", "sites.csv"],
            keys.Select(key => file.Attributes[key])
        );
        Assert.Equal(["26", "26", "27.2"], file.Values["lat"]);
        Assert.Equal(["-83.5", "-82.1", "-81.2"], file.Values["lon"]);
    }

    [Fact]
    public void ARenamedTrackFileIsStillTheSameInput()
    {
        Hbl("storm @ian.csv --site 26,-82 --peaks --out @a.json").Succeeded();
        File.Move(At("ian.csv"), At("renamed.csv"));
        Assert.Contains(
            "already complete",
            Hbl("storm @renamed.csv --site 26,-82 --peaks --out @a.json --resume").Succeeded().Error
        );
    }

    [Fact]
    public void PartsFromTwoDevicesNameBoth()
    {
        Hbl($"{Columns} --shard 0/2 --device cpu --out @a.json").Succeeded();
        Hbl($"{Columns} --shard 1/2 --device ilgpu-cpu --out @b.json").Succeeded();
        Hbl("merge @a.json @b.json --out @all.json").Succeeded();
        Assert.Equal("ilgpu-cpu+cpu", Json(Text("all.json")).GetProperty("device").GetString());
        Assert.Equal(2, Json(Text("all.json")).GetProperty("results").GetArrayLength());
    }

    [SkippableTheory]
    [InlineData("a.json")]
    [InlineData("a.nc")]
    public void ARunThatIsResumedOnAnotherDeviceNamesBoth(string name)
    {
        Skip.If(OperatingSystem.IsWindows(), "needs POSIX signals");
        string job = $"solve -n 0:0.2:0.001 --method newton --points 20 --threads 1 --plot @a.svg --out @{name}";
        Signal($"{job} --device cpu", name, "KILL");
        Hbl($"{job} --device ilgpu-cpu --resume").Succeeded();
        string? device =
            name == "a.nc"
                ? new NetCdfContents(At(name)).Attributes["device"]
                : Json(Text(name)).GetProperty("device").GetString();
        Assert.Equal("ilgpu-cpu+cpu", device);
        Assert.Contains("already complete", Hbl($"{job} --resume").Succeeded().Error);
        Assert.Empty(Directory.GetFiles(Folder, "*.partial*"));
    }

    private static JsonElement Json(string text) => JsonElement.Parse(text);
}
