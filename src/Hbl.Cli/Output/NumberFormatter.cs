using System.Globalization;
using System.Runtime.CompilerServices;

namespace Hbl.Cli;

/// <summary>Writes finite numbers as ASCII. The runtime's general formatter would take as long as solving the column.</summary>
internal static class NumberFormatter
{
    public const int LongestNumber = 32;
    private const int Digits = 10;

    private static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>Writes ten significant digits without trailing zeros, or, if <paramref name="exact"/>, as many as read back the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, bool exact, Span<byte> target)
    {
        double size = Math.Abs(value);
        if (size == 0)
        {
            target[0] = (byte)'0';
            return 1;
        }

        if (size is < 1e-12 or >= 1e9)
            return WriteSlowly(value, exact, target);

        // 1233/4096 is log10(2); the estimate from the binary exponent is right or one too low.
        int exponent = ((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 1233 >> 12;
        double digits = Math.Round(size * Powers[Digits - 1 - exponent]);
        if (digits >= 1e10)
            digits = Math.Round(size * Powers[Digits - 1 - ++exponent]);
        if (exact && digits / Powers[Digits - 1 - exponent] != size)
            return WriteSlowly(value, exact, target);

        target[0] = (byte)'-';
        int start = value < 0 ? 1 : 0;
        return start + WriteDigits((ulong)(long)digits, exponent, target[start..]);
    }

    private static int WriteSlowly(double value, bool exact, Span<byte> target)
    {
        value.TryFormat(target, out int length, exact ? "r" : "g10", CultureInfo.InvariantCulture);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDigits(ulong digits, int exponent, Span<byte> target)
    {
        bool scientific = exponent < -4;
        int whole = scientific ? 1 : exponent + 1, first = whole > 0 ? 0 : 2 - whole;
        "0.000000"u8.CopyTo(target);

        // Two halves of five digits are independent chains of multiplications.
        uint high = (uint)(digits / 100_000), low = (uint)(digits % 100_000);
        for (int place = 4; place >= 0; place--)
        {
            (high, uint upper) = Math.DivRem(high, 10);
            (low, uint lower) = Math.DivRem(low, 10);
            target[first + place + (whole > 0 && place >= whole ? 1 : 0)] = (byte)('0' + upper);
            target[first + place + 5 + (whole > 0 && place + 5 >= whole ? 1 : 0)] = (byte)('0' + lower);
        }

        int length = first + Digits + (whole > 0 ? 1 : 0);
        if (whole > 0)
            target[whole] = (byte)'.';
        while (target[length - 1] == '0')
            length--;
        length -= target[length - 1] == '.' ? 1 : 0;
        if (!scientific)
            return length;

        "e-"u8.CopyTo(target[length..]);
        (target[length + 2], target[length + 3]) = ((byte)('0' + -exponent / 10), (byte)('0' + -exponent % 10));
        return length + 4;
    }
}
