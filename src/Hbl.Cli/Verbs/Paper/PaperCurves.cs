using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Paper;

/// <summary>One of the paper's figures.</summary>
internal sealed record PaperFigure(int Number, string Caption, Figure Figure)
{
    public string Name => $"figure-{Number:00}";
}

/// <summary>
/// Profiles drawn as the paper draws them: the radial wind dot-dashed and the tangential wind solid, on one axis.
/// </summary>
internal static class PaperCurves
{
    public static Key[] ScaledComponents { get; } =
    [new("u", new(Palette.Grey, Stroke.DashDotted)), new("1 + v", new(Palette.Grey))];

    public static Key[] Components { get; } =
    [new("radial", new(Palette.Grey, Stroke.DashDotted)), new("tangential", new(Palette.Grey))];

    public static Panel Scaled(string title, IEnumerable<Entry> entries, double ceiling = 8) =>
        Build(title, "u and 1 + v (wind over G)", "ξ = z / H", entries, scaled: true) with
        {
            Ceiling = ceiling,
        };

    public static Panel Dimensional(string title, IEnumerable<Entry> entries, double ceiling = 2500) =>
        Build(title, "Radial and tangential wind (m/s)", ProfilePanels.HeightLabel, entries, scaled: false) with
        {
            Ceiling = ceiling,
        };

    /// <summary>One profile for each value of a parameter, in ordered colours.</summary>
    public static IEnumerable<Entry> Sweep(double[] values, Func<double, string> name, Func<double, ColumnResult> solve) =>
        values.Select((value, index) => new Entry(name(value), Palette.Ordered(index, values.Length), solve(value)));

    /// <summary>A curve with its winds over G and its heights over H.</summary>
    public static Curve Normalised(Curve curve, Column column) =>
        curve with
        {
            Points = [.. curve.Points.Select(point => (point.X / column.GradientWind, point.Y / column.DepthScale))],
        };

    private static Panel Build(string title, string xLabel, string yLabel, IEnumerable<Entry> entries, bool scaled)
    {
        List<Entry> all = [.. entries];
        IEnumerable<Curve> Both(Entry entry) =>
            new[]
            {
                ProfilePanels.Trace($"{entry.Name}: radial", new(entry.Colour, Stroke.DashDotted), entry.Profile, wind =>
                    wind.Radial
                ),
                ProfilePanels.Trace($"{entry.Name}: tangential", new(entry.Colour), entry.Profile, wind => wind.Tangential),
            }.Select(curve => scaled ? Normalised(curve, entry.Result.Column) : curve);
        return new(title, xLabel, yLabel, [.. all.SelectMany(Both)])
        {
            Legend = all.Count > 1 ? [.. all.Select(entry => new Key(entry.Name, new(entry.Colour)))] : [],
        };
    }

    internal sealed record Entry(string Name, string Colour, ColumnResult Result)
    {
        public WindProfile? Profile { get; init; } = Result.Profile;
    }
}
