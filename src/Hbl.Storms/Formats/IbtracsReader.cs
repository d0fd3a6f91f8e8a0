using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using static Hbl.Storms.Formats.TrackLines;
using static Hbl.Tables.Text.Dimension;

namespace Hbl.Storms.Formats;

/// <summary>
/// IBTrACS in CSV. Only the US agencies' columns are read, positions too, since only their winds are all 1-minute ones.
/// </summary>
internal static class IbtracsReader
{
    private static readonly string[] Radii =
    [
        .. from isotach in (int[])[34, 50, 64]
        from quadrant in (string[])["NE", "SE", "SW", "NW"]
        select Invariant($"USA_R{isotach}_{quadrant}"),
    ];

    /// <summary>The first columns of version 4, for an extract that has no header.</summary>
    private static readonly string[] DefaultHeader =
    [
        .. "SID SEASON NUMBER BASIN SUBBASIN NAME ISO_TIME NATURE LAT LON".Split(' '),
        .. "WMO_WIND WMO_PRES WMO_AGENCY TRACK_TYPE DIST2LAND LANDFALL IFLAG".Split(' '),
        .. "USA_AGENCY USA_ATCF_ID USA_LAT USA_LON USA_RECORD USA_STATUS USA_WIND USA_PRES USA_SSHS".Split(' '),
        .. Radii,
        .. "USA_POCI USA_ROCI USA_RMW".Split(' '),
    ];

    public static bool Recognises(string[] cells) =>
        IsHeader(cells) || (cells.Length >= DefaultHeader.Length && AgencyId.IsSerial(cells[0]));

    public static IEnumerable<Track> Read(IEnumerable<FileRow> rows, string file)
    {
        const string NoWinds =
            "it has no positions in the USA_ columns, and other agencies' winds have other averaging periods; "
            + "convert theirs to 1 minute, and give a plain table";
        var columns = Index(DefaultHeader, file);
        int width = 0;
        TrackBuilder? storm = null;
        foreach (var row in rows.SkipWhile(row => !Recognises(row.Cells)))
        {
            string Cell(string name) => row.At(columns.GetValueOrDefault(name, -1));
            if (IsHeader(row.Cells))
            {
                columns = Index(row.Cells, file);
                width = row.Cells.Length;
                continue;
            }

            // The row of units has no identifier. A spur is another agency's view of part of a storm.
            if (Cell("SID").Length == 0 || Cell("TRACK_TYPE").Contains("spur", StringComparison.OrdinalIgnoreCase))
                continue;
            if (storm is null || (Cell("SID") != storm.Id && (AgencyId.IsSerial(Cell("SID")) || !AgencyId.IsSerial(storm.Id))))
            {
                bool isFirst = storm is null;
                if (storm is not null)
                    yield return storm.Build(NoWinds);
                storm = new(Cell("SID"), file, TrackFormat.BestTrack)
                {
                    Name = Cell("NAME"),
                    Basin = Cell("BASIN") is [_, ..] basin ? basin : null,
                };
                if (isFirst)
                {
                    storm.Notes.Add(
                        $"{file} is IBTrACS: storms are told apart by SID; only the USA_ columns are read, and no spurs"
                    );
                }
            }

            width = width > 0 ? width : row.Cells.Length;
            storm.OtherId = Joined(storm.OtherId, Cell("USA_ATCF_ID"));
            if (Cell("USA_LAT").Length == 0)
                storm.Warn("no position", row.Line, $"rows of {storm.Id} that have no USA_LAT, such as this, are left out");
            storm.Add(row.Line, () =>
                row.Cells.Length == width
                    ? Fix(Cell)
                    : throw new FormatException($"it has {row.Cells.Length} cells, and the others have {width}")
            );
        }

        if (storm is not null)
            yield return storm.Build(NoWinds);
    }

    /// <summary>A storm that changes basin gets a second identifier.</summary>
    private static string? Joined(string? known, string next)
    {
        if (next.Length == 0 || known?.Contains(next, StringComparison.Ordinal) == true || known?.Length > TextFormat.LongExcerpt)
            return known;
        return known is null ? next : $"{known}:{next}";
    }

    private static bool IsHeader(string[] cells) =>
        cells.Length > 2
        && cells.Contains("SID", StringComparer.OrdinalIgnoreCase)
        && cells.Contains("ISO_TIME", StringComparer.OrdinalIgnoreCase);

    private static Dictionary<string, int> Index(string[] header, string file)
    {
        var columns = header
            .Index()
            .DistinctBy(pair => pair.Item.ToUpperInvariant())
            .ToDictionary(pair => pair.Item.ToUpperInvariant(), pair => pair.Index);
        return columns.ContainsKey("USA_LAT") && columns.ContainsKey("USA_LON") && columns.ContainsKey("USA_WIND")
            ? columns
            : throw new UsageException(
                $"{file} is from IBTrACS but lacks USA_LAT, USA_LON or USA_WIND; "
                    + "WMO_WIND mixes averaging periods, so keep the USA_ columns"
            );
    }

    private static TrackFix? Fix(Func<string, string> cell) =>
        cell("USA_LAT").Length == 0
            ? null
            : new TrackFix(
                DateText.Read(cell("ISO_TIME")).Resolve(dayFirst: null),
                Number(cell("USA_LAT"), "USA_LAT"),
                Number(cell("USA_LON"), "USA_LON"),
                Size(cell("USA_WIND"), Knot, "USA_WIND")
            )
            {
                Rmw = Size(cell("USA_RMW"), NauticalMile, "USA_RMW"),
                IsTropical = IsTropical(cell("USA_STATUS")) ?? cell("NATURE") is not ("ET" or "DS"),
            }.WithRadii(isotach => WindRadii.Of(quadrant => Radius(cell, Radii[WindRadii.Quadrants * isotach + quadrant])));

    private static double? Radius(Func<string, string> cell, string name) => WindRadius(cell(name), name);
}
