using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>The levels z = 10 m (1 + a i)⁴ of a column under the mixing length.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct MixingLevels<T>(T top, int levels)
    where T : unmanaged, IReal<T>
{
    private readonly T growth = (T.Sqrt(T.Sqrt(top * (1 / MixingClosure<T>.Base))) - 1) / T.Of(levels - 1);

    [MethodImpl(AggressiveInlining)]
    public T At(T level)
    {
        T root = T.MulAdd(growth, level, 1);
        return MixingClosure<T>.Base * (root * root) * (root * root);
    }

    /// <summary>J, in m for each level.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Spacing(T level)
    {
        T root = T.MulAdd(growth, level, 1);
        return 4 * MixingClosure<T>.Base * growth * root * (root * root);
    }

    [MethodImpl(AggressiveInlining)]
    public MixingClosure<T> Closure(T level, T roughness, Pair<T> change)
    {
        T spacing = Spacing(level);
        return new(MixingClosure<T>.Factor(At(level) + roughness, spacing), spacing, change);
    }
}
