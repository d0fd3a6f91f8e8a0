using Hbl.Tables.Reading;
using static Hbl.Storms.Formats.TrackLines;
using static Hbl.Tables.Text.Dimension;

namespace Hbl.Storms.Formats;

/// <summary>
/// The National Hurricane Center's HURDAT2: for each storm, a header with its count of rows, and then the rows.
/// </summary>
internal static class Hurdat2Reader
{
    public static bool Recognises(string[] cells) =>
        IsHeader(cells)
        || (
            cells is [var date, var time, _, [_, _], [.., 'N' or 'S'], [.., 'E' or 'W'], ..]
            && IsDigits(date, 8)
            && IsDigits(time, 4)
        );

    public static IEnumerable<Track> Read(IEnumerable<FileRow> rows, string file)
    {
        FileRow? header = null;
        List<FileRow> fixes = [];
        foreach (var row in rows)
        {
            // A header that is spoilt must still end the storm before it.
            bool hasDate = IsDigits(row.At(Cell.Date), 8);
            if (IsHeader(row.Cells) || (row.Cells.Length is 3 or 4 && !hasDate && row.At(Header.Name).Any(char.IsLetter)))
            {
                if (header is not null || fixes.Count > 0)
                    yield return Build(header, fixes, file);
                header = row;
                fixes.Clear();
            }
            else if ((header is not null || fixes.Count > 0 || hasDate) && fixes.Count <= Track.MostFixes)
            {
                fixes.Add(row);
            }
        }

        if (header is not null || fixes.Count > 0)
            yield return Build(header, fixes, file);
    }

    private static Track Build(FileRow? header, List<FileRow> rows, string file)
    {
        var storm = new TrackBuilder(header?.At(Header.Id) ?? Path.GetFileNameWithoutExtension(file), file, TrackFormat.BestTrack)
        {
            Name = header?.At(Header.Name),
        };
        if (int.TryParse(header?.At(Header.Rows), out int promised) && promised != rows.Count)
        {
            string counts = $"the header of {storm.Id} gives {promised} rows, but {rows.Count} follow";
            storm.Warn("row count", $"{file}: {counts}; the file may be cut short");
        }

        var widths = rows.Select(Width).Where(width => width > Cell.Radii).CountBy(width => width);
        int commonWidth = widths.DefaultIfEmpty().MaxBy(width => (width.Value, width.Key)).Key;
        foreach (var row in rows)
        {
            // A cell that is lost or added would move every radius after it to another quadrant or speed.
            int width = Width(row);
            bool isShifted =
                width > Cell.Radii && (width != commonWidth || width > Cell.Rmw + 1 || row.At(Cell.Pressure).Contains(' '));
            if (isShifted)
            {
                storm.Warn(
                    "shifted cells",
                    row.Line,
                    $"its {width} cells do not line up, so its sizes are left out; check its commas"
                );
            }
            storm.Add(row.Line, () => Fix(isShifted ? row with { Cells = row.Cells[..Cell.Radii] } : row));
        }

        return storm.Build();
    }

    private static int Width(FileRow row) => 1 + Array.FindLastIndex(row.Cells, cell => cell.Length > 0);

    private static bool IsHeader(string[] cells) =>
        cells is [[>= 'A' and <= 'Z', >= 'A' and <= 'Z', .. var number], _, _, ..]
        && IsDigits(number, 6)
        && cells.Skip(3).All(cell => cell.Length == 0);

    // Missing is −999, or −99 for the wind. A radius of 0 is a value. Older files end before the radius of maximum wind.
    private static TrackFix Fix(FileRow row)
    {
        var time = Time(row.At(Cell.Date) + row.At(Cell.Clock).PadLeft(4, '0'), "yyyyMMddHHmm");
        double latitude = Degrees(row.At(Cell.Latitude), "NS", 1);
        double longitude = Degrees(row.At(Cell.Longitude), "EW", 1);
        var fix = new TrackFix(time, latitude, longitude, Size(row.At(Cell.Wind), Knot, "the wind"))
        {
            Rmw = Size(row.At(Cell.Rmw), NauticalMile, "the radius of maximum wind"),
            IsTropical = IsTropical(row.At(Cell.Status)) ?? true,
        };
        return fix.WithRadii(isotach =>
            WindRadii.Of(quadrant => WindRadius(row.At(Cell.Radii + WindRadii.Quadrants * isotach + quadrant)))
        );
    }

    /// <summary>The cells of a storm's header.</summary>
    private static class Header
    {
        public const int Id = 0;
        public const int Name = 1;
        public const int Rows = 2;
    }

    /// <summary>The cells of a fix.</summary>
    private static class Cell
    {
        public const int Date = 0;
        public const int Clock = 1;
        public const int Status = 3;
        public const int Latitude = 4;
        public const int Longitude = 5;
        public const int Wind = 6;
        public const int Pressure = 7;
        public const int Radii = 8;
        public const int Rmw = 20;
    }
}
