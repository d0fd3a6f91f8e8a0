using System.Globalization;
using System.Text.RegularExpressions;

namespace Hbl.Tables.Text;

/// <summary>The parts of a date that <see cref="DateText"/> has matched. A number that is absent is 0.</summary>
internal sealed class DateParts(Match match)
{
    /// <summary>A year of two digits under this is after 2000.</summary>
    private const int PivotYear = 50;

    private const int FirstYear = 1000;
    private const int LastYear = 9000;

    public bool HasShortYear => match.Groups["y"].Length == 2;

    /// <summary>Whether it starts with two numbers, either of which may be the month.</summary>
    public bool HasMonthEitherSide => match.Groups["a"].Success;

    public bool HasPoints => match.Groups["mark"].Value == ".";

    public int First => Number("a");

    public int Second => Number("b");

    public int Day => Number("d");

    public int Month
    {
        get
        {
            if (match.Groups["name"].Value is not [_, ..] name)
                return Number("m");
            string[] months = DateTimeFormatInfo.InvariantInfo.MonthNames;
            return 1 + Array.FindIndex(months, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        }
    }

    private int Year => HasShortYear ? InCentury(Number("y")) : Number("y");

    /// <summary>Null for an hour that a clock with a.m. and p.m. lacks.</summary>
    private int? Hour =>
        (match.Groups["half"].Value.ToUpperInvariant(), Number("h")) switch
        {
            ("", var hour) => hour,
            ("A", >= 1 and <= 12 and var hour) => hour % 12,
            ("P", >= 1 and <= 12 and var hour) => hour % 12 + 12,
            _ => null,
        };

    private TimeSpan Offset => (match.Groups["sign"].Value == "-" ? -1 : 1) * new TimeSpan(Number("oh"), Number("om"), 0);

    /// <summary>Its time in UTC on a day of its year; null if there is no such day or time.</summary>
    public DateTime? On(int month, int day)
    {
        if (Year is < FirstYear or > LastYear || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(Year, month))
            return null;
        int minute = Number("n");
        int second = Number("s");
        if (Hour is not { } hour || minute >= 60 || second >= 60 || 60 * hour + minute > TimeSpan.MinutesPerDay)
            return null;
        return new DateTime(Year, month, day, 0, 0, 0, DateTimeKind.Utc) + new TimeSpan(hour, minute, second) - Offset;
    }

    private static int InCentury(int digits) => digits + (digits < PivotYear ? 2000 : 1900);

    private int Number(string name) =>
        match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
}
