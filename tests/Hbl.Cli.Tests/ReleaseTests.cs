using System.Text.Json;

namespace Hbl.Cli.Tests;

/// <summary>The promise to users: a released command gives its exit code, its columns in its order, and its values.</summary>
public class ReleaseTests : Workspace
{
    /// <summary>The greatest gradient wind of a recorded column, in m/s.</summary>
    private const double GreatestWind = 62;

    private static readonly string[] Releases = ["release-1.0.0", "release-1.1.0"];

    private static readonly Dictionary<string, Recording> Recorded = Releases
        .SelectMany(ReadRecordings)
        .ToDictionary(recording => recording.Command);

    /// <summary>These tell how the work went, and are no part of the answer.</summary>
    private static readonly string[] Incidental = ["steps", "residual", "message", "error_vs_reference"];

    public static TheoryData<string> Commands => [.. Recorded.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void ACommandGivesWhatItGave(string command)
    {
        CopyIn(Path.Combine(Repository, "examples"));
        foreach (string release in Releases)
            CopyIn(Data(release));

        var run = Hbl(command);
        var then = Rows(Recorded[command].Output);
        var now = Rows(command.Contains("@profiles") ? Text("profiles.csv") : run.Output);
        Assert.Equal(Recorded[command].Code, run.Code);
        Assert.Equal(then.Count, now.Count);
        foreach (var (before, after) in then.Zip(now))
        {
            Assert.Equal(before.Keys, after.Keys);
            foreach (string name in before.Keys.Except(Incidental))
                AssertSameCell(command, name, before[name], after[name]);
        }
    }

    private static void AssertSameCell(string command, string name, string before, string after)
    {
        // A file was named without its folder.
        if (before == Path.GetFileName(after))
            return;
        Assert.True(double.TryParse(before, out double value), $"{name} was '{before}', and is '{after}'");
        Assert.Equal(value, double.Parse(after, null), Allowed(command, name, value));
    }

    private static double Allowed(string command, string name, double value)
    {
        // Twice the documented 5e-6 G, or 5e-4 G in single precision.
        double share = command.Contains("single") ? 1e-3 : 1e-5;
        if (name.EndsWith("_ms", StringComparison.Ordinal))
            return share * GreatestWind;
        return name == "n_fold" ? 1e-6 : share * Math.Max(1, Math.Abs(value));
    }

    /// <summary>Each entry is "$ CODE COMMAND", and then the command's output; or its profiles, if it writes any.</summary>
    private static IEnumerable<Recording> ReadRecordings(string release)
    {
        string text = "\n" + File.ReadAllText(Data($"{release}/outputs.txt"));
        foreach (string entry in text.Split("\n$ ", StringSplitOptions.RemoveEmptyEntries))
        {
            string[] lines = (entry + "\n").Split('\n', 2);
            string[] codeAndCommand = lines[0].Split(' ', 2);
            yield return new(codeAndCommand[1], int.Parse(codeAndCommand[0], null), lines[1]);
        }
    }

    private static List<Dictionary<string, string>> Rows(string output)
    {
        if (!output.StartsWith('{'))
            return ReadCsv(output);
        using var json = JsonDocument.Parse(output);
        var results = json.RootElement.GetProperty("results").EnumerateArray();
        return [Flat(json.RootElement), .. results.Select(Flat)];
    }

    private static Dictionary<string, string> Flat(JsonElement row) =>
        row.EnumerateObject()
            .Where(pair => pair.Name is not ("version" or "results"))
            .ToDictionary(pair => pair.Name, pair => $"{pair.Value}");

    private sealed record Recording(string Command, int Code, string Output);
}
