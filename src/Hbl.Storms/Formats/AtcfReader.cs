using Hbl.Tables.Reading;
using static Hbl.Storms.Formats.TrackLines;
using static Hbl.Tables.Text.Dimension;

namespace Hbl.Storms.Formats;

/// <summary>ATCF b-decks. A time has a line for each isotach, and lines of other techniques than BEST are forecasts.</summary>
internal static class AtcfReader
{
    private static readonly string[] Isotachs = ["34", "50", "64"],
        FirstQuadrants = ["NEQ", "SEQ", "SWQ", "NWQ"];

    public static bool Recognises(string[] cells) =>
        cells is [[_, _] basin, [_] or [_, _], var time, _, _, _, _, _, ..]
        && basin.All(char.IsAsciiLetter)
        && IsDigits(time, 10)
        && cells[6] is [.., 'N' or 'S'];

    public static IEnumerable<Track> Read(IEnumerable<FileRow> rows, string file)
    {
        const string NoBest = "it has no lines of the technique BEST; forecasts are not read, so give the storm's b-deck";
        TrackBuilder? storm = null;
        (string Basin, string Number, int Month) last = ("", "", 0);
        foreach (var row in rows)
        {
            if (Recognises(row.Cells))
            {
                // A number comes again each year.
                int year = int.Parse(row.At(2)[..4], null),
                    month = 12 * year + int.Parse(row.At(2)[4..6], null);
                string number = row.At(1).PadLeft(2, '0');
                if (storm is null || (row.At(0), number) != (last.Basin, last.Number) || Math.Abs(month - last.Month) > 2)
                {
                    if (storm is not null)
                        yield return storm.Build(NoBest);
                    storm = new(Invariant($"{row.At(0)}{number}{year}"), file);
                }

                last = (row.At(0), number, month);
                if (row.At(4) != "BEST")
                    continue;
                storm.Name = row.At(27) is [_, ..] name and not "INVEST" ? name : storm.Name;
            }

            storm?.Add(row.Line, () => Merge(storm.Fixes, row));
        }

        if (storm is not null)
            yield return storm.Build(NoBest);
    }

    /// <summary>The fix of a line; or null, if it only adds to the last.</summary>
    private static TrackFix? Merge(List<TrackFix> fixes, FileRow row)
    {
        var time = Time(row.At(2) + row.At(3).PadLeft(2, '0'), "yyyyMMddHHmm");
        var own = new TrackFix(
            time,
            Degrees(row.At(6), "NS", 10),
            Degrees(row.At(7), "EW", 10),
            Size(row.At(8), Knot, "the wind")
        )
        {
            Rmw = row.At(19) == "999" ? null : Size(row.At(19), NauticalMile, "the radius of maximum wind"),
            IsTropical = IsTropical(row.At(10)) ?? (fixes is not [.., { IsTropical: false }]),
        };
        bool repeats = fixes.Count > 0 && fixes[^1].Time == time;
        var fix = repeats ? fixes[^1] with { MaxWind = fixes[^1].MaxWind ?? own.MaxWind, Rmw = fixes[^1].Rmw ?? own.Rmw } : own;

        // An isotach of 0 has no radii, and old files' 100 kt is not used. Four zeros are missing values, but fewer are values.
        double?[] radii = fix.Radii();
        int isotach = Array.IndexOf(Isotachs, row.At(11)),
            first = row.At(12) == "AAA" ? 0 : Array.IndexOf(FirstQuadrants, row.At(12));
        double?[] given =
        [
            .. Enumerable
                .Range(13, 4)
                .Select(cell => Size(row.At(row.At(12) == "AAA" ? 13 : cell), NauticalMile, "a wind radius", zeroIsValue: true)),
        ];
        for (int quadrant = 0; quadrant < 4 && isotach >= 0 && first >= 0 && given.Max() > 0; quadrant++)
            radii[4 * isotach + (first + quadrant) % 4] = given[quadrant];
        fix = fix.WithRadii(radii);
        if (!repeats)
            return fix;
        fixes[^1] = fix.Violation() is { } violation ? throw new FormatException(violation) : fix;
        return null;
    }
}
