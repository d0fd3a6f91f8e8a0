using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hbl.Tables.Writing;

/// <summary>Writes finite numbers as ASCII. The runtime's general formatter would take as long as solving the column.</summary>
internal static class NumberFormatter
{
    public const int LongestNumber = 32;
    private const int Digits = 10;
    private const int MinPlainExponent = -4;

    /// <summary>Between these, the power of ten that makes the digits whole is exact.</summary>
    private const double MinQuick = 1e-12;
    private const double MaxQuick = 1e9;

    private static ReadOnlySpan<double> Powers =>
        [
            1,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
            1e22,
        ];

    /// <summary>
    /// Writes ten significant digits without trailing zeros, or, if <paramref name="exact"/>, as many as read back the same.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, bool exact, Span<byte> target)
    {
        double size = Math.Abs(value);
        if (size == 0)
        {
            target[0] = (byte)'0';
            return 1;
        }

        if (size is < MinQuick or >= MaxQuick)
            return WriteSlowly(value, exact, target);

        int exponent = RoughExponent(size);
        exponent += size * Powers[Digits - 1 - exponent] >= 1e10 - 0.5 ? 1 : 0;
        double digits = Math.Round(size * Powers[Digits - 1 - exponent]);
        if (exact && digits / Powers[Digits - 1 - exponent] != size)
            return WriteSlowly(value, exact, target);

        target[0] = (byte)'-';
        int start = value < 0 ? 1 : 0;
        return start + WriteDigits((ulong)double.ConvertToIntegerNative<long>(digits), exponent, target[start..]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteSlowly(double value, bool exact, Span<byte> target)
    {
        value.TryFormat(target, out int length, exact ? "r" : "g10", CultureInfo.InvariantCulture);
        return length;
    }

    /// <summary>floor(log10), or one less. 1233/4096 is log10(2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RoughExponent(double size)
    {
        const int MantissaBits = 52;
        const int Bias = 1023;
        int binary = (int)(BitConverter.DoubleToInt64Bits(size) >> MantissaBits) - Bias;
        return (binary * 1233) >> 12;
    }

    /// <summary>Eight digits as the bytes of one word, the first lowest. It is split in halves, quarters and eighths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SpreadDigits(ulong eight)
    {
        // x 10486 / 2^20 is x / 100, and x 103 / 2^10 is x / 10, for every part at once.
        ulong halves = (eight / 10_000) | ((eight % 10_000) << 32);
        ulong hundreds = ((halves * 10_486) >> 20) & 0x0000007F_0000007F;
        ulong quarters = hundreds | ((halves - 100 * hundreds) << 16);
        ulong tens = ((quarters * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((quarters - 10 * tens) << 8);
    }

    /// <summary>How many digits are left without the trailing zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Significant(ulong firstTwo, ulong spread)
    {
        if (spread != 0)
            return Digits - BitOperations.LeadingZeroCount(spread) / 8;
        return firstTwo % 10 != 0 ? 2 : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDigits(ulong digits, int exponent, Span<byte> target)
    {
        const ulong AsciiZeros = 0x30303030_30303030;
        var (firstTwo, lastEight) = Math.DivRem(digits, 100_000_000);
        ulong spread = SpreadDigits(lastEight);
        int kept = Significant(firstTwo, spread);
        ulong letters = spread + AsciiZeros;

        // The digits are laid over "0.000000", which supplies the point and the zeros of a small number.
        bool scientific = exponent < MinPlainExponent;
        int whole = scientific ? 1 : exponent + 1;
        int first = whole > 0 ? 0 : 2 - whole;
        int second = first + (whole == 1 ? 2 : 1);
        "0.000000"u8.CopyTo(target);
        target[first] = (byte)('0' + (uint)firstTwo / 10);
        target[second] = (byte)('0' + (uint)firstTwo % 10);
        BinaryPrimitives.WriteUInt64LittleEndian(target[(second + 1)..], letters);
        if (whole > 1)
        {
            target[whole] = (byte)'.';
            BinaryPrimitives.WriteUInt64LittleEndian(target[(whole + 1)..], letters >> (8 * (whole - 2)));
        }

        if (whole <= 0)
            return first + kept;
        int length = kept > whole ? kept + 1 : whole;
        return scientific ? length + WriteExponent(-exponent, target[length..]) : length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteExponent(int size, Span<byte> target)
    {
        "e-"u8.CopyTo(target);
        target[2] = (byte)('0' + size / 10);
        target[3] = (byte)('0' + size % 10);
        return "e-00".Length;
    }
}
