using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Physics;

/// <summary>
/// The mixing-length viscosity of Bryan et al. (2017), with a background shear that keeps it above zero aloft:
/// <code>
///   K = l² sqrt(|W'|² + s0²),    1/l² = 1/(0.4 (z + z0))² + 1/(75 m)²,    s0 = G / 50 km
/// </code>
/// Lengths are in m and winds in units of G. The slope is given as the change of the wind over a spacing Δz.
/// </summary>
internal readonly struct MixingClosure<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>The height of the lowest level, in m.</summary>
    public const double Base = 10;

    private const double KarmanSquared = 0.16;
    private const double Longest = 75;
    private const double BackgroundShear = 1 / 50e3;

    private readonly T factor;
    private readonly T shear;
    private readonly Pair<T> change;

    /// <param name="factor">(l / Δz)², from <see cref="Factor"/>.</param>
    /// <param name="spacing">Δz.</param>
    /// <param name="change">W' Δz.</param>
    [MethodImpl(AggressiveInlining)]
    public MixingClosure(T factor, T spacing, Pair<T> change)
    {
        T background = BackgroundShear * spacing;
        this.factor = factor;
        this.change = change;
        shear = T.Sqrt(T.MulAdd(background, background, change.Dot(change)));
    }

    /// <summary>K / Δz.</summary>
    public T Conductance
    {
        [MethodImpl(AggressiveInlining)]
        get => factor * shear;
    }

    /// <summary>(l / Δz)² at a height z + z0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Factor(T height, T spacing)
    {
        T wall = KarmanSquared * height * height;
        return Longest * Longest * wall / ((wall + Longest * Longest) * spacing * spacing);
    }

    /// <summary>The stress K W'.</summary>
    [MethodImpl(AggressiveInlining)]
    public Pair<T> Stress() => Conductance * change;

    /// <summary>The derivative of <see cref="Conductance"/> with respect to the change of the wind.</summary>
    [MethodImpl(AggressiveInlining)]
    public Pair<T> Growth() => factor / shear * change;

    /// <summary>The derivative of the stress with respect to the change of the wind.</summary>
    [MethodImpl(AggressiveInlining)]
    public Block<T> Jacobian() => Block<T>.Outer(Conductance, change, Growth());
}
