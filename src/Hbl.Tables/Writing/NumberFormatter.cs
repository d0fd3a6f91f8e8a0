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

        if (size is < 1e-12 or >= 1e9)
            return WriteSlowly(value, exact, target);

        // 1233/4096 is log10(2); the estimate from the binary exponent is right or one too low.
        int exponent = ((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 1233 >> 12;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDigits(ulong digits, int exponent, Span<byte> target)
    {
        // The first two digits, and the other eight as the bytes of one word, split in halves, quarters and eighths all at once.
        var (head, tail) = Math.DivRem(digits, 100_000_000);
        ulong word = (tail / 10_000) | ((tail % 10_000) << 32),
            hundreds = ((word * 10_486) >> 20) & 0x0000007F_0000007F;
        word = hundreds | ((word - 100 * hundreds) << 16);
        ulong tens = ((word * 103) >> 10) & 0x000F_000F_000F_000F;
        word = tens | ((word - 10 * tens) << 8);
        int kept =
            word != 0 ? Digits - BitOperations.LeadingZeroCount(word) / 8
            : head % 10 != 0 ? 2
            : 1;
        word += 0x30303030_30303030;

        bool scientific = exponent < -4;
        int whole = scientific ? 1 : exponent + 1,
            first = whole > 0 ? 0 : 2 - whole,
            second = first + (whole == 1 ? 2 : 1);
        "0.000000"u8.CopyTo(target);
        (target[first], target[second]) = ((byte)('0' + (uint)head / 10), (byte)('0' + (uint)head % 10));
        BinaryPrimitives.WriteUInt64LittleEndian(target[(second + 1)..], word);
        if (whole > 1)
        {
            target[whole] = (byte)'.';
            BinaryPrimitives.WriteUInt64LittleEndian(target[(whole + 1)..], word >> (8 * (whole - 2)));
        }

        int length =
            whole <= 0 ? first + kept
            : kept > whole ? kept + 1
            : whole;
        if (!scientific)
            return length;

        "e-"u8.CopyTo(target[length..]);
        (target[length + 2], target[length + 3]) = ((byte)('0' + -exponent / 10), (byte)('0' + -exponent % 10));
        return length + 4;
    }
}
