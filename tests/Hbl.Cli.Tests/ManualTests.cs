using System.Text.RegularExpressions;
using Hbl.Cli.Flags;
using Hbl.Cli.Hazards;
using Hbl.Cli.Verbs.Branches;
using Hbl.Cli.Verbs.Solve;
using Hbl.Cli.Verbs.Storm;
using Hbl.Cli.Verbs.Vortices;
using Hbl.Cli.Winds;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Tests;

/// <summary>The README and the manual, held against the program.</summary>
public partial class ManualTests : Workspace
{
    private static readonly string Readme = Page("README.md");

    [Fact]
    public void EveryCommandInTheReadmeRuns()
    {
        var commands = Commands().Matches(Readme).Select(match => match.Groups[1].Value.Trim()).ToList();
        Assert.InRange(commands.Count, 6, 30);

        // PictureTests redraws the paper, and SimulatedGpuTests runs the command on CUDA.
        foreach (string command in commands.Except(["paper --out paper"]))
            Hbl(InWorkspace(command.Replace("--device cuda", "--device cpu"))).Succeeded();
    }

    [Fact]
    public void TheReadmeShowsRealOutput() =>
        Assert.Contains(Hbl(InWorkspace("solve examples/table3.csv"), terminal: true).Output, Readme);

    [Fact]
    public void TheGuideShowsRealOutput()
    {
        string guide = Page("docs/design-wind.md");
        var commands = Commands().Matches(guide);
        Assert.Equal(3, commands.Count);
        foreach (Match command in commands)
            Assert.Contains(Hbl(InWorkspace(command.Groups[1].Value), terminal: true).Succeeded().Output, guide);
    }

    [Fact]
    public void EveryFlagAndResultColumnIsInTheManual()
    {
        foreach (var flag in App.Verbs.SelectMany(DeclaredFlag.Of))
            Assert.Matches($"{flag.Name}[` ]", Page("docs/commands.md"));
        Field[] fields =
        [
            .. ResultFields.All,
            .. BranchJob.Fields,
            .. ProfileRows.Values,
            .. VortexJob.Results,
            .. VortexJob.Profiles,
            .. StormFields.Of(new() { Turbulence = true }),
            .. HazardRows.Fields(new()),
        ];
        foreach (var field in fields)
        {
            Assert.Contains(
                $"`{field.Name}`",
                Page("docs/files.md") + Page("docs/vortex.md") + Page("docs/storms.md") + Page("docs/hazard.md")
            );
        }
    }

    [Fact]
    public void EveryLinkLeadsSomewhereAndEveryPageIsListed()
    {
        string[] pages =
        [
            .. Directory.GetFiles(Path.Combine(Repository, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
        ];
        Assert.All(pages, page => Assert.Contains($"]({page})", Readme));
        foreach (string page in pages.Concat(["README.md", "CONTRIBUTING.md"]))
        {
            foreach (Match link in Links().Matches(Page(page)))
            {
                var (file, anchor) = (link.Groups["file"].Value, link.Groups["anchor"].Value);
                string target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
                Assert.True(Path.Exists(Path.Combine(Repository, target)), $"{page}: {link.Value}");
                Assert.True(anchor.Length == 0 || Anchors(target).Contains(anchor), $"{page}: {link.Value}");
            }
        }
    }

    private static IEnumerable<string> Anchors(string page) =>
        from line in Page(page).Split('\n')
        where line.StartsWith('#')
        select Regex.Replace(line, @"[^\w -]", "").Trim().Replace(' ', '-').ToLowerInvariant();

    private static string Page(string path) => File.ReadAllText(Path.Combine(Repository, path));

    private string InWorkspace(string command)
    {
        CopyIn(Path.Combine(Repository, "examples"));
        return Regex.Replace(command.Replace("examples/", "@"), "(--(?:out|profiles|plot|map)) ", "$1 @");
    }

    [GeneratedRegex(@"^(?:hbl|dotnet run --project src/Hbl\.Cli --) ([^#\n]+)", RegexOptions.Multiline)]
    private static partial Regex Commands();

    [GeneratedRegex(@"(?:\]\(|src="")(?!https?:)(?<file>[^)#""]*)#?(?<anchor>[^)""]*)")]
    private static partial Regex Links();
}
