using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Gpu.Host;

namespace Hbl.Cli.Verbs.Critical;

/// <summary>The picture of <c>hbl critical</c>: the switch and the fold against the swept parameter.</summary>
internal static class CriticalPlot
{
    /// <summary>For two parameters with too many values for a curve each.</summary>
    public static Figure Draw(SweepPlane plane, IReadOnlyList<(Case Given, CriticalResult Result)> results)
    {
        Panel Show(string title, Func<CriticalResult, double?> quantity) =>
            plane.Panel(title, [.. results.Select(pair => (pair.Given, quantity(pair.Result)))], shading =>
                shading with
                {
                    Label = "n",
                }
            );
        List<Panel> panels = [];
        if (results.Any(pair => pair.Result.Switch is not null))
            panels.Add(Show("Switch: the march flips", result => result.Switch));
        if (panels.Count == 0 || results.Any(pair => pair.Result.Fold is not null))
            panels.Add(Show("Fold: the physical state ends", result => result.Fold));
        return new(panels, panels.Count) { Legend = [Key.Remark("white: no critical n found")] };
    }

    public static Figure Draw(Variation variation, IReadOnlyList<(Case Given, CriticalResult Result)> results)
    {
        var families = variation.Group(results);
        Pen Fold(string colour) => variation.HasFamilies ? new(colour) : Pen.Marks(colour, Mark.Dot);
        Pen Switch(string colour) => Pen.Marks(families.Count == 1 ? Palette.Vermilion : colour, Mark.Ring);
        Curve Along(
            string name,
            Pen pen,
            List<(Case Given, CriticalResult Result)> members,
            Func<CriticalResult, double?> quantity
        ) => new(name, pen, [.. members.Select(pair => (variation.Position(pair.Given), quantity(pair.Result) ?? double.NaN))]);

        var rug = new Curve(
            "no critical n found",
            Pen.Marks(Palette.Black, Mark.Cross),
            [
                .. results
                    .Where(pair => pair.Result is { Fold: null, Switch: null })
                    .Select(pair => (variation.Position(pair.Given), 0.0)),
            ]
        );
        var panel = new Panel(
            "Where the physical solution is lost",
            variation.AxisLabel,
            "Critical n",
            [
                .. families.SelectMany(family =>
                    new[]
                    {
                        Along("fold", Fold(family.Colour), family.Members, result => result.Fold),
                        Along("switch", Switch(family.Colour), family.Members, result => result.Switch),
                    }
                ),
            ]
        )
        {
            LogX = variation.IsLogarithmic,
            Rugs = [rug],
        };

        string ink = families.Count == 1 ? families[0].Colour : Palette.Grey;
        List<Key> legend = [];
        if (results.Any(pair => pair.Result.Fold is not null))
            legend.Add(new("fold: the physical state ends", Fold(ink)));
        if (results.Any(pair => pair.Result.Switch is not null))
            legend.Add(new("switch: the march flips", Switch(ink)));
        if (families.Count > 1)
            legend.AddRange(families.Select(family => new Key(family.Name, new(family.Colour))));
        if (rug.Points.Count > 0)
            legend.Add(new(rug.Name, rug.Pen));
        return new([panel], 1) { Legend = legend };
    }
}
