using System.Globalization;
using static Hbl.Storms.Formats.TrackLines;

namespace Hbl.Storms.Formats;

/// <summary>
/// IRIS (Sparks and Toumi 2024): twelve cells to a line, set apart by spaces, under a header that starts with #.
/// </summary>
internal sealed class IrisLayout(Averaging averaging) : ISyntheticLayout
{
    /// <summary>The speed whose radius it gives, in m/s. That is taken for the radius of 34 kt.</summary>
    private const double Gale = 18;

    private static readonly string[] Header = "tcid basin year tc month timestep lon lat vmax pmin rmw r18".Split(' ');

    public TrackFormat Format => TrackFormat.Iris;

    public string Description
    {
        get
        {
            string wind =
                averaging == Averaging.TenMinutes
                    ? MeanWinds.Conversion
                    : "its winds are taken as 1-minute means, unchanged, unless --track-averaging says 10min";
            return $"an IRIS catalogue does not state its averaging period: {wind}; "
                + "a storm is its tcid, and starts on the 1st of its month";
        }
    }

    public static bool Recognises(string[] cells)
    {
        cells = Own(cells);
        bool isLine = cells.Length == Header.Length && cells[1] is "NA" or "EP" or "WP" or "NI" or "SI" or "SP";
        return IsHeader(cells)
            || (isLine && cells.Count(cell => double.TryParse(cell, CultureInfo.InvariantCulture, out _)) == Header.Length - 1);
    }

    public string[]? Cells(string[] written)
    {
        string[] cells = Own(written);
        if (cells.Length != Header.Length)
            throw new FormatException($"it has {cells.Length} cells, and a line of IRIS has {Header.Length}");
        return IsHeader(cells) ? null : cells;
    }

    public SyntheticKey Key(string[] cells)
    {
        int year = SyntheticLines.Year(Cell(cells, "year"));
        int month = SyntheticLines.Month(Cell(cells, "month"));
        return new(Cell(cells, "tcid"), Cell(cells, "basin"), year, month, SyntheticLines.Step(Cell(cells, "timestep")));
    }

    public TrackFix Fix(string[] cells, DateTime time)
    {
        double? wind = Size(Cell(cells, "vmax"), 1, "vmax");
        double? rmw = Size(Cell(cells, "rmw"), Kilometre, "rmw");
        double? gales = Size(Cell(cells, "r18"), Kilometre, "r18");

        // Its radius is a mean around the storm, and a track's is the greatest in a quadrant.
        double? extent = wind > Gale && gales > rmw ? rmw + (gales - rmw) / WindRadii.MeanExtent : null;
        double latitude = Number(Cell(cells, "lat"), "lat");
        double longitude = Number(Cell(cells, "lon"), "lon");
        return new(time, latitude, longitude, MeanWinds.ToOneMinute(wind, averaging))
        {
            Rmw = rmw,
            Radii34 = WindRadii.Of(_ => extent),
        };
    }

    private static string Cell(string[] cells, string name) => cells[Array.IndexOf(Header, name)];

    private static bool IsHeader(string[] cells) => cells.SequenceEqual(Header, StringComparer.OrdinalIgnoreCase);

    private static string[] Own(string[] cells) =>
        string.Join(' ', cells).TrimStart('#').Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
