using Hbl.Cli.Flags;
using Hbl.Cli.Verbs.Vortices;
using Hbl.Cli.Winds;

namespace Hbl.Cli.Tests;

public class FlagTests : Workspace
{
    [Theory]
    [InlineData("", "give a verb")]
    [InlineData("slove", "'slove' is not a verb")]
    [InlineData("solve -G abc", "'abc'")]
    [InlineData("solve -G NaN", "'NaN'")]
    [InlineData("solve -G 1e999", "finite")]
    [InlineData("solve -G 40furlongs", "m/s, kt")]
    [InlineData("solve -K 0", "must be above 0")]
    [InlineData("solve -K 50,-5", "K is -5")]
    [InlineData("solve -R 50", "50km")]
    [InlineData("solve -R 50 km", "stray unit")]
    [InlineData("solve -R 20000:200000:20km", "each its unit")]
    [InlineData("solve --latitude 95N", "-90 to 90")]
    [InlineData("solve --latitude -5S", "minus sign and S")]
    [InlineData("solve --latitude 20 --rossby 5", "both set")]
    [InlineData("solve --gradent-wind 4", "did you mean --gradient-wind?")]
    [InlineData("solve --k_profile quartic", "did you mean --k-profile?")]
    [InlineData("solve --lat 25", "did you mean --latitude?")]
    [InlineData("solve --Ro 100", "did you mean --rossby?")]
    [InlineData("solve -g 40", "did you mean --gradient-wind?")]
    [InlineData("solve --height 10", "did you mean --heights or --height-axis?")]
    [InlineData("solve --heights 10 150", "as in --heights 10,150")]
    [InlineData("solve --heights 10m, 80m, 150m", "as in --heights 10m,80m,150m")]
    [InlineData("storm ian.csv --site 26.5 -82.2", "as in --site 26.5,-82.2")]
    [InlineData("solve -n 0.3 2022.csv", "no such file")]
    [InlineData("solve -G 20:10:80", "write 20:80:10")]
    [InlineData(
        "solve -n 0:0.1:0.45 --strict",
        "one value; a range is START:STOP:STEP, so for MATLAB's 0:0.1:0.45 write 0:0.45:0.1"
    )]
    [InlineData("solve -n -1:0.5:1 --strict", "write -1:1:0.5")]
    [InlineData("solve -G", "needs a value")]
    [InlineData("solve -G --plain", "needs a value")]
    [InlineData("solve -G 40 -G 50", "given twice")]
    [InlineData("solve --plain=no", "takes no value")]
    [InlineData("solve --out --strict", "needs a value")]
    [InlineData("solve --out=", "needs a value")]
    [InlineData("solve -Rossby 100", "did you mean --rossby?")]
    [InlineData("solve --gradent-wind -4", "did you mean --gradient-wind?")]
    [InlineData("solve -5", "-5 is not a flag")]
    [InlineData("solve -G 40 --gradient-wind 50", "given twice")]
    [InlineData("solve --plain --plain", "given twice")]
    [InlineData("help slove", "'slove' is not a verb")]
    [InlineData("devices all", "stray word")]
    [InlineData("solve a.csv b.csv", "stray word")]
    [InlineData("solve @absent.csv", "no such file")]
    [InlineData("solve -n 0:1", "START:STOP:STEP")]
    [InlineData("solve -n 0:1:0", "must not be 0")]
    [InlineData("solve -n 1:0:0.1", "must lead")]
    [InlineData("solve -n 0:1:1e-12", "limit of 1000000000")]
    [InlineData("solve -n 0:1:1e-5 -G 20:80:1e-4", "limit of 1000000000")]
    [InlineData("solve --points 100000", "10 to 10000")]
    [InlineData("solve --points 20.5", "whole number")]
    [InlineData("solve --tolerance 0,3", "one number")]
    [InlineData("solve --method series --order 51", "0 to 50")]
    [InlineData("solve --order 3", "--method series")]
    [InlineData("solve --method series --drag 0.002", "slip")]
    [InlineData("solve --method speed-fit --k-profile quartic", "K(z)")]
    [InlineData("solve --method reference --device opencl", "only the march and newton")]
    [InlineData("solve --method fast", "march, newton")]
    [InlineData("solve --device gpu", "auto, cpu")]
    [InlineData("solve --z0 1", "--k-profile quartic")]
    [InlineData("solve --k-profile cubic", "constant, quartic or a file")]
    [InlineData("solve --advection upwind", "gradient or local")]
    [InlineData("solve --heights 10,10", "twice")]
    [InlineData("solve --out @a.xlsx", ".csv, .json or .nc")]
    [InlineData("solve --out @absent/a.csv", "folder does not exist")]
    [InlineData("solve --out @a.csv --profiles @a.csv", "named twice")]
    [InlineData("solve --plot @a.pdf", ".png or .svg")]
    [InlineData("solve --resume", "--out FILE")]
    [InlineData("solve --shard 4/4", "I from 0")]
    [InlineData("solve --shard auto --out @a.csv", "no Slurm array index")]
    [InlineData("solve --height-axis --out @a.nc", "--heights that rise")]
    [InlineData("critical -n 0.3", "finds n")]
    [InlineData("branch --rossby 10,100", "one setting")]
    [InlineData("paper", "--out DIR")]
    public void ABadCommandLineIsRefusedWithItsCauseAndWritesNothing(string line, string expected)
    {
        var outcome = Hbl(line);
        outcome.Refused(expected);
        Assert.Empty(outcome.Output);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData("-f -5e-5", "coriolis_per_s", -5e-5)]
    [InlineData("--f=-5e-5", "coriolis_per_s", -5e-5)]
    [InlineData("-f 5.0D-05", "coriolis_per_s", 5e-5)]
    [InlineData("-f −5e−5", "coriolis_per_s", -5e-5)]
    [InlineData("-n -.5", "n", -0.5)]
    [InlineData("-G=45", "gradient_wind_ms", 45)]
    [InlineData("--G 45", "gradient_wind_ms", 45)]
    [InlineData("-G90kt", "gradient_wind_ms", 46.3)]
    [InlineData("-G 144km/h", "gradient_wind_ms", 40)]
    [InlineData("--gradient-wind=100MPH", "gradient_wind_ms", 44.704)]
    [InlineData("-R 74.1km", "radius_m", 74_100)]
    [InlineData("-R 30nmile", "radius_m", 55_560)]
    [InlineData("-R 50mi", "radius_m", 80_467.2)]
    [InlineData("--latitude 14.2S", "latitude_deg", -14.2)]
    [InlineData("--latitude 30°N", "coriolis_per_s", 7.2921e-5)]
    [InlineData("--rossby 100", "coriolis_per_s", 8e-6)]
    public void AValueIsReadAsPeopleTypeIt(string flag, string name, double expected) =>
        Assert.Equal(1, Hbl($"solve {flag} --method newton").Succeeded().Rows.Single().Number(name) / expected, 1e-15);

    [Fact]
    public void ListsAndInclusiveRangesMakeTheirProduct()
    {
        var rows = Hbl("solve -G 30,50 -n 0:0.15:0.05 --drag none,0.002").Succeeded().Rows;
        string[] winds = ["30", "50"];
        string[] decays = ["0", "0.05", "0.1", "0.15"];
        string[] drags = ["", "0.002"];
        Assert.Equal(
            from wind in winds
            from decay in decays
            from drag in drags
            select (wind, decay, drag),
            rows.Select(row => (row["gradient_wind_ms"], row["n"], row["drag"]))
        );
        Assert.Equal(Enumerable.Range(1, 16), rows.Select(row => (int)row.Number("column")));
    }

    [Theory]
    [InlineData("0:0.45:0.1", 5)]
    [InlineData("0.2:0.2:0.1", 1)]
    [InlineData("-0.4:0.4:0.4", 3)]
    public void ARangeInOurOrderGetsNoWarning(string range, int rows) =>
        Assert.Equal(rows, Hbl($"solve -n {range} --method newton --strict").Succeeded().Rows.Count);

    [SkippableTheory]
    [InlineData("in.csv", true)]
    [InlineData("/dev/null", false)]
    public void RowsOnStandardInputThatAreNotReadGetANote(string input, bool isNoted)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "needs /dev/stdin to be a link");
        Write("in.csv", "n\n0.1\n");
        using var process = Start("solve", before: $"exec <'{At(input)}';");
        Assert.Equal(isNoted, process.StandardError.ReadToEnd().Contains("give - as the file"));
    }

    [Theory]
    [InlineData("help solve")]
    [InlineData("solve -h")]
    [InlineData("-h solve")]
    [InlineData("--help solve")]
    [InlineData("solve -G 40 --nonsense --help")]
    public void HelpIsGivenHoweverItIsAskedFor(string line) => Assert.Contains("--gradient-wind", Hbl(line).Succeeded().Output);

    [Fact]
    public void EveryParameterHasAFlagThatItsVerbsDeclare()
    {
        static IEnumerable<string> Declared<T>() => DeclaredFlag.Of(typeof(T)).Select(flag => flag.Name);
        Assert.All(ColumnParameters.All, parameter => Assert.Contains(parameter.Flag, Declared<ColumnVerb>()));
        Assert.All(VortexParameters.All, parameter => Assert.Contains(parameter.Flag, Declared<VortexVerb>()));
    }

    [Fact]
    public void EveryVerbHasHelpWithExamplesOnStandardOutput()
    {
        foreach (var verb in App.Verbs.Select(Verb.Declaration))
        {
            Assert.Contains($"Examples:\n  hbl {verb.Name}", Hbl($"{verb.Name} --help").Succeeded().Output);
            Assert.Contains(verb.HelpText, Hbl("--help").Succeeded().Output);
        }
    }
}
