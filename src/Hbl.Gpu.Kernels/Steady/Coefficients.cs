using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>
/// What is the same on every level of a column under a given K(z). A loop takes it by reference: a CPU then reads it from memory
/// and keeps its registers for what changes, while a GPU holds it in registers all the same.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Coefficients<T>(Momentum<T> momentum, T shear, T forcing)
    where T : unmanaged, IReal<T>
{
    /// <summary>λ, the forces' weight against diffusion.</summary>
    public readonly T Forcing = forcing;

    private readonly Momentum<T> momentum = momentum;
    private readonly T shear = shear;

    [MethodImpl(AggressiveInlining)]
    public static Coefficients<T> Of<TLanes>(LaneView<TLanes, T> lanes, in Trial<T> trial)
        where TLanes : struct, ILanes<T> =>
        new(trial.Physics(lanes), trial.Depth * lanes[ScaledInput.Shear], trial.Depth * trial.Depth * lanes[ScaledInput.Forcing]);

    [MethodImpl(AggressiveInlining)]
    public Pair<T> Force(Pair<T> wind, T height) => momentum.Force(wind, shear * height);

    [MethodImpl(AggressiveInlining)]
    public Block<T> Jacobian(Pair<T> wind, T height) => momentum.Jacobian(wind, shear * height);
}
