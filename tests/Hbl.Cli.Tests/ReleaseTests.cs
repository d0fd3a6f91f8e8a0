using System.Text.Json;

namespace Hbl.Cli.Tests;

/// <summary>The promise to users: commands of release 1.0.0 give its exit codes, its columns in its order, and its values.</summary>
public class ReleaseTests : Workspace
{
    /// <summary>Each recorded command, with its exit code and its output; or its profiles, if it writes any.</summary>
    private static readonly Dictionary<string, (int Code, string Output)> Recorded = (
        "\n" + File.ReadAllText(Data("release-1.0.0/outputs.txt"))
    )
        .Split("\n$ ", StringSplitOptions.RemoveEmptyEntries)
        .Select(entry => (entry + "\n").Split('\n', 2))
        .ToDictionary(entry => entry[0][2..], entry => (entry[0][0] - '0', entry[1]));

    /// <summary>These tell how the work went, and are no part of the answer.</summary>
    private static readonly string[] Incidental = ["steps", "residual", "message", "error_vs_reference"];

    public static TheoryData<string> Commands => [.. Recorded.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void ACommandGivesWhatItGave(string command)
    {
        foreach (
            string input in Directory.GetFiles(Path.Combine(Repository, "examples")).Append(Data("release-1.0.0/storms.csv"))
        )
        {
            File.Copy(input, At(Path.GetFileName(input)));
        }

        var run = Hbl(command);
        var (then, now) = (
            Rows(Recorded[command].Output),
            Rows(command.Contains("@profiles") ? Text("profiles.csv") : run.Output)
        );
        Assert.Equal((Recorded[command].Code, then.Count), (run.Code, now.Count));

        // Twice the documented 5e-6 G, or 5e-4 G in single precision, of a G of at most 62 m/s.
        double windError = 62 * (command.Contains("single") ? 1e-3 : 1e-5);
        foreach (var (before, after) in then.Zip(now))
        {
            Assert.Equal(before.Keys, after.Keys);
            foreach (string name in before.Keys.Except(Incidental).Where(name => before[name] != Path.GetFileName(after[name])))
            {
                Assert.True(
                    double.TryParse(before[name], out double value),
                    $"{name} was '{before[name]}', and is '{after[name]}'"
                );
                double allowed =
                    name.EndsWith("_ms", StringComparison.Ordinal) ? windError
                    : name == "n_fold" ? 1e-6
                    : windError / 62 * Math.Max(1, Math.Abs(value));
                Assert.Equal(value, after.Number(name), allowed);
            }
        }
    }

    private static List<Dictionary<string, string>> Rows(string output)
    {
        if (!output.StartsWith('{'))
            return ReadCsv(output);
        using var json = JsonDocument.Parse(output);
        static Dictionary<string, string> Flat(JsonElement row) =>
            row.EnumerateObject()
                .Where(pair => pair.Name is not ("version" or "results"))
                .ToDictionary(pair => pair.Name, pair => $"{pair.Value}");
        return [Flat(json.RootElement), .. json.RootElement.GetProperty("results").EnumerateArray().Select(Flat)];
    }
}
