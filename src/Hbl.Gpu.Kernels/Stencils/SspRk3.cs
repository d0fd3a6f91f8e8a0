using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Stencils;

/// <summary>
/// The three-stage, third-order strong-stability-preserving Runge–Kutta method of Shu and Osher (1988). Each stage is
/// w ← w0 + c (w − w0 + Δτ R(w)), with c = 1, 1/4 and 2/3. In this form a steady state is kept to the last bit.
/// </summary>
internal static class SspRk3
{
    public const int Stages = 3;

    /// <summary>Δτ K / h² for <see cref="Weno6"/>; the limit of stability is 0.4157.</summary>
    public const double DiffusionNumber = 0.39;

    [MethodImpl(AggressiveInlining)]
    public static T Weight<T>(int stage)
        where T : unmanaged, IReal<T>
    {
        if (stage == 0)
            return 1;
        return stage == 1 ? (T)(1.0 / 4) : (T)(2.0 / 3);
    }

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Advance<T>(Pair<T> start, Pair<T> current, Pair<T> rate, T timeStep, T weight)
        where T : unmanaged, IReal<T> => start.Plus(weight, (current - start).Plus(timeStep, rate));
}
