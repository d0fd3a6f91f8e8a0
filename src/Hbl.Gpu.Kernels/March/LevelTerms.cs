using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.March;

/// <summary>The factors of one level's equation, as <see cref="MarchLayout"/> describes them.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct LevelTerms<T>(T diffusion, T stepRatio, T gradientExcess)
    where T : unmanaged, IReal<T>
{
    public readonly T GradientExcess = gradientExcess;

    /// <summary>dw/dτ but for the drift, given h² w_ss.</summary>
    [MethodImpl(AggressiveInlining)]
    public Pair<T> Rate(in Momentum<T> physics, Pair<T> wind, Pair<T> curvature) =>
        (stepRatio * physics.Force(wind, GradientExcess)).Plus(diffusion, curvature);
}
