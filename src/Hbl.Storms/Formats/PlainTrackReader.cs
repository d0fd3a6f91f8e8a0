using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Storms.Formats;

/// <summary>A table of time, latitude, longitude and maximum wind, and perhaps sizes and storms, as people and spreadsheets save it.</summary>
internal sealed class PlainTrackReader
{
    private static readonly Quantity Time =
            new(
                "time",
                null,
                ["time", "datetime", "isotime", "timeutc", "time(utc)", "datetimeutc", "timestamp", "validtime", "date/time"]
            ),
        Latitude = new("latitude_deg", Dimension.Latitude, ["latitude", "lat"]),
        Longitude = Quantity.Longitude,
        Wind =
            new(
                "max_wind_ms",
                Dimension.Speed,
                ["maxwind", "vmax", "maximumwind", "wind", "windspeed", "maxsustainedwind", "intensity"]
            ),
        Rmw = new("rmw_m", Dimension.Length, ["rmw", "rmax", "radiusofmaximumwind", "radiusmaxwind"]),
        Date = new("date", null, ["date"]),
        Storm = new("storm", null, ["storm", "stormid", "sid", "trackid", "event", "eventid"]),
        Name = new("name", null, ["name", "stormname"]),
        Status = new("status", null, ["status"]);

    private static readonly Quantity[] Calendar =
    [
        .. ((string[])["year", "month", "day", "hour", "minute"]).Select(part => new Quantity(part, null, [part])),
    ];

    /// <summary>For each isotach, its four quadrants and then the whole circle.</summary>
    private static readonly Quantity[] Radii =
    [
        .. from isotach in (string[])["r34", "r50", "r64"]
        from quadrant in (string[])["ne", "se", "sw", "nw", ""]
        select new Quantity($"{isotach}_{quadrant}", Dimension.Length, [isotach + quadrant]),
    ];

    private readonly DelimitedFile file;
    private readonly HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether days come before months, once a date has shown it.</summary>
    private bool? dayFirst;

    public PlainTrackReader(GuardedText text, string name)
    {
        const string Wanted =
            "a track must be HURDAT2, an ATCF b-deck, IBTrACS CSV, or a table with time, latitude, longitude and a maximum wind such as vmax_kt";
        Quantity[] all = [Time, Latitude, Longitude, Wind, Rmw, Date, Storm, Name, Status, .. Calendar, .. Radii];
        file = Dialect.Sniff(text.Start, all) is null
            ? throw new UsageException(
                string.IsNullOrWhiteSpace(text.Start)
                    ? $"{name} is empty; {Wanted}"
                    : $"{name} starts '{Wording.Excerpt(text.Start.TrimStart())}'; {Wanted}"
            )
            : new(text, name, all);
        var missing = new[] { Time, Latitude, Longitude, Wind }.Where(quantity =>
            Cell(quantity) < 0 && !(quantity == Time && (Cell(Date) >= 0 || Calendar[..4].All(part => Cell(part) >= 0)))
        );
        if (Wording.List(missing.Select(quantity => quantity.Header)) is [_, ..] lacked)
            throw new UsageException($"{name} has no column for {lacked}; {Wanted}");
    }

    public IEnumerable<Track> Read()
    {
        List<FileRow> rows = [];
        string? id = null;
        foreach (var row in file.Rows)
        {
            // A storm's name may stand on its first row alone.
            string own = (file.Misfit(row) is null ? row.At(Cell(Cell(Storm) >= 0 ? Storm : Name)).Trim() : "") is [_, ..] named
                ? named
                : id ?? Path.GetFileName(file.Name).Split('.')[0];
            if (id is not null && !own.Equals(id, StringComparison.OrdinalIgnoreCase))
            {
                yield return Build(id, rows);
                rows.Clear();
            }

            id = rows.Count == 0 ? own : id;
            if (rows.Count <= Track.MostFixes)
                rows.Add(row);
        }

        if (id is not null)
            yield return Build(id, rows);
    }

    private int Cell(Quantity quantity) => Array.IndexOf(file.Quantities, quantity);

    private Track Build(string id, List<FileRow> rows)
    {
        var storm = new TrackBuilder(id, file.Name) { Name = rows[0].At(Cell(Name)).Trim() };
        if (seen.Count == 0)
            WarnOfColumns(storm);
        if (!seen.Add(id))
        {
            storm.Problem =
                $"{file.Name}, line {rows[0].Line}: its rows do not stand together, so these are not used; sort the file by storm";
        }

        var dates = rows.ConvertAll(row => file.Misfit(row) is null ? DateText.Read(TimeText(row)) : null);
        bool?[] shown =
        [
            .. dates.Select(date => date?.ShowsDayFirst).Append(dayFirst).Where(order => order is not null).Distinct(),
        ];
        dayFirst = shown is [var order] ? order : null;
        if (dayFirst is null && dates.FindIndex(date => date?.IsAmbiguous == true) is >= 0 and var unclear)
        {
            storm.Problem = $"{file.Name}, line {rows[unclear].Line}: {dates[unclear]!.Ambiguity}";
            return storm.Build();
        }

        if (dates.Find(date => date?.HasShortYear == true) is { } shortYear)
        {
            storm.Warn(
                $"{file.Name}: the year in '{shortYear.Text}' has two digits, and is taken to lie from 1950 to 2049; write all four"
            );
        }

        foreach (var (row, date) in rows.Zip(dates))
            storm.Add(row.Line, () => Fix(row, date?.Resolve(dayFirst) ?? throw new FormatException(file.Misfit(row))));
        return storm.Build();
    }

    private void WarnOfColumns(TrackBuilder storm)
    {
        foreach (string assumption in file.Assumptions)
            storm.Warn(assumption);
        double[] winds = file.SampleNumbers(Cell(Wind));
        if (
            !file.HasUnit(Cell(Wind))
            && winds.Length > 0
            && ((winds.Length > 2 && Array.TrueForAll(winds, wind => wind % 5 == 0)) || winds.Max() > 90)
        )
        {
            storm.Warn(
                $"{file.Name}: '{file.Headers[Cell(Wind)]}' has no unit, so it is read in m/s, but its values look like knots; name it vmax_kt or vmax_ms"
            );
        }

        foreach (string header in file.Headers.Where((_, cell) => file.Quantities[cell] is null))
        {
            if (
                HeaderName.Squash(header) is var name
                && ((string[])["rmw", "rmax", "radi", "r34", "r50", "r64"]).Any(size =>
                    name.Contains(size, StringComparison.Ordinal)
                )
            )
            {
                storm.Warn(
                    $"{file.Name}: '{Wording.Excerpt(header)}' looks like a size, but is not read; name sizes as in rmw_km, r34_nmi or r34_ne_nmi"
                );
            }
        }
    }

    private string TimeText(FileRow row)
    {
        string Text(Quantity quantity) => row.At(Cell(quantity)).Trim();
        string clock =
            Cell(Time) >= 0 ? Text(Time)
            : Cell(Calendar[3]) >= 0 ? $"{Text(Calendar[3])}:{Text(Calendar[4]).PadLeft(2, '0')}"
            : "";
        return Cell(Date) >= 0 ? $"{Text(Date)} {clock}".TrimEnd()
            : Calendar[..3].All(part => Cell(part) >= 0) && clock.Length < 9
                ? $"{Text(Calendar[0])}-{Text(Calendar[1])}-{Text(Calendar[2])} {clock}"
            : clock;
    }

    private TrackFix Fix(FileRow row, DateTime time)
    {
        double Number(Quantity quantity) =>
            file.Read(row, Cell(quantity)) is var read && read.Problem is null
                ? read.Value
                : throw new FormatException(read.Problem);
        double? Optional(Quantity quantity) =>
            Cell(quantity) < 0 || NumberText.IsMissing(row.At(Cell(quantity))) ? null : Number(quantity);
        return new TrackFix(time, Number(Latitude), Number(Longitude), Optional(Wind) is { } wind and not 0 ? wind : null)
        {
            Rmw = Optional(Rmw) is { } rmw and not 0 ? rmw : null,
            IsTropical = TrackLines.IsTropical(row.At(Cell(Status)).Trim()) ?? true,
        }.WithRadii([
            .. Enumerable
                .Range(0, 12)
                .Select(index => Optional(Radii[index / 4 * 5 + index % 4]) ?? Optional(Radii[index / 4 * 5 + 4])),
        ]);
    }
}
