using Hbl.Model;

namespace Hbl.Cli.Tests;

public class GradientProfileTests : Workspace
{
    private const string Points = "--radii 60km,120km --heights 10,150,5000 --profiles";

    [Fact]
    public void ATableInOtherUnitsGivesTheWindsOfTheFormulaThatItSamples()
    {
        const double Knot = 1852 / 3600.0;
        var vortex = new Vortex
        {
            PeakWind = 55,
            PeakRadius = 40e3,
            Decay = 0.4,
        };
        var miles = Enumerable.Range(1, 330);
        var rows = miles.Select(mile => $"{mile},{vortex.GradientWindAt(1852 * mile) / Knot}");
        File.WriteAllLines(At("g.csv"), rows.Prepend("radius_nmi,gradient_wind_kt"));

        Hbl($"vortex --gradient-profile @g.csv {Points} @table.csv").Succeeded();
        Hbl($"vortex --peak-wind 55 --rmw 40km -n 0.4 {Points} @formula.csv").Succeeded();
        var table = ReadCsv(Text("table.csv"));
        Assert.Equal(6, table.Count);
        foreach (var (tabled, formula) in table.Zip(ReadCsv(Text("formula.csv"))))
        {
            Assert.Equal(formula.Number("radial_ms"), tabled.Number("radial_ms"), 0.002 * 55);
            Assert.Equal(formula.Number("tangential_ms"), tabled.Number("tangential_ms"), 0.002 * 55);
        }

        // Far above the layer the wind is the table's own.
        Assert.Equal(vortex.GradientWindAt(120e3), table[^1].Number("tangential_ms"), 0.01 * 55);
    }

    [Theory]
    [InlineData("radius_km,gradient_wind_ms\n20,30\n40,fast\n80,30\n", "fast")]
    [InlineData("radius_km,gradient_wind_ms\n20,30\n40,-50\n80,30\n", "-50")]
    [InlineData("radius_km,pressure\n20,950\n40,960\n80,990\n", "wind")]
    public void ABadTableIsRefusedWithWhatIsWrong(string table, string words)
    {
        Write("g.csv", table);
        Hbl("vortex --gradient-profile @g.csv").Refused(words);
    }
}
