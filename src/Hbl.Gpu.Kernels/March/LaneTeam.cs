using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.March;

/// <summary>A team of one for each lane, so that the stencils of the march also serve columns side by side.</summary>
/// <param name="lanes">The columns.</param>
/// <param name="origin">The slot at which their <see cref="MarchLayout"/> starts.</param>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct LaneTeam<TLanes, T>(LaneView<TLanes, T> lanes, int origin) : ITeam<T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    public int First => 0;

    public int Stride => 1;

    [MethodImpl(AggressiveInlining)]
    public T Load(int index, int shift = 0) => lanes[origin + index, shift];

    [MethodImpl(AggressiveInlining)]
    public void Store(int index, T value) => Set(index, value);

    [MethodImpl(AggressiveInlining)]
    public T Get(int index) => lanes[origin + index];

    [MethodImpl(AggressiveInlining)]
    public void Set(int index, T value) => lanes[origin + index] = value;

    public void Sync() { }

    [MethodImpl(AggressiveInlining)]
    public T Max(T value) => value;
}
