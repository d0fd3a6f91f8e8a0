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
        for (long number = 1; text.ReadLine() is { } line; number++)
        {
            string[] cells = Split(line);
            if (cells[0] is not ['#' or GuardedText.MaskedHash, ..] && !Array.TrueForAll(cells, RowReader.IsBlank))
                yield return new(number, cells);
        }
    }

    /// <summary>A spreadsheet may have saved the file with semicolons or tabs, and then perhaps with decimal commas.</summary>
    public static string[] Split(string line)
    {
        char separator = ",;\t".MaxBy(mark => line.AsSpan().Count(mark));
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

    public static double Number(string text, string what) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new FormatException($"{what} is '{Wording.Excerpt(text)}', which is not a number");

    /// <summary>Degrees from a number and a letter: the positive one of two, or the other.</summary>
    public static double Degrees(string text, string letters, double parts) =>
        text is [_, .., var letter] && letters.Contains(char.ToUpperInvariant(letter))
            ? Number(text[..^1], "a position") / parts * (char.ToUpperInvariant(letter) == letters[0] ? 1 : -1)
            : throw new FormatException(
                $"a position is '{Wording.Excerpt(text)}'; it must be a number and {letters[0]} or {letters[1]}"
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
            : throw new FormatException($"the time is '{Wording.Excerpt(text)}'; it must be a date and time in the form {form}");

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
}
