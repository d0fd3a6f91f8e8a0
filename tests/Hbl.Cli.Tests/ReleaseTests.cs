using System.Text.Json;
using System.Text.RegularExpressions;

namespace Hbl.Cli.Tests;

/// <summary>
/// The promise to users: a released command gives its exit code, its columns in its order, its keys, and its values.
/// </summary>
public class ReleaseTests : Workspace
{
    private static readonly string[] Folders = [.. Directory.GetDirectories(Data(""), "release-*").Order(StringComparer.Ordinal)];

    private static readonly Dictionary<string, Recording> Recorded = Folders
        .SelectMany(Recording.ReadAll)
        .ToDictionary(recording => recording.ToString());

    public static TheoryData<string> Commands => [.. Recorded.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void ACommandGivesWhatItGave(string key)
    {
        CopyIn(Path.Combine(Repository, "examples"));
        foreach (string folder in Folders)
            CopyIn(folder);

        var recording = Recorded[key];
        var run = Hbl(recording.Command);
        Assert.Equal(recording.Code, run.Code);
        string output = recording.Command.Contains("@profiles") ? Text("profiles.csv") : run.Output;
        AssertSameRows(recording, Rows(recording.Output), Rows(output));
        if (recording.Output.StartsWith('{'))
            AssertKeysAreKept(recording, Header(recording.Output), Header(output));
        if (Regex.Match(recording.Command, @"@([a-z-]+\.nc)") is { Success: true, Groups: [_, var name] })
            AssertSameNetCdf(recording, Data($"release-{recording.Release}/recorded-{name}"), At(name.Value));
    }

    private static void AssertSameRows(
        Recording recording,
        List<Dictionary<string, string>> then,
        List<Dictionary<string, string>> now
    )
    {
        Assert.Equal(then.Count, now.Count);
        foreach (var (before, after) in then.Zip(now))
        {
            Assert.Equal(before.Keys, after.Keys);
            double? speed = before.GetValueOrDefault("speed_ms") is [_, ..] ? before.Number("speed_ms") : null;
            foreach (string name in before.Keys.Where(name => recording.Fixes(name, before)))
                AssertSameValue(recording, name, before[name], after[name], speed);
        }
    }

    /// <summary>A later release may record more.</summary>
    private static void AssertKeysAreKept(
        Recording recording,
        Dictionary<string, string> before,
        Dictionary<string, string> after
    )
    {
        Assert.Empty(before.Keys.Except(after.Keys));
        foreach (string name in before.Keys.Where(recording.Fixes))
            Assert.Equal((name, before[name]), (name, after[name]));
    }

    private static void AssertSameNetCdf(Recording recording, string recorded, string written)
    {
        var then = new NetCdfContents(recorded);
        var now = new NetCdfContents(written);
        AssertKeysAreKept(recording, then.Attributes, now.Attributes);
        Assert.Empty(then.Values.Keys.Except(now.Values.Keys));
        string[] speeds = then.Values.GetValueOrDefault("speed_ms", []);
        foreach (var (name, before) in then.Values.Where(variable => recording.Fixes(variable.Key)))
        {
            Assert.Equal(before.Length, now.Values[name].Length);
            for (int index = 0; index < before.Length; index++)
            {
                double? speed = speeds.Length == before.Length ? double.Parse(speeds[index], null) : null;
                AssertSameValue(recording, name, before[index], now.Values[name][index], speed);
            }
        }
    }

    private static void AssertSameValue(Recording recording, string name, string before, string after, double? speed)
    {
        // A file was named without its folder.
        if (before == Path.GetFileName(after))
            return;
        bool areNumbers = double.TryParse(before, out double then) & double.TryParse(after, out double now);
        Assert.True(
            areNumbers && Math.Abs(now - then) <= recording.Tolerance(name, then, speed),
            $"{name} was '{before}', and is '{after}'"
        );
    }

    private static List<Dictionary<string, string>> Rows(string output)
    {
        if (!output.StartsWith('{'))
            return ReadCsv(output);
        using var json = JsonDocument.Parse(output);
        return [.. json.RootElement.GetProperty("results").EnumerateArray().Select(row => Flat(row.EnumerateObject()))];
    }

    private static Dictionary<string, string> Header(string output)
    {
        using var json = JsonDocument.Parse(output);
        var own = json.RootElement.EnumerateObject().Where(pair => pair.Name is not ("settings" or "results"));
        return Flat(own.Concat(json.RootElement.GetProperty("settings").EnumerateObject()));
    }

    private static Dictionary<string, string> Flat(IEnumerable<JsonProperty> pairs) =>
        pairs.ToDictionary(pair => pair.Name, pair => $"{pair.Value}");
}
