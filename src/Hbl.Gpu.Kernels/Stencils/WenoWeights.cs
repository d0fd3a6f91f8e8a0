using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Stencils;

/// <summary>
/// The factors by which WENO-Z scales its three linear weights. The smoothness indicators of both stencils take one form in
/// the candidates' third differences T0, T1 and T2, and the second differences S0 and S1 that lie between them:
/// <code>
///   β0 = 4/3 T0² + S0 (S0 + T0),   β1 = 4/3 T1² + S0 S1,   β2 = 4/3 T2² + S1 (S1 − T2)
///   r_k = 1 + ((β0 − β2) / (β_k + ε))²
/// </code>
/// </summary>
internal readonly struct WenoWeights<T>(T left, T middle, T right)
    where T : unmanaged, IReal<T>
{
    public readonly T Left = left;
    public readonly T Middle = middle;
    public readonly T Right = right;

    /// <summary>The factors of the same stencil, taken from its other end.</summary>
    public WenoWeights<T> Mirrored => new(Right, Middle, Left);

    public static WenoWeights<T> Select(Mask<T> mask, WenoWeights<T> whenTrue, WenoWeights<T> whenFalse) =>
        new(
            T.Select(mask, whenTrue.Left, whenFalse.Left),
            T.Select(mask, whenTrue.Middle, whenFalse.Middle),
            T.Select(mask, whenTrue.Right, whenFalse.Right)
        );

    /// <summary>The factors as they are defined, for a GPU, which finds a reciprocal beside its other arithmetic.</summary>
    [MethodImpl(AggressiveInlining)]
    public static WenoWeights<T> ByDivision(T t0, T s0, T t1, T s1, T t2, T epsilon)
    {
        Indicators(t0, s0, t1, s1, t2, epsilon, out T beta0, out T beta1, out T beta2);
        T gap = beta0 - beta2;
        T left = gap / beta0;
        T middle = gap / beta1;
        T right = gap / beta2;
        return new(T.MulAdd(left, left, 1), T.MulAdd(middle, middle, 1), T.MulAdd(right, right, 1));
    }

    /// <summary>A common multiple of the factors, for where division is dear.</summary>
    [MethodImpl(AggressiveInlining)]
    public static WenoWeights<T> Of(T t0, T s0, T t1, T s1, T t2, T epsilon)
    {
        Indicators(t0, s0, t1, s1, t2, epsilon, out T beta0, out T beta1, out T beta2);

        // The products below would underflow in single precision.
        if (T.IsSingle)
        {
            T scale = 1 / (beta0 + beta1 + beta2);
            beta0 = scale * beta0;
            beta1 = scale * beta1;
            beta2 = scale * beta2;
        }

        // Only the ratios of the factors matter, so each is multiplied by (β0 β1 β2)², which leaves no division.
        T gap = beta0 - beta2;
        T square0 = beta0 * beta0;
        T square1 = beta1 * beta1;
        T square2 = beta2 * beta2;
        return new(
            T.MulAdd(gap, gap, square0) * (square1 * square2),
            T.MulAdd(gap, gap, square1) * (square0 * square2),
            T.MulAdd(gap, gap, square2) * (square0 * square1)
        );
    }

    /// <summary>Each β, with ε added.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Indicators(T t0, T s0, T t1, T s1, T t2, T epsilon, out T beta0, out T beta1, out T beta2)
    {
        T fourThirds = 4.0 / 3;
        beta0 = T.MulAdd(t0, T.MulAdd(fourThirds, t0, s0), T.MulAdd(s0, s0, epsilon));
        beta1 = T.MulAdd(fourThirds * t1, t1, T.MulAdd(s0, s1, epsilon));
        beta2 = T.NegMulAdd(t2, T.NegMulAdd(fourThirds, t2, s1), T.MulAdd(s1, s1, epsilon));
    }
}
