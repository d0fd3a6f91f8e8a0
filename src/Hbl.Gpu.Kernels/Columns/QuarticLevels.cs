using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>
/// The levels of K = (y + y0) (1 − 0.9 y)⁴, where y is the height over the top. They are uniform in
/// <code>
///   σ = ln(1 + y/y0) + 14 y − 3 ln(1 − 0.9 y),    s = σ / σ(1),    J = dy/ds,    φ = K / J
/// </code>
/// </summary>
internal readonly struct QuarticLevels<T>
    where T : unmanaged, IReal<T>
{
    private const double Linear = 14;
    private const double Reach = 0.9;

    /// <summary>A Newton step from an error in s under these leaves about its square.</summary>
    private const double LastError = 1e-7;
    private const double LastSingleError = 1e-5;

    private const int MaxSteps = 30;

    /// <summary>The step in s between levels.</summary>
    public readonly T Spacing;

    /// <summary>φ/J at the top of the surface layer, which is its greatest above that layer.</summary>
    public readonly T CommonStiffness;

    private readonly T roughness;
    private readonly T total;

    [MethodImpl(AggressiveOptimization)]
    public QuarticLevels(T roughness, T spacing)
    {
        this.roughness = roughness;
        Spacing = spacing;
        total = Sigma(1);
        T stretch = Stretch(GridRow.SurfaceLayer);
        CommonStiffness = Viscosity(GridRow.SurfaceLayer) / (stretch * stretch);
    }

    [MethodImpl(AggressiveInlining)]
    public T Viscosity(T y)
    {
        T far = Far(y);
        return (y + roughness) * (far * far) * (far * far);
    }

    [MethodImpl(AggressiveInlining)]
    public T Stretch(T y)
    {
        T near = y + roughness;
        T far = Far(y);
        return total * near * far / T.MulAdd(near, T.MulAdd(Linear, far, 3 * Reach), far);
    }

    /// <summary>dφ/ds = K' − K (dJ/dy) / J.</summary>
    [MethodImpl(AggressiveInlining)]
    public T ConductanceSlope(T y, T stretch)
    {
        T far = Far(y);
        return far * far * far * (far - 4 * Reach * (y + roughness)) - Viscosity(y) * Bend(y, stretch);
    }

    /// <summary>The height of a level, by Newton's method from that of the level below.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Height(int level, T below)
    {
        T stretch = Stretch(below);
        T rise = Spacing * stretch;
        T turn = rise * Bend(below, stretch);
        // The guess takes J to grow exponentially: (e^turn − 1) / turn.
        T growth = T.Max(0.5, T.MulAdd(turn, T.MulAdd(1.0 / 6, turn, 0.5), 1));
        T y = T.Min(below + rise * growth, 1);
        T target = T.Of(level) * Spacing;
        T inverse = 1 / total;
        var moving = Mask<T>.All;
        for (int step = 0; step < MaxSteps && moving.Any; step++)
        {
            T miss = T.NegMulAdd(Sigma(y), inverse, target);
            y = T.Select(moving, T.MulAdd(miss, Stretch(y), y).Between(below, 1), y);
            moving &= T.Abs(miss) > (T.IsSingle ? (T)LastSingleError : (T)LastError);
        }

        return y;
    }

    /// <summary>The heights within a cell, from y and J at its ends.</summary>
    [MethodImpl(AggressiveInlining)]
    public HermiteQuintic<T> Cell(T below, T stretchBelow, T above, T stretchAbove)
    {
        T low = Spacing * stretchBelow;
        T high = Spacing * stretchAbove;
        return new(below, low, low * low * Bend(below, stretchBelow), above, high, high * high * Bend(above, stretchAbove));
    }

    [MethodImpl(AggressiveInlining)]
    private static T Far(T y) => T.NegMulAdd(Reach, y, 1);

    /// <summary>(dJ/dy) / J.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Bend(T y, T stretch)
    {
        T near = (y + roughness) * (y + roughness);
        T far = Far(y) * Far(y);
        return stretch * T.NegMulAdd(3 * Reach * Reach, near, far) / (total * near * far);
    }

    [MethodImpl(AggressiveInlining)]
    private T Sigma(T y)
    {
        T far = Far(y);
        return T.MulAdd(Linear, y, Elementary<T>.Log((y + roughness) / (roughness * far * far * far)));
    }
}

/// <summary>Hermite's polynomial on 0 to 1, from the value, slope and curvature at each end.</summary>
internal readonly struct HermiteQuintic<T>(T value0, T slope0, T curvature0, T value1, T slope1, T curvature1)
    where T : unmanaged, IReal<T>
{
    [MethodImpl(AggressiveInlining)]
    public T At(double t)
    {
        double u = 1 - t;
        return value0
            + t * t * t * (1 + 3 * u + 6 * u * u) * (value1 - value0)
            + (u * u * u * t * (1 + 3 * t) * slope0 - t * t * t * u * (1 + 3 * u) * slope1)
            + (u * u * u * t * t / 2 * curvature0 + t * t * t * u * u / 2 * curvature1);
    }
}
