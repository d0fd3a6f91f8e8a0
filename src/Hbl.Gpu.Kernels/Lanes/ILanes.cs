using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Lanes;

/// <summary>
/// The memory of problems that are solved side by side: a CPU vector with a lane each, or a GPU thread with one. A problem's
/// numbers lie in slots, as its <see cref="LaneShape"/> says.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, IReal<T>
{
    T this[int slot, int shift = 0] { get; set; }

    /// <summary>A slot that differs from lane to lane by a whole <paramref name="shift"/>.</summary>
    T Gather(int slot, T shift);

    /// <summary>An entry of the table that all the problems of a batch share.</summary>
    T Shared(int row, int index);
}

internal static class LaneAccess<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Load(TLanes lanes, int slot) => new(lanes[slot], lanes[slot, 1]);

    [MethodImpl(AggressiveInlining)]
    public static void Store(TLanes lanes, int slot, Pair<T> value)
    {
        lanes[slot] = value.U;
        lanes[slot, 1] = value.V;
    }

    /// <summary>Sets a slot in the lanes of a mask alone.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Update(TLanes lanes, int slot, T when, T value) => lanes[slot] = T.Select(when, value, lanes[slot]);

    /// <summary>The mask of the problems that have no outcome yet.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Running(TLanes lanes) => lanes[LaneShape.Outcome] < 0.5;

    [MethodImpl(AggressiveInlining)]
    public static void End(TLanes lanes, T when, Outcome outcome) =>
        Update(lanes, LaneShape.Outcome, when & Running(lanes), T.Of((int)outcome));

    [MethodImpl(AggressiveOptimization)]
    public static void Clear(TLanes lanes, int first, int count)
    {
        for (int slot = first; slot < first + count; slot++)
            lanes[slot] = 0;
    }
}
