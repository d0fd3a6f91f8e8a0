using System.Globalization;
using System.Text.RegularExpressions;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using static Hbl.Storms.Formats.TrackColumns;

namespace Hbl.Storms.Formats;

/// <summary>The times of a plain table, which may stand in one column or in several.</summary>
internal sealed partial class TableTimes(DelimitedFile file)
{
    /// <summary>A time of day is no longer than 18:00:00.</summary>
    private const int LongestClock = 8;

    /// <summary>Whether days come before months, once a date has shown it.</summary>
    private bool? dayFirst;

    /// <summary>Whether a bare number is hours and minutes, so that 30 is 00:30, once a time has shown it.</summary>
    private bool hasMinutes;

    /// <summary>Whether each of the table's first rows is later than the one before.</summary>
    public bool SampleRises()
    {
        var times = ParseDates(file.Sample, out _).ConvertAll(date => date?.MonthFirst ?? date?.DayFirst);
        return !times.Zip(times.Skip(1)).Any(pair => pair.Second <= pair.First);
    }

    /// <summary>
    /// The dates of one storm's rows; null for a row that does not fit. It tells the storm what is wrong with them.
    /// </summary>
    public List<DateText?> Read(List<FileRow> rows, TrackBuilder storm)
    {
        var dates = ParseDates(rows, out int yearOffset);
        storm.YearOffset = yearOffset;
        storm.StatedYear = dates.Min(date => date?.MonthFirst ?? date?.DayFirst)?.Year + yearOffset;
        var orders = dates.Select(date => date?.ShowsDayFirst).Append(dayFirst).OfType<bool>().ToHashSet();
        dayFirst = orders.Count == 1 ? orders.Single() : null;

        int unclear = dates.FindIndex(date => date?.IsAmbiguous == true);
        if (dayFirst is null && unclear >= 0)
            storm.Problem = $"{file.Location(rows[unclear])}: {dates[unclear]!.Ambiguity}";

        // To skip such days would leave a hole in the track, just where the model had a storm.
        int unreal = dates.FindIndex(date => date is { MonthFirst: null, DayFirst: null } && LateFebruary().IsMatch(date.Text));
        if (unreal >= 0)
        {
            storm.Problem =
                $"{file.Location(rows[unreal])}: '{TextFormat.Excerpt(TextOf(rows[unreal]))}' is no real day; "
                + "if its calendar is a model's, give each storm real dates that keep the hours between its fixes";
        }

        if (dates.Find(date => date?.HasShortYear == true) is { } shortYear)
        {
            string taken = $"the year in '{shortYear.Text}' has two digits, and is taken to lie from 1950 to 2049";
            storm.Warn("short years", $"{file.Name}: {taken}; write all four");
        }

        return dates;
    }

    /// <exception cref="FormatException">The row has no date.</exception>
    public DateTime Resolve(FileRow row, DateText? date) =>
        date?.Resolve(dayFirst) ?? throw new FormatException(file.Misfit(row));

    [GeneratedRegex(@"^[0-9]{4}[-/.]?0?2[-/.]?(29|30)|^(29|30)[-/.\ ](0?2|feb)|^0?2[-/](29|30)[-/]", RegexOptions.IgnoreCase)]
    private static partial Regex LateFebruary();

    [GeneratedRegex("^[0-9]{4,6}(?=-[0-9]{1,2}-)")]
    private static partial Regex LeadingYear();

    private static int? YearOf(string text) =>
        LeadingYear().Match(text) is { Success: true } year ? int.Parse(year.Value, null) : null;

    private static int? Whole(string text) => int.TryParse(text, NumberStyles.None, null, out int value) ? value : null;

    private List<DateText?> ParseDates(List<FileRow> rows, out int yearOffset)
    {
        hasMinutes |= rows.Exists(row => Whole(file.Text(row, Time)) is > TimeSpan.HoursPerDay and <= 2400);
        var texts = rows.ConvertAll(row => file.Misfit(row) is null ? TextOf(row) : null);
        int offset = ModelYears.Offset(texts.OfType<string>().Select(YearOf).FirstOrDefault(year => year is not null) ?? 2000);
        string Moved(string text) => offset == 0 ? text : LeadingYear().Replace(text, _ => Invariant($"{YearOf(text) - offset}"));
        yearOffset = offset;
        return texts.ConvertAll(text => text is null ? null : DateText.Read(Moved(text)));
    }

    private string TextOf(FileRow row)
    {
        string clock = Clock(row);
        if (file.Has(Date))
            return $"{file.Text(row, Date)} {clock}".TrimEnd();
        if (!file.Has(Year) || !file.Has(Month) || !file.Has(Day) || clock.Length > LongestClock)
            return clock;

        // In a column of its own, a short year is a model's.
        string year = file.Text(row, Year);
        return $"{(Whole(year) is null ? year : year.PadLeft(4, '0'))}-{file.Text(row, Month)}-{file.Text(row, Day)} {clock}";
    }

    private string Clock(FileRow row)
    {
        if (!file.Has(Time) && file.Has(Hour))
            return $"{file.Text(row, Hour)}:{file.Text(row, Minute).PadLeft(2, '0')}";
        string text = file.Text(row, Time);
        return hasMinutes && Whole(text) is not null ? text.PadLeft(4, '0') : text;
    }
}
