using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>One of a column's two grids.</summary>
/// <param name="levels">Its levels.</param>
/// <param name="holdsTop">1 if the wind at the top is the gradient wind.</param>
/// <param name="firstRow">Where its rows start among those of both grids.</param>
/// <param name="source">The first slot of the <see cref="IGridSource"/>.</param>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct LaneGrid(int levels, int holdsTop, int firstRow, int source)
{
    public readonly int Levels = levels;
    public readonly int Source = source;
    private readonly int holdsTop = holdsTop;
    private readonly int firstRow = firstRow;

    public bool HoldsTop => holdsTop != 0;

    /// <summary>Where a level's <see cref="GridRow"/> starts.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Row(int level) => firstRow + GridRow.Length * level;
}

/// <summary>One level's <see cref="GridRow"/>, wherever it is kept.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct GridLevel<TGrid, TLanes, T>(LaneView<TLanes, T> lanes, LaneGrid grid, int level)
    where TGrid : struct, IGridSource
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    private readonly int source = grid.Source;
    private readonly int row = grid.Row(level);

    public T this[int entry]
    {
        [MethodImpl(AggressiveInlining)]
        get => TGrid.Weight(lanes, source, row, entry);
    }
}
