namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>Functions built from plain arithmetic, so that every device has them and gives the same digits.</summary>
internal static class Elementary<T>
    where T : unmanaged, IReal<T>
{
    private const double LogOfTwo = 0.69314718055994531;
    private const double RootOfHalf = 0.70710678118654752;

    /// <summary>Beyond this x, e^−x is under the last bit of 1.</summary>
    private const double Vanishing = 40;

    private const int Squarings = 8;
    private const int SeriesTerms = 9;

    /// <summary>ln x for x from 1 to 2⁶⁴: powers of two are taken out, and the rest is 2 atanh((x − 1) / (x + 1)).</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Log(T x)
    {
        T twos = 0;
        TakeOut(ref x, ref twos, 32, 4294967296);
        TakeOut(ref x, ref twos, 16, 65536);
        TakeOut(ref x, ref twos, 8, 256);
        TakeOut(ref x, ref twos, 4, 16);
        TakeOut(ref x, ref twos, 2, 4);
        TakeOut(ref x, ref twos, 1, 2);
        T t = (x - 1) / (x + 1);
        T t2 = t * t;
        T t4 = t2 * t2;
        T even = T.MulAdd(t4, T.MulAdd(t4, T.MulAdd(t4, T.MulAdd(t4, 2.0 / 17, 2.0 / 13), 2.0 / 9), 2.0 / 5), 2);
        T odd = T.MulAdd(t4, T.MulAdd(t4, T.MulAdd(t4, 2.0 / 15, 2.0 / 11), 2.0 / 7), 2.0 / 3);
        return T.MulAdd(LogOfTwo, twos, t * T.MulAdd(t2, odd, even));
    }

    /// <summary>e^−x (cos x, sin x) for x ≥ 0, from the series of e^z − 1 at z = (−1 + i) x / 256, squared eight times.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Spiral(T x)
    {
        x = T.Min(x, Vanishing) * (1.0 / (1 << Squarings));
        var rest = new Pair<T>(0, 0);
        for (int order = SeriesTerms; order > 0; order--)
            rest = x / T.Of(order) * new Pair<T>(-(1 + rest.U) - rest.V, 1 + rest.U - rest.V);
        for (int squaring = 0; squaring < Squarings; squaring++)
            rest = new(rest.U * (2 + rest.U) - rest.V * rest.V, 2 * rest.V * (1 + rest.U));
        return new(1 + rest.U, rest.V);
    }

    [MethodImpl(AggressiveInlining)]
    private static void TakeOut(ref T x, ref T twos, double exponent, double power)
    {
        var large = x > power * RootOfHalf;
        twos += T.Select(large, exponent, 0);
        x = T.Select(large, x * (1 / power), x);
    }
}
