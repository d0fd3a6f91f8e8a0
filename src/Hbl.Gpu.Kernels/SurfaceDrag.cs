namespace Hbl.Gpu.Kernels;

/// <summary>The slip law: the stress at the ground is c |W| W, where W = (u, 1 + v).</summary>
internal static class SurfaceDrag<T>
    where T : unmanaged, IReal<T>
{
    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Stress(T drag, Pair<T> wind)
    {
        var whole = Whole(wind);
        return drag * Speed(whole) * whole;
    }

    /// <summary>The derivative of the stress: c (|W| I + W Wᵀ / |W|).</summary>
    [MethodImpl(AggressiveInlining)]
    public static Block<T> Jacobian(T drag, Pair<T> wind)
    {
        var w = Whole(wind);
        T speed = T.Max(Speed(w), 1e-15),
            mixed = w.U * w.V / speed;
        return drag * new Block<T>(speed + w.U * w.U / speed, mixed, mixed, speed + w.V * w.V / speed);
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
