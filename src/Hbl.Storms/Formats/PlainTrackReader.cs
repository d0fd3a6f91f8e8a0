using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using static Hbl.Storms.Formats.TrackColumns;

namespace Hbl.Storms.Formats;

/// <summary>
/// A table of time, latitude, longitude and maximum wind, and perhaps sizes and storms, as people and spreadsheets save it.
/// </summary>
internal sealed class PlainTrackReader(DelimitedFile file)
{
    /// <summary>A time of day is no longer than 18:00:00.</summary>
    private const int LongestClock = 8;

    /// <summary>Agencies round their winds to so many knots.</summary>
    private const double KnotStep = 5;

    /// <summary>Hardly any storm has a maximum wind over this, in m/s.</summary>
    private const double StrongestWind = 90;

    private static readonly string[] SizeWords = ["rmw", "rmax", "radi", "r34", "r50", "r64"];
    private readonly string name = file.Name;
    private readonly HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether days come before months, once a date has shown it.</summary>
    private bool? dayFirst;

    public IEnumerable<Track> Read()
    {
        List<FileRow> rows = [];
        string id = Path.GetFileName(name).Split('.')[0];
        foreach (var row in file.Rows)
        {
            // A storm's name may stand on its first row alone.
            string own = IdOf(row) ?? id;
            if (rows.Count > 0 && !own.Equals(id, StringComparison.OrdinalIgnoreCase))
            {
                yield return Build(id, rows);
                rows.Clear();
            }

            if (rows.Count == 0)
                id = own;
            if (rows.Count <= Track.MostFixes)
                rows.Add(row);
        }

        if (rows.Count > 0)
            yield return Build(id, rows);
    }

    private static double? UnlessZero(double? value) => value == 0 ? null : value;

    private static bool LooksLikeSize(string header) => SizeWords.Any(HeaderName.Squash(header).Contains);

    private string? IdOf(FileRow row)
    {
        string id = file.Text(row, file.Has(Storm) ? Storm : Name);
        return id.Length > 0 && file.Misfit(row) is null ? id : null;
    }

    private Track Build(string id, List<FileRow> rows)
    {
        var storm = new TrackBuilder(id, name) { Name = file.Text(rows[0], Name) };
        if (seen.Count == 0)
            ReportColumns(storm);
        if (!seen.Add(id))
        {
            storm.Problem =
                $"{file.Place(rows[0])}: its rows do not stand together, so these are not used; sort the file by storm";
        }

        var dates = rows.ConvertAll(row => file.Misfit(row) is null ? DateText.Read(TimeText(row)) : null);
        var orders = dates.Select(date => date?.ShowsDayFirst).Append(dayFirst).OfType<bool>().ToHashSet();
        dayFirst = orders.Count == 1 ? orders.Single() : null;
        int unclear = dates.FindIndex(date => date?.IsAmbiguous == true);
        if (dayFirst is null && unclear >= 0)
        {
            storm.Problem = $"{file.Place(rows[unclear])}: {dates[unclear]!.Ambiguity}";
            return storm.Build();
        }

        if (dates.Find(date => date?.HasShortYear == true) is { } shortYear)
        {
            storm.Warnings.Add(
                $"{name}: the year in '{shortYear.Text}' has two digits, and is taken to lie from 1950 to 2049; write all four"
            );
        }
        foreach (var (row, date) in rows.Zip(dates))
            storm.Add(row.Line, () => Fix(row, date));
        return storm.Build();
    }

    private void ReportColumns(TrackBuilder storm)
    {
        if (file.Account is { } account)
            storm.Notes.Add(account);
        storm.Warnings.AddRange(file.Assumptions);
        if (LooksLikeKnots())
        {
            storm.Warnings.Add(
                $"{name}: '{file.HeaderOf(MaxWind)}' has no unit, so it is read in m/s, but its values look like knots; "
                    + "name it vmax_kt or vmax_ms"
            );
        }
        foreach (string header in file.UnusedCells.Select(cell => file.Headers[cell]).Where(LooksLikeSize))
        {
            storm.Warnings.Add(
                $"{name}: '{Wording.Excerpt(header)}' looks like a size, but is not read; "
                    + "name sizes as in rmw_km, r34_nmi or r34_ne_nmi"
            );
        }
    }

    private bool LooksLikeKnots()
    {
        int cell = file.CellOf(MaxWind);
        if (file.Heading.FactorAt(cell) is not null)
            return false;
        double[] winds = file.SampleNumbers(cell);
        bool areRound = winds.Length > 2 && winds.All(wind => wind % KnotStep == 0);
        return areRound || winds.Any(wind => wind > StrongestWind);
    }

    private string TimeText(FileRow row)
    {
        string clock = ClockText(row);
        if (file.Has(Date))
            return $"{file.Text(row, Date)} {clock}".TrimEnd();
        if (file.Has(Year) && file.Has(Month) && file.Has(Day) && clock.Length <= LongestClock)
            return $"{file.Text(row, Year)}-{file.Text(row, Month)}-{file.Text(row, Day)} {clock}";
        return clock;
    }

    private string ClockText(FileRow row)
    {
        if (file.Has(Time) || !file.Has(Hour))
            return file.Text(row, Time);
        return $"{file.Text(row, Hour)}:{file.Text(row, Minute).PadLeft(2, '0')}";
    }

    private TrackFix Fix(FileRow row, DateText? date)
    {
        var time = date?.Resolve(dayFirst) ?? throw new FormatException(file.Misfit(row));
        return new(time, file.Number(row, Latitude), file.Number(row, Longitude), UnlessZero(file.OptionalNumber(row, MaxWind)))
        {
            Rmw = UnlessZero(file.OptionalNumber(row, Rmw)),
            IsTropical = TrackLines.IsTropical(file.Text(row, Status)) ?? true,
            Radii34 = Radii34.Read(file, row),
            Radii50 = Radii50.Read(file, row),
            Radii64 = Radii64.Read(file, row),
        };
    }
}
