using System.Globalization;

namespace Hbl.Tables.Text;

/// <summary>What a file has shown about its decimal mark. It decides numbers such as 1,234 and 1.234, and no others.</summary>
internal enum DecimalMark
{
    /// <summary>Nothing says that it is a comma: 1.234 is a fraction, and 1,234 is ambiguous.</summary>
    PresumedPoint,

    /// <summary>Semicolons suggest a comma: 1,234 is a fraction, and 1.234 is ambiguous.</summary>
    PresumedComma,
}

/// <summary>A number in SI, or why the text is not one.</summary>
internal readonly record struct NumberReading(double Value, string? Problem, bool HasUnit = false)
{
    /// <summary>Whether its unit changed its value.</summary>
    public bool IsScaled { get; init; }

    /// <summary>Whether the text is empty, or stands for a missing value.</summary>
    public bool IsMissing { get; init; }
}

/// <summary>Reads a number as people type it, with or without a unit, whatever the machine's locale.</summary>
internal static class NumberText
{
    public const int LongestNumber = 100;
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private const double TwoRoundings = 4e-16;

    private static NumberReading Missing => Refuse("is a missing value; give a number or drop the row") with { IsMissing = true };

    /// <param name="text">The number, and perhaps its unit.</param>
    /// <param name="dimension">The units that it may carry.</param>
    /// <param name="bareFactor">The factor to SI of a number that carries none.</param>
    /// <param name="mark">How to read 1,234 and 1.234.</param>
    public static NumberReading Read(
        ReadOnlySpan<char> text,
        Dimension dimension,
        double bareFactor = 1,
        DecimalMark mark = DecimalMark.PresumedPoint
    )
    {
        if (mark == DecimalMark.PresumedPoint && TryParseFinite(text, out double plain))
            return IsSentinel(plain, dimension) ? Missing : new(Scale(plain, bareFactor), null);

        text = text.Trim();
        if (text.IsEmpty || IsMissingWord(text))
            return Missing;
        if (text.Length > LongestNumber)
            return Refuse("is too long to be a number");

        Span<char> digits = stackalloc char[text.Length];
        var (length, used) = Canonical(text, digits);
        if (Ungroup(digits[..length], mark, out length) is { } ambiguity)
            return Refuse(ambiguity);
        if (!TryParseFinite(digits[..length], out double value))
            return Refuse("is not a finite number; write one such as 0.25 or 5e-5");
        if (IsSentinel(value, dimension))
            return Missing;
        if (used == text.Length)
            return new(Scale(value, bareFactor), null);

        return dimension.Factor(text[used..]) switch
        {
            null => Refuse($"is not a number with a known unit; it takes {dimension.Hint}"),
            { } factor when factor < 0 && value < 0 => Refuse("has both a minus sign and S or W; keep one"),
            { } factor when dimension == Dimension.None || !double.IsFinite(value * factor) => Refuse(
                "is not a plain finite number"
            ),
            { } factor => new(Scale(value, factor), null, HasUnit: true) { IsScaled = factor != 1 },
        };
    }

    /// <summary>The mark that a number proves its file to use; null if it proves none.</summary>
    public static DecimalMark? ProvenMark(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.Length > LongestNumber || text.Count('.') + text.Count(',') != 1)
            return null;
        Span<char> digits = stackalloc char[text.Length];
        var (length, used) = Canonical(text, digits);
        if (used < text.Length || IsGrouped(digits[..length], '.') || IsGrouped(digits[..length], ','))
            return null;
        return text.Contains(',') ? DecimalMark.PresumedComma : DecimalMark.PresumedPoint;
    }

    /// <summary>Whether a cell is empty, or holds a word or a number that stands for a missing value.</summary>
    public static bool IsMissing(string text) => Read(text, Dimension.None).IsMissing;

    private static bool TryParseFinite(ReadOnlySpan<char> text, out double value) =>
        ShortDecimal.TryParse(text, out value)
        || (double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value) && double.IsFinite(value));

    private static NumberReading Refuse(string problem) => new(double.NaN, problem);

    // 99 W is a real longitude.
    private static bool IsSentinel(double value, Dimension dimension) =>
        value is -999 or -999.9 or -9999 or -99999 || (value == -99 && dimension != Dimension.Longitude);

    private static bool IsMissingWord(ReadOnlySpan<char> text) =>
        text.Length <= "MISSING".Length
        && text.ToString().ToUpperInvariant() is "NAN" or "NA" or "N/A" or "#N/A" or "NULL" or "MISSING" or "-" or "--" or "?";

    // Decimal arithmetic makes 74.1 km exactly 74100 m, as if it had been typed so.
    private static double Scale(double value, double factor)
    {
        double product = value * factor;
        double rounded = Math.Round(product * 1e6) / 1e6;
        return factor != 1 && Math.Abs(product - rounded) <= TwoRoundings * Math.Abs(product) ? rounded : product;
    }

    /// <summary>
    /// Copies the numeric start of the text with plain signs and exponents, and says how much was written and read.
    /// </summary>
    private static (int Written, int Read) Canonical(ReadOnlySpan<char> text, Span<char> digits)
    {
        int written = 0;
        int read = 0;
        bool inExponent = false;
        for (; read < text.Length; read++)
        {
            char letter = text[read];
            var rest = text[(read + 1)..];
            if (char.IsAsciiDigit(letter) || (!inExponent && letter is '.' or ','))
            {
                digits[written++] = letter;
            }
            else if (IsSign(letter) && (written == 0 || digits[written - 1] == 'e'))
            {
                digits[written++] = letter == '+' ? '+' : '-';
            }
            else if (!inExponent && StartsExponent(letter, rest))
            {
                digits[written++] = 'e';
                inExponent = true;
            }
            else if (inExponent || digits[..written].ContainsAny('.', ',') || !IsGroupGap(letter, rest))
            {
                break;
            }
        }

        return (written, read);
    }

    private static bool IsSign(char letter) => letter is '+' or '-' or '−' or '–';

    /// <summary>Fortran writes its exponents with a D.</summary>
    private static bool StartsExponent(char letter, ReadOnlySpan<char> rest)
    {
        var unsigned = rest is [var sign, ..] && IsSign(sign) ? rest[1..] : rest;
        return letter is 'e' or 'E' or 'd' or 'D' && LeadingDigits(unsigned) > 0;
    }

    /// <summary>Whether a space or an apostrophe sets thousands apart, as in 50 000.</summary>
    private static bool IsGroupGap(char letter, ReadOnlySpan<char> rest) =>
        (char.IsWhiteSpace(letter) || letter is '\'' or '’') && LeadingDigits(rest) == 3;

    private static int LeadingDigits(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;

    /// <summary>Drops thousands separators and makes the decimal mark a point, or says why it cannot.</summary>
    private static string? Ungroup(Span<char> digits, DecimalMark mark, out int length)
    {
        length = digits.Length;
        int last = digits.LastIndexOfAny('.', ',');
        if (last < 0)
            return null;

        char final = digits[last];
        char other = final == '.' ? ',' : '.';
        if (digits.Count(final) == 1 && IsGrouped(digits, final) && final != (mark == DecimalMark.PresumedComma ? ',' : '.'))
        {
            return $"could have a decimal mark or a thousands separator in its '{final}'; "
                + "write it without a separator, or with the file's decimal mark";
        }

        char separator = digits.Count(final) > 1 ? final : other;
        if (digits.Contains(separator) && !IsGrouped(separator == final ? digits : digits[..last], separator))
            return "has misplaced commas or points; write it as in 1234.5";

        length = 0;
        foreach (char letter in digits)
        {
            if (letter != separator)
                digits[length++] = letter == ',' ? '.' : letter;
        }

        return null;
    }

    /// <summary>Whether the text reads as a whole number in groups of three, such as 12,345.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> digits, char separator)
    {
        digits = digits.TrimStart("+-");
        if (LeadingDigits(digits) is not (>= 1 and <= 3 and var head) || digits[0] == '0' || head == digits.Length)
            return false;
        for (digits = digits[head..]; !digits.IsEmpty; digits = digits[4..])
        {
            if (digits[0] != separator || LeadingDigits(digits[1..]) != 3)
                return false;
        }

        return true;
    }
}
