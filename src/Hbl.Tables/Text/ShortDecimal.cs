using System.Runtime.CompilerServices;

namespace Hbl.Tables.Text;

/// <summary>
/// Reads the usual cell of a large table, such as -25.77, several times faster than the runtime's general parser. Its digits and
/// its power of ten are both exact as doubles, so their quotient is correctly rounded (Clinger, 1990).
/// </summary>
internal static class ShortDecimal
{
    /// <summary>Any whole number of this many digits is under 2⁵³.</summary>
    private const int MaxDigits = 15;

    /// <summary>False for anything but digits, with perhaps a point among them and a minus sign before them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        bool isNegative = text is ['-', ..];
        if (isNegative)
            text = text[1..];
        if (text.Length is 0 or > MaxDigits || text is ".")
            return false;

        long digits = 0;
        long power = 1;
        bool isFraction = false;
        foreach (char letter in text)
        {
            if (char.IsAsciiDigit(letter))
            {
                digits = 10 * digits + (letter - '0');
                power *= isFraction ? 10 : 1;
            }
            else if (letter == '.' && !isFraction)
            {
                isFraction = true;
            }
            else
            {
                return false;
            }
        }

        double size = (double)digits / power;
        value = isNegative ? -size : size;
        return true;
    }
}
