using System.Globalization;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Storms.Formats;

/// <summary>
/// The lines and cells of the agencies' formats. A cell that cannot be read throws a <see cref="FormatException"/>.
/// </summary>
internal static class TrackLines
{
    public const double Kilometre = 1000;

    public static IEnumerable<FileRow> Of(TextReader text)
    {
        foreach (var line in Numbered(text))
        {
            if (RowOf(line) is { } row)
                yield return row;
        }
    }

    public static IEnumerable<(long Number, string Text)> Numbered(TextReader text)
    {
        for (long number = 1; text.ReadLine() is { } line; number++)
            yield return (number, line);
    }

    /// <summary>Null for a comment or a blank line.</summary>
    public static FileRow? RowOf((long Number, string Text) line)
    {
        string[] cells = Split(line.Text);
        bool isEmpty = cells[0] is ['#' or GuardedText.MaskedHash, ..] || Array.TrueForAll(cells, RowReader.IsBlank);
        return isEmpty ? null : new(line.Number, cells);
    }

    /// <summary>A spreadsheet may have saved the file with semicolons or tabs, and then perhaps with decimal commas.</summary>
    public static string[] Split(string line)
    {
        char separator = line.AsSpan().ContainsAny(';', '\t') ? CommonestSeparator(line) : ',';
        line = line.Replace("\"", "", StringComparison.Ordinal);
        return (separator == ',' ? line : line.Replace(',', '.')).Split(separator, StringSplitOptions.TrimEntries);
    }

    public static bool IsDigits(ReadOnlySpan<char> text, int count) =>
        text.Length == count && !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>A size in SI; null for an empty cell or a negative number, and for zero unless that is a value.</summary>
    public static double? Size(string text, double unit, string what, bool zeroIsValue = false)
    {
        if (text.Length == 0)
            return null;
        double value = Number(text, what);
        return value > 0 || (value == 0 && zeroIsValue) ? value * unit : null;
    }

    public static double? WindRadius(string text, string what = "a wind radius") =>
        Size(text, Dimension.NauticalMile, what, zeroIsValue: true);

    public static double Number(string text, string what)
    {
        bool isNumber =
            ShortDecimal.TryParse(text, out double value)
            || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return isNumber && double.IsFinite(value)
            ? value
            : throw new FormatException($"{what} is '{TextFormat.Excerpt(text)}', which is not a number");
    }

    /// <summary>Degrees from a number and a letter: the positive one of two, or the other.</summary>
    public static double Degrees(string text, string letters, double parts) =>
        text is [_, .., var letter] && letters.Contains(char.ToUpperInvariant(letter))
            ? Number(text[..^1], "a position") / parts * (char.ToUpperInvariant(letter) == letters[0] ? 1 : -1)
            : throw new FormatException(
                $"a position is '{TextFormat.Excerpt(text)}'; it must be a number and {letters[0]} or {letters[1]}"
            );

    public static DateTime Time(string text, string form) =>
        DateTime.TryParseExact(
            text,
            form,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
            out var time
        )
            ? time
            : throw new FormatException(
                $"the time is '{TextFormat.Excerpt(text)}'; it must be a date and time in the form {form}"
            );

    /// <summary>
    /// Whether a status is that of a tropical or subtropical cyclone. One that says nothing of its nature gives null.
    /// </summary>
    public static bool? IsTropical(string status) =>
        status.ToUpperInvariant() switch
        {
            "TD" or "TS" or "HU" or "HR" or "TY" or "ST" or "TC" or "SD" or "SS" => true,
            "EX" or "PT" or "LO" or "DB" or "WV" or "DS" or "MD" or "EXTRATROPICAL" => false,
            _ => null,
        };

    private static char CommonestSeparator(string line) => ",;\t".MaxBy(mark => line.AsSpan().Count(mark));
}
