using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>The polynomial of degree six through seven levels, in levels from the middle one.</summary>
internal readonly struct Sextic<T>
    where T : unmanaged, IReal<T>
{
    private readonly T c0;
    private readonly T c1;
    private readonly T c2;
    private readonly T c3;
    private readonly T c4;
    private readonly T c5;
    private readonly T c6;

    [MethodImpl(AggressiveInlining)]
    public Sextic(T w0, T w1, T w2, T w3, T w4, T w5, T w6)
    {
        T odd1 = w4 - w2;
        T odd2 = w5 - w1;
        T odd3 = w6 - w0;
        T even1 = w4 - w3 + (w2 - w3);
        T even2 = w5 - w3 + (w1 - w3);
        T even3 = w6 - w3 + (w0 - w3);
        c0 = w3;
        c1 = Blend(45.0 / 60, odd1, -9.0 / 60, odd2, 1.0 / 60, odd3);
        c2 = Blend(270.0 / 360, even1, -27.0 / 360, even2, 2.0 / 360, even3);
        c3 = Blend(-13.0 / 48, odd1, 8.0 / 48, odd2, -1.0 / 48, odd3);
        c4 = Blend(-39.0 / 144, even1, 12.0 / 144, even2, -1.0 / 144, even3);
        c5 = Blend(5.0 / 240, odd1, -4.0 / 240, odd2, 1.0 / 240, odd3);
        c6 = Blend(15.0 / 720, even1, -6.0 / 720, even2, 1.0 / 720, even3);
    }

    /// <summary>The value, slope and curvature at a point, by Horner's rule.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T At(T t, out T slope, out T curvature)
    {
        T value = c6;
        T first = 0;
        T second = 0;
        Horner(t, c5, ref value, ref first, ref second);
        Horner(t, c4, ref value, ref first, ref second);
        Horner(t, c3, ref value, ref first, ref second);
        Horner(t, c2, ref value, ref first, ref second);
        Horner(t, c1, ref value, ref first, ref second);
        Horner(t, c0, ref value, ref first, ref second);
        slope = first;
        curvature = second + second;
        return value;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Horner(T t, T coefficient, ref T value, ref T first, ref T second)
    {
        second = T.MulAdd(second, t, first);
        first = T.MulAdd(first, t, value);
        value = T.MulAdd(value, t, coefficient);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Blend(T a, T x, T b, T y, T c, T z) => T.MulAdd(a, x, T.MulAdd(b, y, c * z));
}
