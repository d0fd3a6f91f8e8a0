using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>
/// Rows that each column with the quartic K works out from its own roughness, so that none has to share a grid.
/// </summary>
internal readonly struct QuarticGrid : IGridSource
{
    /// <summary>The rows follow one slot, which holds the roughness that they were made for.</summary>
    private const int FirstRow = 1;

    public static int Slots(ColumnLayout layout) => FirstRow + layout.RowsLength;

    [MethodImpl(AggressiveInlining)]
    public static void Prepare<TLanes, T>(LaneView<TLanes, T> lanes, ColumnLayout layout, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T roughness = lanes[ScaledInput.Roughness];
        var differs = !T.Equal(roughness, lanes[layout.Grid]);
        if (entry == Entry.Next && !differs.Any)
            return;
        lanes[layout.Grid] = roughness;

        // As a loop, the filling is compiled once for a GPU.
        for (int pass = 0; pass < 2; pass++)
        {
            var grid = pass == 0 ? layout.Full : layout.Coarse;
            QuarticRows<TLanes, T>.Fill(lanes, grid.Source + FirstRow + grid.Row(0), grid.Levels);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static T Weight<TLanes, T>(LaneView<TLanes, T> lanes, int source, int row, int index)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => lanes[source + row, FirstRow + index];
}
