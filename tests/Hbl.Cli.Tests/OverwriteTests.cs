namespace Hbl.Cli.Tests;

/// <summary>No input is ever overwritten, however its path is spelt.</summary>
public class OverwriteTests : Workspace
{
    private const string Columns = "n\n0.1\n0.2\n";

    public OverwriteTests()
    {
        CopyIn(Path.Combine(Repository, "examples"));
        Write("in.csv", Columns);
    }

    [SkippableTheory]
    [InlineData("solve @in.csv --out @deep/er/link/in.csv", "in.csv")]
    [InlineData("solve @deep/er/link/in.csv --profiles @in.csv", "in.csv")]
    [InlineData("solve @short/up.csv --out @in.csv", "in.csv")]
    [InlineData("solve @in.csv --out @short/up.csv", "in.csv")]
    [InlineData("solve --k-profile @viscosity.csv --out @deep/er/link/viscosity.csv", "viscosity.csv")]
    [InlineData("storm @ian.csv --site 26,-82 --out @deep/er/link/ian.csv", "ian.csv")]
    [InlineData("hazard @ian.csv --years 1 --sites @sites.csv --out @deep/er/link/sites.csv", "sites.csv")]
    [InlineData("solve --out @new.csv --profiles @deep/er/link/new.csv", "in.csv")]
    public void ALinkDoesNotHideAnInput(string line, string input)
    {
        MakeLinks();
        AssertRefusedAndKept(line, input);
    }

    [SkippableFact]
    public void ALinkDoesNotHideAPart()
    {
        MakeLinks();
        Hbl("solve @in.csv --shard 0/2 --out @a.csv").Succeeded();
        Hbl("solve @in.csv --shard 1/2 --out @b.csv").Succeeded();
        AssertRefusedAndKept("merge @a.csv @b.csv --out @deep/er/link/b.csv", "b.csv");
    }

    [Fact]
    public void AnotherCaseIsTheSameFileExactlyWhereTheFileSystemSaysSo()
    {
        bool ignoresCase = File.Exists(At("IN.csv"));
        Assert.Equal(ignoresCase ? 2 : 0, Hbl("solve @in.csv --out @IN.csv").Code);
        Assert.Equal(Columns, Text("in.csv"));
    }

    [Theory]
    [InlineData("solve", "k_profile\nconstant\nviscosity.csv\n", "--shard 0/2")]
    [InlineData("critical", "k_profile\nviscosity.csv\n", "")]
    [InlineData("vortex", "gradient_profile\nviscosity.csv\n", "")]
    public void ATableThatARowNamesIsAnInput(string verb, string rows, string flags)
    {
        Write("in.csv", rows);
        AssertRefusedAndKept($"{verb} @in.csv {flags} --out @viscosity.csv", "viscosity.csv");
    }

    [Fact]
    public void LookingForTheTablesCostsNoRow()
    {
        Write("in.csv", "k_profile\n" + string.Concat(Enumerable.Repeat("constant\n", 20_000)));
        Write("out.csv", "an earlier result");
        Hbl("solve @in.csv --method newton --shard 99/100 --out @out.csv").Succeeded();
        Assert.Equal("20000", ReadCsv(Text("out.csv"))[199]["column"]);
    }

    [Theory]
    [InlineData("a.csv.partial")]
    [InlineData("a.csv.run")]
    public void AWorkingFileDoesNotReplaceAnInput(string name)
    {
        Write(name, Columns);
        AssertRefusedAndKept($"solve @{name} --out @a.csv", name);
    }

    [SkippableFact]
    public void TheFileBehindStandardInputIsAnInput()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "needs /dev/stdin to be a link");
        using var process = Start("solve - --out @in.csv", before: $"exec <'{At("in.csv")}';");
        Assert.Contains("named twice", process.StandardError.ReadToEnd());
        Assert.Equal(Columns, Text("in.csv"));
    }

    private void MakeLinks()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs the right to make links");
        Directory.CreateDirectory(At("deep/er"));
        Directory.CreateSymbolicLink(At("deep/er/link"), Folder);
        Directory.CreateSymbolicLink(At("short"), "deep/er");
        File.CreateSymbolicLink(At("deep/er/up.csv"), "../../in.csv");
    }

    private void AssertRefusedAndKept(string line, string input)
    {
        string before = Text(input);
        Hbl(line).Refused("named twice");
        Assert.Equal(before, Text(input));
    }
}
