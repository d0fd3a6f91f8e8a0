using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Physics;

/// <summary>The slip law: the stress at the ground is c |W| W, where W = (u, 1 + v).</summary>
internal static class SurfaceDrag<T>
    where T : unmanaged, IReal<T>
{
    private const double MinSeaDrag = 1e-3;
    private const double MaxSeaDrag = 2.4e-3;
    private const double SeaDragGrowth = 7e-5;
    private const double LightWind = 5;

    /// <summary>Stands for a speed of zero, by which the derivative would divide.</summary>
    private const double Calm = 1e-15;

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Stress(T drag, Pair<T> wind)
    {
        var whole = Whole(wind);
        return drag * Speed(whole) * whole;
    }

    /// <summary>
    /// The derivative of the stress: c |W| I + (c + c' |W|) W Wᵀ / |W|, where c' is the drag's growth with |W|.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Block<T> Jacobian(T drag, T growth, Pair<T> wind)
    {
        var whole = Whole(wind);
        T speed = T.Max(Speed(whole), Calm);
        return Block<T>.Outer(drag * speed, (drag / speed + growth) * whole, whole);
    }

    /// <summary>
    /// The drag coefficient and its growth with |W|, for a wind in units of <paramref name="unit"/> m/s. It is
    /// <paramref name="given"/> if that is above zero, and otherwise the sea's (Bryan et al. 2017):
    /// c = 0.001 + 7e-5 (|W| − 5 m/s), held between 0.001 and 0.0024.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Coefficient(T given, T unit, Pair<T> wind, out T drag, out T growth)
    {
        T rising = T.MulAdd(SeaDragGrowth, unit * Speed(Whole(wind)) - LightWind, MinSeaDrag);
        var isGiven = given > 0;
        drag = T.Select(isGiven, given, rising.Between(MinSeaDrag, MaxSeaDrag));
        growth = T.Select(!isGiven & (rising > MinSeaDrag) & (rising < MaxSeaDrag), SeaDragGrowth * unit, 0);
    }

    /// <summary>
    /// The wind at the ground that satisfies W + c |W| W = P, where P is the wind it would have without stress. W lies along P,
    /// and its size is the root of a quadratic, so the nonlinear condition leaves no residual.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Balance(T drag, Pair<T> free)
    {
        var whole = Whole(free);
        T kept = 2 / (1 + T.Sqrt(1 + 4 * drag * Speed(whole)));
        return new(kept * whole.U, kept * whole.V - 1);
    }

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Whole(Pair<T> wind) => new(wind.U, wind.V + 1);

    [MethodImpl(AggressiveInlining)]
    private static T Speed(Pair<T> whole) => T.Sqrt(T.MulAdd(whole.U, whole.U, whole.V * whole.V));
}
