using Hbl.Cli.Figures;
using Hbl.Storms;

namespace Hbl.Cli.Tracks;

/// <summary>The parts of a picture of winds on a map's grid, with the coasts.</summary>
internal sealed class MapFigure(PeakMap map)
{
    private const int MaxCells = 1000;

    /// <summary>A map is stretched rather than drawn thinner than this.</summary>
    private const double MaxAspect = 4;

    private const double WideAspect = 2;

    /// <summary>Stipples along the longer side of a map.</summary>
    private const int MaxStipples = 45;

    private static readonly Pen Coast = new(Palette.Black) { IsThin = true };

    private readonly Curve[] coasts = [.. DrawnCoast.Within(Box.Of(map)).Select(line => new Curve("coast", Coast, line))];

    public static Pen StipplePen { get; } = Pen.Marks(Palette.SkyBlue, Mark.Dot) with { IsThin = true };

    public Key[] Legend => [new("coast (Natural Earth)", Coast), Key.Remark($"over {WindLabels.Surfaces(map)}; no terrain")];

    /// <summary>Panels stand two to a row, but wide ones stand alone.</summary>
    public static int Across(IReadOnlyList<Panel> panels) => panels.Count == 1 || panels[0].Shading!.Aspect > WideAspect ? 1 : 2;

    /// <param name="title">What the speeds are.</param>
    /// <param name="speedAt">The speed at a row and a column.</param>
    /// <param name="max">The speed that the colours of all the panels reach.</param>
    /// <param name="curves">Lines to draw over the coasts.</param>
    public Panel Panel(string title, Func<int, int, double> speedAt, double max, params Curve[] curves) =>
        new(title, "Longitude (°E)", "Latitude (°N)", [.. coasts, .. curves]) { Shading = Shade(speedAt) with { Max = max } };

    /// <summary>A dot in each square of a coarse grid that holds a marked point.</summary>
    public Curve Stipple(string name, Func<int, int, bool> isMarked)
    {
        int rows = map.Latitudes.Count;
        int columns = map.Longitudes.Count;
        int side = Thinning.Stride(Math.Max(rows, columns), MaxStipples);
        double Middle(IReadOnlyList<double> axis, int index)
        {
            int first = index - index % side;
            return (axis[first] + axis[Math.Min(first + side, axis.Count) - 1]) / 2;
        }

        var dots =
            from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(0, columns)
            where isMarked(row, column)
            select (Middle(map.Longitudes, column), Middle(map.Latitudes, row));
        return new(name, StipplePen, [.. dots.Distinct()]);
    }

    private Shading Shade(Func<int, int, double> speedAt)
    {
        int stride = Thinning.Stride(Math.Max(map.Latitudes.Count, map.Longitudes.Count), MaxCells);
        int rows = (map.Latitudes.Count + stride - 1) / stride;
        int columns = (map.Longitudes.Count + stride - 1) / stride;
        double[,] speeds = new double[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
                speeds[row, column] = speedAt(row * stride, column * stride);
        }

        var edges = Box.Of(map).Widened(map.Spacing / 2);
        double middleLatitude = (edges.South + edges.North) / 2;
        double aspect = (edges.East - edges.West) * double.CosPi(middleLatitude / 180) / (edges.North - edges.South);
        return new(speeds, edges.West, edges.East, edges.South, edges.North, "m/s")
        {
            Aspect = Math.Clamp(aspect, 1 / MaxAspect, MaxAspect),
        };
    }
}
