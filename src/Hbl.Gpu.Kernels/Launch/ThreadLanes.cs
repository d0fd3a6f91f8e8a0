using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using ILGPU;

namespace Hbl.Gpu.Kernels.Launch;

/// <summary>The slots of one thread's problem, in global memory.</summary>
internal readonly struct ThreadLanes<T>(ArrayView<T> slots, int origin, int stride, ArrayView<T> table) : ILanes<T>
    where T : unmanaged, IScalar<T>
{
    public T this[int slot, int shift]
    {
        get => slots[origin + (slot + shift) * stride];
        set => slots[origin + (slot + shift) * stride] = value;
    }

    public T Gather(int slot, T shift) => this[slot, shift.Whole];

    public T Shared(int row, int index) => table[row + index];
}

/// <summary>
/// The problems of a launch, from one up to another. Slot k of problem p is at Origin + k Stride + p, so neighbouring threads
/// touch neighbouring addresses.
/// </summary>
internal readonly struct SlotRange(int first, int end, int stride, int origin)
{
    public readonly int First = first;
    public readonly int End = end;
    public readonly int Stride = stride;
    public readonly int Origin = origin;

    public int Count => End - First;
}
