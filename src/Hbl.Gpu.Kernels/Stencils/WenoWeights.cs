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

    [MethodImpl(AggressiveInlining)]
    public static WenoWeights<T> Of(T t0, T s0, T t1, T s1, T t2, T epsilon)
    {
        T fourThirds = 4.0 / 3;
        T beta0 = T.MulAdd(t0, T.MulAdd(fourThirds, t0, s0), T.MulAdd(s0, s0, epsilon));
        T beta1 = T.MulAdd(fourThirds * t1, t1, T.MulAdd(s0, s1, epsilon));
        T beta2 = T.NegMulAdd(t2, T.NegMulAdd(fourThirds, t2, s1), T.MulAdd(s1, s1, epsilon));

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
}
