using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Stencils;

/// <summary>
/// The sixth-order WENO second derivative, h² w'' = F[i+½] − F[i−½], of Liu, Shu and Zhang (2011), with the Z-type weights of
/// Hajipour and Malek (2012). In the first difference D across i+½, the third differences T0, T1 and T2 of the three
/// candidate stencils, and the factors r of <see cref="WenoWeights{T}"/>:
/// <code>
///   F  = D − Σ ω_k T_k / 12
///   ω  = 42/15 (r0, 19 r1, r2) / (r0 + 19 r1 + r2) − 27/15 (4 r0, 19 r1, 4 r2) / (4 r0 + 19 r1 + 4 r2)
/// </code>
/// The weights sum to one, so with o = r0 + r2 and m = 19 r1,
/// <code>
///   Σ ω_k T_k = T1 + (r0 (T0 − T1) + r2 (T2 − T1)) (4 o − 22/5 m) / ((o + m) (4 o + m))
/// </code>
/// </summary>
internal static class Weno6
{
    /// <summary>
    /// ε = h², with the column's height as 1. A fixed small ε bends the weights wherever a smooth profile inflects, and on a
    /// coarse grid the march then circles for ever. The floor keeps single precision from underflow.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T Epsilon<T>(T spacing)
        where T : unmanaged, IReal<T> => T.Max(spacing * spacing, 1e-6);

    /// <summary>F[i+½] from the values at i−2 to i+3.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Flux<T>(T a, T b, T c, T d, T e, T f, T epsilon)
        where T : unmanaged, IReal<T>
    {
        T below = c - b;
        T across = d - c;
        T above = e - d;
        T s0 = across - below;
        T s1 = above - across;
        T t0 = s0 - (below - (b - a));
        T t1 = s1 - s0;
        T t2 = f - e - above - s1;
        return Weighted(across, t0, t1, t2, WenoWeights<T>.Of(t0, s0, t1, s1, t2, epsilon));
    }

    /// <summary>F[i+½] from D, the third differences and their factors.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Weighted<T>(T across, T t0, T t1, T t2, WenoWeights<T> r)
        where T : unmanaged, IReal<T>
    {
        T outer = r.Left + r.Right;
        T bias = T.MulAdd(r.Left, t0 - t1, r.Right * (t2 - t1));
        T fraction = T.NegMulAdd(19 * 11.0 / 10, r.Middle, outer);
        T norm = T.MulAdd(19, r.Middle, outer) * T.MulAdd(19.0 / 4, r.Middle, outer);
        return T.MulAdd(-1.0 / 12, T.MulAdd(bias, fraction / norm, t1), across);
    }
}
