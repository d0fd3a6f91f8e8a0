namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>
/// One row of the upward sweep of the block Thomas algorithm for −l δ[i−1] + B δ[i] − r δ[i+1] = y, with scalar l and r.
/// The downward sweep is then δ[i] = Offset + Coupling δ[i+1].
/// </summary>
internal readonly struct Elimination<T>(Block<T> coupling, Pair<T> offset, T sign)
    where T : unmanaged, IReal<T>
{
    public readonly Block<T> Coupling = coupling;
    public readonly Pair<T> Offset = offset;

    /// <summary>The sign of the determinant so far. It turns negative when a real eigenvalue crosses zero.</summary>
    public readonly T Sign = sign;

    /// <summary>What lies before the first row.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Elimination<T> Start() => new(Block<T>.Diagonal(0), new(0, 0), 1);

    /// <summary>A next row whose unknown is given.</summary>
    [MethodImpl(AggressiveInlining)]
    public Elimination<T> Hold(Pair<T> change) => new(Block<T>.Diagonal(0), change, Sign);

    [MethodImpl(AggressiveInlining)]
    public Elimination<T> Next(T lower, Block<T> diagonal, T upper, Pair<T> right)
    {
        var pivot = diagonal.Minus(lower, Coupling);
        var y = right.Plus(lower, Offset);
        T determinant = pivot.Determinant();

        // Two divisions side by side are quicker than one with a product after it.
        T inverse = 1 / determinant;
        T along = upper / determinant;
        return new(
            new(along * pivot.VV, along * -pivot.UV, along * -pivot.VU, along * pivot.UU),
            inverse * pivot.AdjugateTimes(y),
            T.Select(determinant < 0, -Sign, Sign)
        );
    }

    /// <summary>A next row whose l and r are matrices, as under a viscosity that depends on the wind.</summary>
    [MethodImpl(AggressiveInlining)]
    public Elimination<T> Next(Block<T> lower, Block<T> diagonal, Block<T> upper, Pair<T> right)
    {
        var pivot = new Block<T>(
            T.NegMulAdd(lower.UV, Coupling.VU, T.NegMulAdd(lower.UU, Coupling.UU, diagonal.UU)),
            T.NegMulAdd(lower.UV, Coupling.VV, T.NegMulAdd(lower.UU, Coupling.UV, diagonal.UV)),
            T.NegMulAdd(lower.VV, Coupling.VU, T.NegMulAdd(lower.VU, Coupling.UU, diagonal.VU)),
            T.NegMulAdd(lower.VV, Coupling.VV, T.NegMulAdd(lower.VU, Coupling.UV, diagonal.VV))
        );
        T determinant = pivot.Determinant();
        T inverse = 1 / determinant;
        var adjugate = new Block<T>(pivot.VV, -pivot.UV, -pivot.VU, pivot.UU);
        return new(
            inverse * (adjugate * upper),
            inverse * (adjugate * lower.MulAdd(Offset, right)),
            T.Select(determinant < 0, -Sign, Sign)
        );
    }
}
