using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using static Hbl.Storms.Formats.TrackColumns;

namespace Hbl.Storms.Formats;

/// <summary>
/// A table of time, latitude, longitude and maximum wind, and perhaps sizes and storms, as people and spreadsheets save it.
/// </summary>
/// <param name="file">The table.</param>
/// <param name="averaging">The period of its maximum wind.</param>
internal sealed class PlainTrackReader(DelimitedFile file, Averaging averaging)
{
    /// <summary>Agencies round their winds to this many knots.</summary>
    private const double KnotStep = 5;

    /// <summary>Two storms in five pass this number in knots, and about one in fifty in m/s.</summary>
    private const double RareWind = 70;

    /// <summary>
    /// A track of this many fixes has a start or an end, where the wind is under the second number in m/s but not in knots.
    /// </summary>
    private const int WholeLife = 12;
    private const double WeakWind = 20;

    private static readonly string[] SizeWords = ["rmw", "rmax", "radi", "r34", "r50", "r64"];

    private readonly TableTimes times = new(file);
    private readonly StormNames names = new();
    private bool isFirst = true;

    public IEnumerable<Track> Read()
    {
        var keys = new StormKeys(file, times.SampleRises());
        List<FileRow> rows = [];
        string[]? key = null;
        foreach (var row in file.Rows)
        {
            string[] own = keys.Of(row, key);
            if (key is not null && !keys.AreSame(key, own))
            {
                foreach (var track in Build(keys, key, rows))
                    yield return track;
                rows.Clear();
            }

            if (rows.Count == 0 || keys.NameMayChange)
                key = own;
            if (rows.Count <= Track.MostFixes)
                rows.Add(row);
        }

        foreach (var track in key is null ? [] : Build(keys, key, rows))
            yield return track;
    }

    private static double? UnlessZero(double? value) => value == 0 ? null : value;

    private static bool LooksLikeSize(string header) => SizeWords.Any(HeaderName.Normalise(header).Contains);

    private IEnumerable<Track> Build(StormKeys keys, string[] key, List<FileRow> rows)
    {
        var given = rows.Select(row => file.Text(row, Name)).Where(text => text.Length > 0);
        string? name = keys.NameMayChange ? given.LastOrDefault() : file.Text(rows[0], Name);
        var storm = new TrackBuilder(keys.Label(key), file.Name, TrackFormat.Table)
        {
            Name = name,
            OtherId = keys.OtherId(key),
            Member = keys.Member(key),
            Basin = file.Text(rows[0], Basin) is [_, ..] basin ? basin.ToUpperInvariant() : null,
        };
        if (isFirst)
            ReportColumns(storm, keys);
        isFirst = false;

        var dates = times.Read(rows, storm);
        if (storm.Problem is not null)
            return [storm.Build()];
        if (LooksLikeKnots(rows))
        {
            string taken = $"'{file.HeaderOf(MaxWind)}' has no unit, so it is read in m/s, but its values look like knots";
            storm.Warn("knots", $"{file.Name}: {taken}; name it vmax_kt or vmax_ms");
        }

        foreach (var (row, date) in rows.Zip(dates))
            storm.Add(row.Line, () => Fix(row, times.Resolve(row, date), storm));
        return keys.Any ? names.Separate(storm.Build(), string.Join('\n', key), file.Location(rows[0])) : [storm.Build()];
    }

    private void ReportColumns(TrackBuilder storm, StormKeys keys)
    {
        if (file.Description is { } description)
            storm.Notes.Add(description);
        storm.Notes.Add($"{file.Name}: {keys.Description}");
        foreach (var quantity in TrackColumns.Schema.Quantities.Where(HasNoUnit))
        {
            string unit = quantity == MaxWind ? "m/s" : "m";
            storm.Notes.Add($"{file.Name}: '{file.HeaderOf(quantity)}' has no unit, so a bare number is read in {unit}");
        }

        if (averaging == Averaging.TenMinutes)
            storm.Notes.Add($"{file.Name}: {MeanWinds.Conversion}");
        foreach (string assumption in file.Assumptions)
            storm.Warn(assumption, assumption);
        foreach (string header in file.UnusedCells.Select(cell => file.Headers[cell]).Where(LooksLikeSize))
        {
            string unread = $"'{TextFormat.Excerpt(header)}' looks like a size, but is not read";
            storm.Warn(unread, $"{file.Name}: {unread}; name sizes as in rmw_km, r34_nmi or r34_ne_nmi");
        }
    }

    private bool HasNoUnit(Quantity quantity) =>
        (quantity.Dimension == Dimension.Speed || quantity.Dimension == Dimension.Length)
        && file.Has(quantity)
        && file.Heading.FactorAt(file.CellOf(quantity)) is null;

    private bool LooksLikeKnots(List<FileRow> rows)
    {
        if (!HasNoUnit(MaxWind))
            return false;
        var readings = rows.Where(row => file.Misfit(row) is null).Select(row => file.Read(row, file.CellOf(MaxWind)));
        double[] winds =
        [
            .. readings.Where(wind => wind is { Problem: null, HasUnit: false, Value: > 0 }).Select(wind => wind.Value),
        ];
        bool areRound = winds.Length > 2 && winds.All(wind => wind % KnotStep == 0);
        bool isNeverWeak = winds.Length >= WholeLife && winds.Min() >= WeakWind && winds.Max() > 2 * WeakWind;
        return areRound || isNeverWeak || winds.Any(wind => wind > RareWind);
    }

    private TrackFix Fix(FileRow row, DateTime time, TrackBuilder storm)
    {
        string status = file.Text(row, Status);
        bool? isTropical = StatusWords.IsTropical(status);
        if (isTropical is null)
        {
            storm.Warn(
                "status",
                row.Line,
                $"the status '{TextFormat.Excerpt(status)}' is not known, and is taken as tropical; write TS or EX"
            );
        }

        double? wind = MeanWinds.ToOneMinute(UnlessZero(file.OptionalNumber(row, MaxWind)), averaging);
        return new(time, file.Number(row, Latitude), file.Number(row, Longitude), wind)
        {
            Rmw = UnlessZero(file.OptionalNumber(row, Rmw)),
            IsTropical = isTropical ?? true,
            Radii34 = Radii34.Read(file, row),
            Radii50 = Radii50.Read(file, row),
            Radii64 = Radii64.Read(file, row),
        };
    }
}
