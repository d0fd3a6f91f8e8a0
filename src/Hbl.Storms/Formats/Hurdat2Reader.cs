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
        TrackBuilder? storm = null;
        int? promised = null;
        Track Finish()
        {
            if (promised is { } count && count != storm.Lines)
            {
                storm.Warnings.Add(
                    $"{file}: the header of {storm.Id} gives {count} rows, but {storm.Lines} follow; the file may be cut short"
                );
            }

            return storm.Build();
        }

        foreach (var row in rows)
        {
            // A header that is spoilt must still end the storm before it.
            if (IsHeader(row.Cells) || (row.Cells.Length is 3 or 4 && !IsDigits(row.At(0), 8) && row.At(1).Any(char.IsLetter)))
            {
                if (storm is not null)
                    yield return Finish();
                storm = new(row.At(0), file) { Name = row.At(1) };
                promised = int.TryParse(row.At(2), out int count) ? count : null;
            }
            else if (storm is not null || IsDigits(row.At(0), 8))
            {
                (storm ??= new(Path.GetFileNameWithoutExtension(file), file)).Add(row.Line, () => Fix(row));
            }
        }

        if (storm is not null)
            yield return Finish();
    }

    private static bool IsHeader(string[] cells) =>
        cells is [[>= 'A' and <= 'Z', >= 'A' and <= 'Z', .. var number], _, _, ..]
        && IsDigits(number, 6)
        && cells.Skip(3).All(cell => cell.Length == 0);

    // Missing is −999, or −99 for the wind. A radius of 0 is a value. Older files end before the radius of maximum wind.
    private static TrackFix Fix(FileRow row) =>
        new TrackFix(
            Time(row.At(0) + row.At(1).PadLeft(4, '0'), "yyyyMMddHHmm"),
            Degrees(row.At(4), "NS", 1),
            Degrees(row.At(5), "EW", 1),
            Size(row.At(6), Knot, "the wind")
        )
        {
            Rmw = Size(row.At(20), NauticalMile, "the radius of maximum wind"),
            IsTropical = IsTropical(row.At(3)) ?? true,
        }.WithRadii([
            .. Enumerable.Range(8, 12).Select(cell => Size(row.At(cell), NauticalMile, "a wind radius", zeroIsValue: true)),
        ]);
}
