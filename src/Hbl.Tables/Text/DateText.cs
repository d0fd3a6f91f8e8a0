using System.Globalization;
using System.Text.RegularExpressions;

namespace Hbl.Tables.Text;

/// <summary>A date and time as people and spreadsheets spell them, in UTC unless it gives an offset. 03/04/2022 has two readings.</summary>
/// <param name="Text">What was written.</param>
/// <param name="MonthFirst">Its reading with the month before the day, if it has one.</param>
/// <param name="DayFirst">Its reading with the day before the month, if it has one.</param>
internal sealed partial record DateText(string Text, DateTime? MonthFirst, DateTime? DayFirst)
{
    public bool HasShortYear { get; private init; }

    /// <summary>Whether it can only be read day first, or only month first; null if it shows neither.</summary>
    public bool? ShowsDayFirst => MonthFirst is null == DayFirst is null ? null : DayFirst is not null;

    public bool IsAmbiguous => MonthFirst is not null && DayFirst is not null && MonthFirst != DayFirst;

    public string Ambiguity =>
        Invariant(
            $"the date '{Wording.Excerpt(Text)}' is ambiguous: it could be {MonthFirst:d MMMM} or {DayFirst:d MMMM}; write dates as in 2022-09-28 18:00"
        );

    public static DateText Read(string text)
    {
        text = text.Trim();
        if (text.Length > NumberText.LongestNumber)
            return new(text, null, null);

        // A spreadsheet's own number counts days from the end of 1899, to about a second.
        if (Serial().IsMatch(text))
        {
            var time = new DateTime(1899, 12, 30, 0, 0, 0, DateTimeKind.Utc).AddMinutes(
                Math.Round(1440 * double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture))
            );
            return new(text, time, time);
        }

        var match = Spelling().Match(text);
        int Part(string name) =>
            match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        bool shortYear = match.Groups["y"].Length == 2;
        int year =
                Part("y")
                + (
                    !shortYear ? 0
                    : Part("y") < 50 ? 2000
                    : 1900
                ),
            hour = match.Groups["half"].Value.ToUpperInvariant() switch
            {
                "" => Part("h"),
                var half => Part("h") is >= 1 and <= 12 ? Part("h") % 12 + (half == "P" ? 12 : 0) : 99,
            };
        int offset = (match.Groups["sign"].Value == "-" ? -1 : 1) * (60 * Part("oh") + Part("om"));
        DateTime? On(int month, int day) =>
            year is >= 1000 and <= 9000
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            && Part("n") < 60
            && Part("s") < 60
            && 60 * hour + Part("n") <= 1440
                ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc).Add(new(hour, Part("n") - offset, Part("s")))
                : null;

        // Points between the parts are used only where the day comes first.
        if (match.Groups["a"].Success)
        {
            return new(text, match.Groups["mark"].Value == "." ? null : On(Part("a"), Part("b")), On(Part("b"), Part("a")))
            {
                HasShortYear = shortYear,
            };
        }

        string name = match.Groups["name"].Value;
        var only = On(
            name.Length == 0
                ? Part("m")
                : 1
                    + Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, month =>
                        month.StartsWith(name, StringComparison.OrdinalIgnoreCase)
                    ),
            Part("d")
        );
        return new(text, only, only) { HasShortYear = shortYear };
    }

    /// <summary>The time, given the order of day and month in its file if that is known.</summary>
    /// <exception cref="FormatException">It is no date, or an ambiguous one.</exception>
    public DateTime Resolve(bool? dayFirst) =>
        IsAmbiguous && dayFirst is null
            ? throw new FormatException(Ambiguity)
            : (dayFirst == true ? DayFirst ?? MonthFirst : MonthFirst ?? DayFirst)
                ?? throw new FormatException(
                    $"the time is '{Wording.Excerpt(Text)}', which is no date; write it as in 2022-09-28 18:00"
                );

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
              ( (?<h>[0-9]{1,2})[:.](?<n>[0-9]{2})([:.](?<s>[0-9]{2})([.,][0-9]+)?)? | (?<h>[0-9]{2})(?<n>[0-9]{2})(?<s>[0-9]{2})? | (?<h>[0-9]{1,2})(?<n>[0-9]{2})? )
              \s*((?<half>[ap])\.?m\.?)? )?
            \s*(Z|UTC|GMT)?(?<=[^-+])((?<sign>[-+])(?<oh>[01][0-9]):?(?<om>[0-5][0-9])?)?$
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Spelling();
}
