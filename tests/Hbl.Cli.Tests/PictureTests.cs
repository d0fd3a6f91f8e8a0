using System.Xml.Linq;
using Hbl.Cli.Figures;
using SkiaSharp;

namespace Hbl.Cli.Tests;

public class PictureTests : Workspace
{
    [Theory]
    [InlineData("solve", "Height (m)", "Hodograph", "jet: 42.0 m/s at 843 m")]
    [InlineData("solve -n 0.3,0.6", "n = 0.3", "n = 0.6 (flipped)")]
    [InlineData("solve --rossby 100 -n 0.49671,0.49674 --method newton", "n = 0.49671", "n = 0.49674")]
    [InlineData("solve --drag 0.0001125,0.00125", "C = 1.125×10⁻⁴", "C = 0.00125")]
    [InlineData("solve -n 0.6 --method newton", "(no-solution)")]
    [InlineData("solve --method speed-fit", "Wind speed (m/s)")]
    [InlineData("solve -R 20km:200km:5km --drag none,0.002", "Radius R (km)", "no slip", "C = 0.002")]
    [InlineData("solve -n 0:1:0.1 --rossby 2,10,100", "Status", "Decay exponent n", "Rossby number Ro", "physical", "flipped")]
    [InlineData("solve -n 0:0.9:0.1 --drag none,0.002,0.02 --method newton", "none", "0.002", "no-solution")]
    [InlineData("solve -n 0.6 --points 60 --snapshots 100", "Pseudo-time", "step 0", "end", "flipped")]
    [InlineData("solve -n 0.3,0.6 --points 30 --snapshots 0,50", "n = 0.3: physical", "n = 0.6: flipped")]
    [InlineData("critical --rossby 10:100:10 --drag 0.001:0.01:0.001 --method fold", "Fold:", "Drag coefficient C")]
    [InlineData("compare -n 0.3", "Difference over G", "series, order 1")]
    [InlineData("critical --rossby 1,10,100", "Rossby number Ro", "fold:", "switch:")]
    [InlineData("critical --advection local --method fold", "no critical n found")]
    [InlineData("branch --rossby 100", "fold at n = 0.4968", "unstable")]
    public void APictureHasItsLabels(string line, params string[] labels)
    {
        Hbl($"{line} --plot @a.svg").Succeeded();
        string text = XDocument.Parse(Text("a.svg")).Root!.Value;
        Assert.All(labels, label => Assert.Contains(label, text));
    }

    // The fold is at 0.4968, so the physical share of n from 0 to 0.99 is a half. The long axis is thinned.
    [Fact]
    public void ARegimeMapGivesEachStatusItsShareOfThePlane()
    {
        Hbl("solve -n 0:0.99:0.001 -K 10,50,100 --rossby 100 --method newton --plot @a.png").Succeeded();
        using var picture = SKBitmap.Decode(At("a.png"));
        var line = Enumerable.Range(0, picture.Width / 3).Select(x => picture.GetPixel(x, 400)).ToList();
        int physical = line.Count(pixel => pixel == SKColor.Parse(Palette.Blue));
        int pastFold = line.Count(pixel => pixel == SKColor.Parse(Palette.Orange));
        Assert.Equal(0.5, (double)physical / (physical + pastFold), 0.02);
        Assert.True(line.LastIndexOf(SKColor.Parse(Palette.Blue)) < line.IndexOf(SKColor.Parse(Palette.Orange)));
    }

    [Fact]
    public void APngHasCurvesAndItsOwnFont()
    {
        Hbl("solve --plot @a.png").Succeeded();
        using var picture = SKBitmap.Decode(At("a.png"));
        Assert.InRange(picture.Pixels.Count(pixel => pixel == SKColor.Parse(Palette.Blue)), 3000, 30_000);
        Assert.Equal("Inter", PlotFont.Typeface.FamilyName);
        using var font = new SKFont(PlotFont.Typeface);
        Assert.True(font.ContainsGlyphs("ξζ−×⁻⁰¹²³⁴⁵⁶⁷⁸⁹°"));
    }

    [Fact]
    public void ThePaperIsRedrawnWithItsDataAndEveryDifferenceHasAReason()
    {
        Hbl("paper --out @paper").Succeeded();
        int[] panels = [2, 2, 2, 2, 2, 2, 4, 2, 3, 2, 2];
        Assert.Equal(
            panels,
            Enumerable
                .Range(1, 11)
                .Select(number => ReadCsv(Text($"paper/figure-{number:00}.csv")).DistinctBy(row => row["panel"]).Count())
        );
        Assert.Equal([3, 1, 4], Enumerable.Range(1, 3).Select(number => ReadCsv(Text($"paper/table-{number}.csv")).Count));
        Assert.Equal(11, Text("paper/index.html").Split("src=\"data:image/png").Length - 1);
        Assert.DoesNotContain(
            "http",
            System.Text.RegularExpressions.Regex.Replace(Text("paper/index.html"), "base64,[^\"]*", "")
        );

        var numbers = ReadCsv(Text("paper/numbers.csv"));
        Assert.DoesNotContain(numbers, row =>
            row["ours"].Length == 0 || row["remark"].Contains("no known reason", StringComparison.Ordinal)
        );
        foreach (string printed in "3.37 1.19 1.67 1.11 0.93 0.32 0.46 2.56 3.62 3.04 -1.37 -0.97 -2.01".Split(' '))
            Assert.Equal("true", numbers.Single(row => row["paper"] == printed)["agrees"]);
    }
}
