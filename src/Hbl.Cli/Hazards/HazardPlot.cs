using Hbl.Cli.Figures;
using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Hazards;

/// <summary>The picture of <c>hbl hazard</c>: wind against period at the first few sites, or maps of some periods.</summary>
internal static class HazardPlot
{
    private const int MaxSites = 6;
    private const int MaxCurves = 6;
    private const int MaxMaps = 8;
    private const int MaxMapHeights = 2;

    /// <summary>Points on a curve, between the shortest period and the longest.</summary>
    private const int Steps = 60;

    public static Figure Draw(HazardResult result) => result.Record.Grid is { } grid ? Maps(result, grid) : Curves(result);

    private static Figure Curves(HazardResult result)
    {
        var record = result.Record;
        var heights = Numbers(record.Winds.Heights.Count, MaxCurves);
        var places = Enumerable.Range(0, Math.Min(MaxSites, record.Sites!.Count)).ToList();
        Pen PenOf(int height) => new(Palette.Ordered(heights.IndexOf(height), heights.Count));
        Key[] legend =
        [
            .. heights.Select(height => new Key($"{record.Winds.Heights[height]:0.##} m", PenOf(height))),
            new("flagged: few storms, or beyond the record", Pen.Marks(Palette.Grey, Mark.Ring)),
            Key.Remark($"shaded: the 90 % interval, which {HazardResult.IntervalCaveat}"),
            Key.Remark(Basis(record)),
        ];
        var panels = places.ConvertAll(place => SitePanel(result, place, heights, PenOf));
        return new(panels, panels.Count is 4 ? 2 : Math.Min(3, panels.Count)) { Legend = legend };
    }

    private static Panel SitePanel(HazardResult result, int place, List<int> heights, Func<int, Pen> penOf)
    {
        var record = result.Record;
        double[] periods = Between(record.Options.Periods.Min(), record.Options.Periods.Max());
        List<Curve> curves = [];
        List<Band> bands = [];
        foreach (int height in heights)
        {
            var pen = penOf(height);
            string name = $"{record.Winds.Heights[height]} m";
            ReturnWind[] dense = [.. record.At(place, height, periods).Where(wind => double.IsFinite(wind.Speed))];
            var asked = result.At(place, height).ToLookup(wind => wind.Flags == HazardFlags.None);
            curves.Add(new(name, pen, Points(dense)));
            curves.Add(new(name, Pen.Marks(pen.Colour, Mark.Dot), Points(asked[true])));
            curves.Add(new(name, Pen.Marks(pen.Colour, Mark.Ring), Points(asked[false])));
            var bounded = dense.Where(wind => double.IsFinite(wind.High));
            bands.Add(new(pen.Colour, [.. bounded.Select(wind => (wind.Period, wind.Low, wind.High))]));
        }

        string title = TextFormat.Excerpt(record.Sites![place].ToString(), 40);
        return new(title, "Return period (years)", $"{WindLabels.Brief(record.Winds)} (m/s)", curves)
        {
            LogX = true,
            Bands = bands,
        };
    }

    private static Figure Maps(HazardResult result, PeakMap grid)
    {
        var record = result.Record;
        var heights = Numbers(record.Winds.Heights.Count, MaxMapHeights);
        var periods = Numbers(record.Options.Periods.Count, MaxMaps / heights.Count);
        int columns = grid.Longitudes.Count;
        var shown =
            from place in Enumerable.Range(0, grid.Latitudes.Count * columns)
            from height in heights
            from period in periods
            select result.At(place, height)[period].Speed;
        double max = shown.Aggregate(0.0, double.MaxNumber);
        var figure = new MapFigure(grid);

        Panel At(int period, int height)
        {
            string title = $"{record.Options.Periods[period]:0.##} years, at {record.Winds.Heights[height]:0.##} m";
            ReturnWind Wind(int row, int column) => result.At(row * columns + column, height)[period];
            if (Wind(0, 0).Flags.HasFlag(HazardFlags.BeyondRecord))
                title += ", beyond-record";
            var flagged = figure.Stipple("few-storms", (row, column) => Wind(row, column).Flags.HasFlag(HazardFlags.FewStorms));
            return figure.Panel(title, (row, column) => Wind(row, column).Speed, max, flagged);
        }

        Panel[] panels = [.. from period in periods from height in heights select At(period, height)];
        List<Key> legend = [Key.Remark(Basis(record))];
        var stipples = panels.SelectMany(panel => panel.Curves).Where(curve => curve.Pen == MapFigure.StipplePen);
        if (stipples.Any(curve => curve.Points.Count > 0))
            legend.Add(new("flagged: fewer than five storms reach the wind", MapFigure.StipplePen));
        return new(panels, MapFigure.Across(panels)) { Legend = [.. legend, .. figure.Legend] };
    }

    private static string Basis(HazardRecord record)
    {
        string pool = record.Options.Pool > 0 ? $"pooled within {record.Options.Pool / 1000:0.#} km" : "not pooled";
        return $"{WindLabels.Speeds(record.Winds)} from {record.Options.Years} years, {pool}";
    }

    private static List<int> Numbers(int count, int max) => Enumerable.Range(0, count).ToList().AtMost(max);

    /// <summary>Periods in even ratios. A lone one gets a short curve, so that its interval can be seen.</summary>
    private static double[] Between(double shortest, double longest)
    {
        const double MinRatio = 2;
        double ratio = Math.Max(MinRatio, longest / shortest);
        return [.. Enumerable.Range(0, Steps + 1).Select(step => shortest * Math.Pow(ratio, (double)step / Steps))];
    }

    private static List<(double X, double Y)> Points(IEnumerable<ReturnWind> winds) =>
        [.. winds.Select(wind => (wind.Period, wind.Speed))];
}
