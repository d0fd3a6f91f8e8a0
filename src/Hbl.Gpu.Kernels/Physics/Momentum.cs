using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Physics;

/// <summary>
/// The forces in the radial and tangential momentum balance, in units of G²/R (Sathia and Giometto, section 2 and appendix 3).
/// With u = radial wind / G, V = 1 + v = tangential wind / G, g = 1 + e = gradient wind / G and r = 1/Ro:
/// <code>
///   F_u = u² + V² − g² + r (V − g)
///   F_v = −u (V + r − n g)    under the paper's closure
///   F_v = −u (V + r − n V)    under the local closure
/// </code>
/// </summary>
internal readonly struct Momentum<T>
    where T : unmanaged, IReal<T>
{
    private readonly T rotation;
    private readonly T instability;
    private readonly T transport;
    private readonly T shearDecay;

    /// <param name="inverseRossby">r.</param>
    /// <param name="decay">n.</param>
    /// <param name="local">1 for the local closure, 0 for the paper's.</param>
    [MethodImpl(AggressiveInlining)]
    public Momentum(T inverseRossby, T decay, T local)
    {
        rotation = 2 + inverseRossby;
        instability = decay - 1 - inverseRossby;
        transport = 1 - local * decay;
        shearDecay = (1 - local) * decay;
    }

    /// <summary>F at the wind (u, v), where the gradient wind exceeds G by the fraction e.</summary>
    [MethodImpl(AggressiveInlining)]
    public Pair<T> Force(Pair<T> wind, T e) =>
        new(T.MulAdd(wind.U, wind.U, (wind.V - e) * (wind.V + e + rotation)), wind.U * Turning(wind.V, e));

    /// <summary>The derivative of F with respect to the wind.</summary>
    [MethodImpl(AggressiveInlining)]
    public Block<T> Jacobian(Pair<T> wind, T e) =>
        new(wind.U + wind.U, wind.V + wind.V + rotation, Turning(wind.V, e), -transport * wind.U);

    [MethodImpl(AggressiveInlining)]
    private T Turning(T v, T e) => T.NegMulAdd(transport, v, T.MulAdd(shearDecay, e, instability));
}
