namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>A 2 × 2 matrix that acts on a <see cref="Pair{T}"/>.</summary>
internal readonly struct Block<T>(T uu, T uv, T vu, T vv)
    where T : unmanaged, IReal<T>
{
    public readonly T UU = uu;
    public readonly T UV = uv;
    public readonly T VU = vu;
    public readonly T VV = vv;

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

    [MethodImpl(AggressiveInlining)]
    public static Block<T> operator +(Block<T> a, Block<T> b) => new(a.UU + b.UU, a.UV + b.UV, a.VU + b.VU, a.VV + b.VV);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator *(Block<T> a, Pair<T> x) =>
        new(T.MulAdd(a.UU, x.U, a.UV * x.V), T.MulAdd(a.VU, x.U, a.VV * x.V));

    [MethodImpl(AggressiveInlining)]
    public static Block<T> operator *(Block<T> a, Block<T> b) =>
        new(
            T.MulAdd(a.UU, b.UU, a.UV * b.VU),
            T.MulAdd(a.UU, b.UV, a.UV * b.VV),
            T.MulAdd(a.VU, b.UU, a.VV * b.VU),
            T.MulAdd(a.VU, b.UV, a.VV * b.VV)
        );

    /// <summary>d I + x yᵀ.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Block<T> Outer(T diagonal, Pair<T> x, Pair<T> y) =>
        new(T.MulAdd(x.U, y.U, diagonal), x.U * y.V, x.V * y.U, T.MulAdd(x.V, y.V, diagonal));

    /// <summary>This matrix plus x yᵀ.</summary>
    [MethodImpl(AggressiveInlining)]
    public Block<T> PlusOuter(Pair<T> x, Pair<T> y) =>
        new(T.MulAdd(x.U, y.U, UU), T.MulAdd(x.U, y.V, UV), T.MulAdd(x.V, y.U, VU), T.MulAdd(x.V, y.V, VV));

    [MethodImpl(AggressiveInlining)]
    public T Determinant() => T.NegMulAdd(UV, VU, UU * VV);

    /// <summary>The inverse times x, times the determinant.</summary>
    [MethodImpl(AggressiveInlining)]
    public Pair<T> AdjugateTimes(Pair<T> x) => new(T.NegMulAdd(UV, x.V, VV * x.U), T.NegMulAdd(VU, x.U, UU * x.V));

    [MethodImpl(AggressiveInlining)]
    public Pair<T> TransposeTimes(Pair<T> x) => new(T.MulAdd(VU, x.V, UU * x.U), T.MulAdd(VV, x.V, UV * x.U));
}
