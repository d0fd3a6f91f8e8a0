using System.Globalization;
using System.Text.RegularExpressions;

namespace Hbl.Tables.Text;

/// <summary>
/// A date and time as people and spreadsheets spell them, in UTC unless it gives an offset. 03/04/2022 has two readings.
/// </summary>
/// <param name="Text">What was written.</param>
/// <param name="MonthFirst">Its reading with the month before the day, if it has one.</param>
/// <param name="DayFirst">Its reading with the day before the month, if it has one.</param>
internal sealed partial record DateText(string Text, DateTime? MonthFirst, DateTime? DayFirst)
{
    public bool HasShortYear { get; private init; }

    /// <summary>Whether it can only be read day first, or only month first; null if it shows neither.</summary>
    public bool? ShowsDayFirst =>
        (MonthFirst, DayFirst) switch
        {
            (null, not null) => true,
            (not null, null) => false,
            _ => null,
        };

    public bool IsAmbiguous => MonthFirst is not null && DayFirst is not null && MonthFirst != DayFirst;

    public string Ambiguity =>
        Invariant($"the date '{TextFormat.Excerpt(Text)}' is ambiguous: ")
        + Invariant($"it could be {MonthFirst:d MMMM} or {DayFirst:d MMMM}; write dates as in 2022-09-28 18:00");

    public static DateText Read(string text)
    {
        text = text.Trim();
        if (text.Length > NumberText.LongestNumber)
            return new(text, null, null);

        if (Serial().IsMatch(text))
            return FromSerial(text);

        var parts = new DateParts(CanonicalForm().Match(text));
        if (parts.HasMonthEitherSide)
        {
            // Points between the parts are used only where the day comes first.
            var monthFirst = parts.HasPoints ? null : parts.On(month: parts.First, day: parts.Second);
            return new(text, monthFirst, parts.On(month: parts.Second, day: parts.First)) { HasShortYear = parts.HasShortYear };
        }

        var only = parts.On(parts.Month, parts.Day);
        return new(text, only, only) { HasShortYear = parts.HasShortYear };
    }

    /// <summary>The time, given the order of day and month in its file if that is known.</summary>
    /// <exception cref="FormatException">It is no date, or an ambiguous one.</exception>
    public DateTime Resolve(bool? dayFirst)
    {
        if (IsAmbiguous && dayFirst is null)
            throw new FormatException(Ambiguity);
        var time = dayFirst == true ? DayFirst ?? MonthFirst : MonthFirst ?? DayFirst;
        return time
            ?? throw new FormatException(
                $"the time is '{TextFormat.Excerpt(Text)}', which is no date; write it as in 2022-09-28 18:00"
            );
    }

    /// <summary>A spreadsheet's own number counts days from the end of 1899, to about a second.</summary>
    private static DateText FromSerial(string text)
    {
        double days = double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
        var time = new DateTime(1899, 12, 30, 0, 0, 0, DateTimeKind.Utc).AddMinutes(Math.Round(TimeSpan.MinutesPerDay * days));
        return new(text, time, time);
    }

    [GeneratedRegex(@"^[0-9]{5}([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(
        """
            ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
            ( (?<y>[0-9]{4})(?<m>[0-9]{2})(?<d>[0-9]{2})
            | (?<y>[0-9]{4})[-/.](?<m>[0-9]{1,2})[-/.](?<d>[0-9]{1,2})
            | (?<y>[0-9]{4})[-/\ ](?<name>[a-z]{3,9})[-/\ ](?<d>[0-9]{1,2})
            | (?<a>[0-9]{1,2})(?<mark>[-/.])(?<b>[0-9]{1,2})[-/.](?<y>[0-9]{4}|[0-9]{2}(?![0-9]))
            | (?<d>[0-9]{1,2})(st|nd|rd|th)?[-/.\ ]*(?<name>[a-z]{3,9})[-/.,\ ]*(?<y>[0-9]{4}|[0-9]{2}(?![0-9]))
            | (?<name>[a-z]{3,9})\.?[-\ ](?<d>[0-9]{1,2})(st|nd|rd|th)?[-,\ ]+(?<y>[0-9]{4}) )
            ( (T|_|,?\s*(at\s)?)
              ( (?<h>[0-9]{1,2})[:.](?<n>[0-9]{2})([:.](?<s>[0-9]{2})([.,][0-9]+)?)?
              | (?<h>[0-9]{2})(?<n>[0-9]{2})(?<s>[0-9]{2})?
              | (?<h>[0-9]{1,2})(?<n>[0-9]{2})? )
              \s*((?<half>[ap])\.?m\.?)? )?
            \s*(Z|UTC|GMT)?(?<=[^-+])((?<sign>[-+])(?<oh>[01][0-9]):?(?<om>[0-5][0-9])?)?$
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex CanonicalForm();
}
