namespace Hbl.Cli.Tests;

/// <summary>The whole program against answers from SciPy.</summary>
public class ScipyTests : Workspace
{
    [Theory]
    [InlineData("", 5e-6)]
    [InlineData("--method newton", 5e-6)]
    [InlineData("--method reference", 1e-7)]
    [InlineData("--precision single", 5e-4)]
    [InlineData("--precision single --method newton", 5e-4)]
    public void ProfilesAndSummariesMatch(string method, double bound)
    {
        var winds = Expected("profiles").ToLookup(row => row["case"]);
        Assert.Equal(16, winds.Count);
        foreach (var expected in Expected("summaries"))
        {
            string heights = string.Join(',', winds[expected["case"]].Select(row => row["z_m"]));
            var row = Hbl($"solve {expected["flags"]} {method} --device cpu --profiles @winds.csv --heights {heights}")
                .Succeeded()
                .Rows.Single();
            Assert.Equal("physical", row["status"]);
            foreach (string name in expected.Keys.Skip(2))
                Assert.Equal(1, row.Number(name) / expected.Number(name), 1e-3);

            Assert.Equal(winds[expected["case"]].Count(), ReadCsv(Text("winds.csv")).Count);
            foreach (var (want, got) in winds[expected["case"]].Zip(ReadCsv(Text("winds.csv"))))
            {
                Assert.Equal(want.Number("radial_ms"), got.Number("radial_ms"), bound * row.Number("gradient_wind_ms"));
                Assert.Equal(want.Number("tangential_ms"), got.Number("tangential_ms"), bound * row.Number("gradient_wind_ms"));
            }
        }
    }

    [Fact]
    public void FoldsMatch()
    {
        Assert.Equal(14, Expected("folds").Count);
        foreach (var expected in Expected("folds"))
        {
            Assert.Equal(
                expected.Number("n_fold"),
                Hbl($"critical --method fold {expected["flags"]}").Succeeded().Rows.Single().Number("n_fold"),
                1e-6
            );
        }
    }

    private static List<Dictionary<string, string>> Expected(string name) => ReadCsv(File.ReadAllText(Data($"scipy-{name}.csv")));
}
