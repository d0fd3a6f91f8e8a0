using System.Globalization;
using static Hbl.Storms.Formats.TrackLines;

namespace Hbl.Storms.Formats;

/// <summary>
/// STORM (Bloemendaal and others 2020): thirteen numbers to a line, and no header. Years start again in each file.
/// </summary>
internal sealed class StormLayout(string file) : ISyntheticLayout
{
    /// <summary>STORM made its 10-minute winds from 1-minute ones by this factor.</summary>
    private const double TenMinuteFactor = 0.88;

    private const int Width = 13;

    /// <summary>Some copies add a time here.</summary>
    private const int AddedCell = 2;

    private static readonly string[] Basins = ["EP", "NA", "NI", "SI", "SP", "WP", "SA"];

    private readonly string stem = Path.GetFileName(file).Split('.')[0];

    public TrackFormat Format => TrackFormat.Storm;

    public string Description =>
        Invariant($"a STORM catalogue's 10-minute winds are divided by {TenMinuteFactor}, its own factor, to give 1 minute; ")
        + "a storm is its file, year and number, and starts on the 1st of its month";

    public static bool Recognises(string[] cells)
    {
        double[] numbers = Array.ConvertAll(Own(cells), cell =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out double value) ? value : double.NaN
        );
        return numbers.Length == Width
            && Array.TrueForAll(numbers, double.IsFinite)
            && Array.TrueForAll(numbers[..Cell.Latitude], double.IsInteger)
            && numbers[Cell.Month] is >= 1 and <= 12
            && numbers[Cell.Basin] is >= 0 and <= 6
            && numbers[Cell.Pressure] is > 700 and < 1100;
    }

    public string[] Cells(string[] written)
    {
        string[] cells = Own(written);
        return cells.Length == Width
            ? cells
            : throw new FormatException($"it has {cells.Length} cells, and a line of STORM has {Width}");
    }

    public SyntheticKey Key(string[] cells)
    {
        int year = SyntheticLines.Year(cells[Cell.Year]);
        int number = SyntheticLines.Whole(cells[Cell.Number], "the storm's number", 0, int.MaxValue);
        int month = SyntheticLines.Month(cells[Cell.Month]);
        string basin = Basins[SyntheticLines.Whole(cells[Cell.Basin], "the basin", 0, Basins.Length - 1)];
        string id = string.Create(CultureInfo.InvariantCulture, $"{stem}-{year}-{number}");
        return new(id, basin, year, month, SyntheticLines.Step(cells[Cell.Step]));
    }

    public TrackFix Fix(string[] cells, DateTime time)
    {
        double latitude = Number(cells[Cell.Latitude], "the latitude");
        double longitude = Number(cells[Cell.Longitude], "the longitude");
        return new(time, latitude, longitude, Size(cells[Cell.Wind], 1 / TenMinuteFactor, "the wind"))
        {
            Rmw = Size(cells[Cell.Rmw], Kilometre, "the radius of maximum wind"),
        };
    }

    private static string[] Own(string[] cells)
    {
        if (cells is { Length: Width } and [.., [_, ..]])
            return cells;
        cells = cells[..(1 + Array.FindLastIndex(cells, cell => cell.Length > 0))];
        bool hasTime = cells.Length == Width + 1 && cells[AddedCell].AsSpan().ContainsAny("-/:");
        return hasTime ? [.. cells[..AddedCell], .. cells[(AddedCell + 1)..]] : cells;
    }

    private static class Cell
    {
        public const int Year = 0;
        public const int Month = 1;
        public const int Number = 2;
        public const int Step = 3;
        public const int Basin = 4;
        public const int Latitude = 5;
        public const int Longitude = 6;
        public const int Pressure = 7;
        public const int Wind = 8;
        public const int Rmw = 9;
    }
}
