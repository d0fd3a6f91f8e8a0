namespace Hbl.Gpu.Kernels;

/// <summary>A 2 × 2 matrix that acts on a <see cref="Pair{T}"/>.</summary>
internal readonly struct Block<T>(T uu, T uv, T vu, T vv)
    where T : unmanaged, IReal<T>
{
    public readonly T UU = uu,
        UV = uv,
        VU = vu,
        VV = vv;

    [MethodImpl(AggressiveInlining)]
    public static Block<T> operator *(T factor, Block<T> a) => new(factor * a.UU, factor * a.UV, factor * a.VU, factor * a.VV);

    [MethodImpl(AggressiveInlining)]
    public static Block<T> Diagonal(T value) => new(value, 0, 0, value);

    /// <summary>This matrix less a multiple of another.</summary>
    [MethodImpl(AggressiveInlining)]
    public Block<T> Minus(T factor, Block<T> other) =>
        new(
            T.NegMulAdd(factor, other.UU, UU),
            T.NegMulAdd(factor, other.UV, UV),
            T.NegMulAdd(factor, other.VU, VU),
            T.NegMulAdd(factor, other.VV, VV)
        );

    /// <summary>This matrix times <paramref name="x"/>, plus <paramref name="y"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public Pair<T> MulAdd(Pair<T> x, Pair<T> y) =>
        new(T.MulAdd(UU, x.U, T.MulAdd(UV, x.V, y.U)), T.MulAdd(VU, x.U, T.MulAdd(VV, x.V, y.V)));
}
