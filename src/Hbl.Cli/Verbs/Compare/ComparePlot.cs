using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Compare;

/// <summary>The picture of <c>hbl compare</c>: the three answers over each other, and their differences against height.</summary>
internal sealed class ComparePlot
{
    private const int MaxShown = 16;

    /// <summary>Differences below this are rounding, and would only stretch the axis.</summary>
    private const double Floor = 1e-12;

    /// <summary>
    /// Where the reference's markers stand, as fractions of the axis: closer near the ground, where the wind turns.
    /// </summary>
    private static readonly double[] RingFractions = [.. Enumerable.Range(0, 15).Select(ring => ring * (ring + 2) / 230.0)];

    private readonly List<Entry> entries;
    private readonly double ceiling;
    private readonly string method;
    private readonly int seriesOrder;

    public ComparePlot(IReadOnlyList<(Case Given, Comparison Result)> results, string method, int seriesOrder)
    {
        this.method = method;
        this.seriesOrder = seriesOrder;
        var compared = results.Where(pair => pair.Result.ErrorVsReference is not null);
        var worst = compared.OrderByDescending(pair => pair.Result.ErrorVsReference).Take(MaxShown);
        var shown = worst.OrderBy(pair => pair.Given.Number).ToList();
        entries =
        [
            .. shown.Select((pair, index) => new Entry(pair.Given.Number, pair.Result, Palette.Ordered(index, shown.Count))),
        ];
        ceiling = ProfilePanels.Ceiling(shown.Select(pair => pair.Result.Result));
    }

    public Figure Draw()
    {
        Panel[] panels =
        [
            Overlay("Radial wind", ProfilePanels.RadialLabel, wind => wind.Radial),
            Overlay("Tangential wind", ProfilePanels.TangentialLabel, wind => wind.Tangential),
            Differences(),
        ];
        return new(panels, panels.Length) { Legend = Legend() };
    }

    private Panel Overlay(string title, string label, Func<Wind, double?> quantity)
    {
        List<Curve> curves = [];
        foreach (var entry in entries)
        {
            curves.Add(ProfilePanels.Trace(entry.Name, entry.Solid, entry.Tested, quantity));
            curves.Add(ProfilePanels.Trace("series", entry.Dashed, entry.Series, quantity));
            var heights = RingFractions.Select(fraction => ceiling * fraction).Where(height => height <= entry.Reference.Top);
            var rings = heights.Select(height => (quantity(entry.Reference.At(height)) ?? double.NaN, height));
            curves.Add(new("reference", Pen.Marks(entry.Colour, Mark.Ring), [.. rings]));
        }

        return new(title, label, ProfilePanels.HeightLabel, curves) { Ceiling = ceiling };
    }

    private Panel Differences()
    {
        List<Curve> curves = [];
        foreach (var entry in entries)
        {
            curves.Add(ProfilePanels.Trace("error", entry.Solid, entry.Tested, entry.Difference));
            curves.Add(ProfilePanels.Trace("error", entry.Dashed, entry.Series, entry.Difference));
        }

        return new("Difference from the reference", "Difference over G", ProfilePanels.HeightLabel, curves)
        {
            Ceiling = ceiling,
            LogX = true,
        };
    }

    private List<Key> Legend()
    {
        string ink = entries is [var only] ? only.Colour : Palette.Grey;
        List<Key> keys = [new(method, new(ink)), new("reference", Pen.Marks(ink, Mark.Ring))];
        if (entries.Exists(entry => entry.Series is not null))
            keys.Add(new($"series, order {seriesOrder}", new(ink, Stroke.Dashed)));
        if (entries.Count > 1)
            keys.AddRange(entries.Select(entry => new Key(entry.Name, entry.Solid)));
        return keys;
    }

    private sealed record Entry(long Number, Comparison Comparison, string Colour)
    {
        public string Name => $"column {Number}";

        public Pen Solid => new(Colour);

        public Pen Dashed => new(Colour, Stroke.Dashed);

        public WindProfile? Tested => Comparison.Result.Profile;

        public WindProfile Reference => (Comparison.FlippedReference ?? Comparison.Reference)!.Profile!;

        public WindProfile? Series => Comparison.ErrorVsSeries is null ? null : Comparison.Series?.Profile;

        public double? Difference(Wind wind)
        {
            double difference = wind.DifferenceFrom(Reference.At(wind.Height)) / Comparison.Result.Column.GradientWind;
            return wind.Height == 0 ? null : Math.Max(Floor, difference);
        }
    }
}
