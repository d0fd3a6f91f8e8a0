using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Stencils;

/// <summary>The fifth-order upwind WENO first derivative of Jiang and Peng (2000), with Z-type weights.</summary>
internal static class Weno5
{
    /// <summary>
    /// h w' at a level, from the six first differences around it in order from below. Where values are carried downward, the
    /// upwind side is above.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T Upwind<T>(Mask<T> downward, T d0, T d1, T d2, T d3, T d4, T d5, T epsilon)
        where T : unmanaged, IReal<T> =>
        Slope(
            T.Select(downward, d5, d0),
            T.Select(downward, d4, d1),
            T.Select(downward, d3, d2),
            T.Select(downward, d2, d3),
            T.Select(downward, d1, d4),
            epsilon
        );

    /// <summary>
    /// h w' at a level, from five first differences in order from the upwind side: the level lies between the third and fourth.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T Slope<T>(T d0, T d1, T d2, T d3, T d4, T epsilon)
        where T : unmanaged, IReal<T>
    {
        T s0 = d1 - d0;
        T s1 = d2 - d1;
        T s2 = d3 - d2;
        T s3 = d4 - d3;
        T t0 = s1 - s0;
        T t1 = s2 - s1;
        T t2 = s3 - s2;
        return Weighted(d2, s1, s2, t0 - t1, t1 - t2, WenoWeights<T>.Of(t0, s1, t1, s2, t2, epsilon));
    }

    /// <summary>The same from the middle first difference, the second differences beside it, T0 − T1 and T1 − T2.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Weighted<T>(T d2, T s1, T s2, T upwind, T downwind, WenoWeights<T> r)
        where T : unmanaged, IReal<T>
    {
        // The candidates are (−d1 + 5 d2 + 2 d3)/6 and that plus (t0 − t1)/3 or (t1 − t2)/6, with linear weights 6, 1 and 3.
        T middle = T.MulAdd(1.0 / 6, T.MulAdd(2, s2, s1), d2);
        T bias = T.MulAdd(r.Left * (1.0 / 3), upwind, r.Right * 0.5 * downwind);
        return middle + bias / T.MulAdd(6, r.Middle, T.MulAdd(3, r.Right, r.Left));
    }
}
