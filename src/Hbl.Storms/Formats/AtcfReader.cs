using Hbl.Tables.Reading;
using static Hbl.Storms.Formats.TrackLines;

namespace Hbl.Storms.Formats;

/// <summary>ATCF b-decks. A time has a line for each isotach.</summary>
internal static class AtcfReader
{
    private const string NoBest =
        "it is an ATCF forecast, or a-deck, with no lines of the technique BEST; "
        + "give the storm's b-deck, or write one forecast as a table of time, lat, lon and vmax_kt";

    /// <summary>A number comes again each year, so lines more than this many months apart belong to different storms.</summary>
    private const int MaxMonths = 2;

    public static bool Recognises(string[] cells) =>
        cells is [[_, _] basin, [_] or [_, _], var time, _, _, _, [.., 'N' or 'S'], _, ..]
        && basin.All(char.IsAsciiLetter)
        && IsDigits(time, 10);

    public static IEnumerable<Track> Read(IEnumerable<FileRow> rows, string file)
    {
        TrackBuilder? storm = null;
        AtcfLine last = default;
        foreach (var row in rows)
        {
            var line = new AtcfLine(row);
            if (Recognises(row.Cells))
            {
                if (storm is null || !AreOfOneStorm(last, line))
                {
                    if (storm is not null)
                        yield return storm.Build(NoBest);
                    storm = new(Invariant($"{line.Basin}{line.Number}{line.Season}"), file, TrackFormat.BestTrack)
                    {
                        StatedYear = line.Year,
                    };
                }

                last = line;
                if (!line.IsBestTrack)
                {
                    storm.Warn(
                        "forecasts",
                        row.Line,
                        "lines of other techniques than BEST are forecasts, and are left out; "
                            + "to use one, write it as a table of time, lat, lon and vmax_kt"
                    );
                    continue;
                }
                storm.Name = line.Name ?? storm.Name;
            }

            storm?.Add(row.Line, () => Merge(storm, line, row.Line));
        }

        if (storm is not null)
            yield return storm.Build(NoBest);
    }

    private static bool AreOfOneStorm(AtcfLine last, AtcfLine line)
    {
        int months = 12 * (line.Year - last.Year) + line.Month - last.Month;
        return line.Basin == last.Basin && line.Number == last.Number && Math.Abs(months) <= MaxMonths;
    }

    /// <summary>The fix of a line; or null, if it only adds to the last.</summary>
    private static TrackFix? Merge(TrackBuilder storm, AtcfLine line, long number)
    {
        var fixes = storm.Fixes;
        var own = line.Fix();
        if (line.HasUnknownRadii)
            storm.Warn("radii", number, "its radii are left out; they must be of 34, 50 or 64 kt, by quadrants or for a circle");
        var last = fixes.LastOrDefault();
        if (last?.Time != own.Time)
            return line.AddRadii(own with { IsTropical = line.IsTropical ?? last?.IsTropical ?? true });

        if (own.Latitude != last.Latitude || own.Longitude != last.Longitude || Math.Abs((own.MaxWind - last.MaxWind) ?? 0) > 0)
        {
            storm.Warn("twins", number, "it has two different fixes at one time, and the first is used; remove one");
            return null;
        }

        var merged = line.AddRadii(last with { MaxWind = last.MaxWind ?? own.MaxWind, Rmw = last.Rmw ?? own.Rmw });
        if (merged.Violation() is { } violation)
            throw new FormatException(violation);
        fixes[^1] = merged;
        return null;
    }
}
