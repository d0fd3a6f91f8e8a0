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

    /// <summary>Release 1.1.0 had these wrong near the eye. <c>EyeTests</c> holds them against independent solvers.</summary>
    private static readonly string[] Corrected =
    [
        "updraught_peak_ms",
        "updraught_peak_radius_m",
        "vertical_ms",
        "jet_height_m",
        "inflow_peak_radius_m",
    ];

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
            foreach (string name in before.Keys.Except(Incidental).Except(CorrectedIn(command)))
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

    /// <summary>A peak is flat, so the least correction moves its minute, and with that the storm's distance.</summary>
    private static string[] CorrectedIn(string command)
    {
        // The mixing length was recorded as marched, though Newton's method ran.
        if (command.Contains("--surface") && command.StartsWith("solve", StringComparison.Ordinal))
            return ["method"];
        if (command.Contains("--peaks"))
            return ["time", "radius_m"];
        return SweepsAVortex(command) ? Corrected : [];
    }

    private static bool SweepsAVortex(string command) => command.Split(' ')[0] is "vortex" or "storm";

    private static double Allowed(string command, string name, double value)
    {
        // The correction of the eye may move a vortex's numbers by 1 %. A storm has a second correction: its grid in 1.1.0 erred
        // by 1 % at 10 m, and the fit passed that on to every height.
        double size = name is "radial_ms" or "east_ms" or "north_ms" ? GreatestWind : Math.Abs(value);
        if (SweepsAVortex(command))
            return (command.StartsWith("storm", StringComparison.Ordinal) ? 0.02 : 0.01) * size;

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
