namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>A radial and a tangential component.</summary>
internal readonly struct Pair<T>(T u, T v)
    where T : unmanaged, IReal<T>
{
    public readonly T U = u;
    public readonly T V = v;

    public static Pair<T> Zero
    {
        [MethodImpl(AggressiveInlining)]
        get => new(0, 0);
    }

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator +(Pair<T> a, Pair<T> b) => new(a.U + b.U, a.V + b.V);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator -(Pair<T> a, Pair<T> b) => new(a.U - b.U, a.V - b.V);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator *(T factor, Pair<T> a) => new(factor * a.U, factor * a.V);

    /// <summary>This pair plus a multiple of another.</summary>
    [MethodImpl(AggressiveInlining)]
    public Pair<T> Plus(T factor, Pair<T> other) => new(T.MulAdd(factor, other.U, U), T.MulAdd(factor, other.V, V));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Select(Mask<T> mask, Pair<T> whenTrue, Pair<T> whenFalse) =>
        new(T.Select(mask, whenTrue.U, whenFalse.U), T.Select(mask, whenTrue.V, whenFalse.V));

    [MethodImpl(AggressiveInlining)]
    public T Dot(Pair<T> other) => T.MulAdd(U, other.U, V * other.V);

    /// <summary>The size of the greater component.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Size() => T.Max(T.Abs(U), T.Abs(V));
}
