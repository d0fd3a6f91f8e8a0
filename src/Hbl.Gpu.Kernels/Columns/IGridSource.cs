using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>Where a column's <see cref="GridRow"/>s come from.</summary>
internal interface IGridSource
{
    /// <summary>The slots that it needs in each column.</summary>
    static abstract int Slots(ColumnLayout layout);

    static abstract void Prepare<TLanes, T>(LaneView<TLanes, T> lanes, ColumnLayout layout, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>;

    static abstract T Weight<TLanes, T>(LaneView<TLanes, T> lanes, int source, int row, int index)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>;
}

/// <summary>Rows from the shared table, which the host makes once for all the columns with one viscosity profile.</summary>
internal readonly struct SharedGrid : IGridSource
{
    public static int Slots(ColumnLayout layout) => 0;

    [MethodImpl(AggressiveInlining)]
    public static void Prepare<TLanes, T>(LaneView<TLanes, T> lanes, ColumnLayout layout, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        // The table is the whole grid.
    }

    [MethodImpl(AggressiveInlining)]
    public static T Weight<TLanes, T>(LaneView<TLanes, T> lanes, int source, int row, int index)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => lanes.Shared(row, index);
}
