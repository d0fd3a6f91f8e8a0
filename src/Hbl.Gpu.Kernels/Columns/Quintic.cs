using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>
/// The polynomial of degree five through six levels, in levels from the lowest. It is held in Newton's form, with the forward
/// differences over their factorials: w(t) = c0 + t (c1 + (t − 1) (c2 + (t − 2) (c3 + …))).
/// </summary>
internal readonly struct Quintic<T>
    where T : unmanaged, IReal<T>
{
    public const int Levels = 6;

    private readonly T c0;
    private readonly T c1;
    private readonly T c2;
    private readonly T c3;
    private readonly T c4;
    private readonly T c5;

    [MethodImpl(AggressiveInlining)]
    public Quintic(T w0, T w1, T w2, T w3, T w4, T w5)
    {
        T third = T.MulAdd(3, w1 - w2, w3 - w0);
        c5 = 1.0 / 120 * T.MulAdd(10, w3 - w2, T.MulAdd(5, w1 - w4, w5 - w0));
        c4 = 1.0 / 24 * (T.MulAdd(3, w2 - w3, w4 - w1) - third);
        c3 = 1.0 / 6 * third;
        c1 = w1 - w0;
        c2 = 0.5 * (w2 - w1 - c1);
        c0 = w0;
    }

    [MethodImpl(AggressiveInlining)]
    public T At(T t)
    {
        T sum = T.MulAdd(t - 4, c5, c4);
        sum = T.MulAdd(t - 3, sum, c3);
        sum = T.MulAdd(t - 2, sum, c2);
        sum = T.MulAdd(t - 1, sum, c1);
        return T.MulAdd(t, sum, c0);
    }
}
