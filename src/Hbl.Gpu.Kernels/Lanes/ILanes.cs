using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Lanes;

/// <summary>
/// The memory of problems that are solved side by side: a CPU vector with a lane each, or a GPU thread with one. A problem's
/// numbers lie in slots, as its <see cref="LaneShape"/> says. Routines see it through a <see cref="LaneView{TLanes, T}"/>.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>A constant <paramref name="shift"/> costs the CPU no arithmetic.</summary>
    T this[int slot, int shift] { get; set; }

    /// <summary>A slot that differs from lane to lane by a whole <paramref name="shift"/>.</summary>
    T Gather(int slot, T shift);

    /// <summary>An entry of the table that all the problems of a batch share.</summary>
    T Shared(int row, int index);
}
