using Hbl.Gpu.Kernels.Lanes;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>Where a column's numbers lie: its outputs, the sampled winds, its state, its own grid if any, and then scratch.</summary>
/// <param name="levels">The levels of the full grid.</param>
/// <param name="coarseLevels">The levels of the grid on which the work starts.</param>
/// <param name="holdsTop">Whether the wind at the top is the gradient wind.</param>
/// <param name="samples">How many winds between levels are asked for.</param>
/// <param name="keepsState">Whether the whole profile comes down.</param>
internal readonly struct ColumnLayout(int levels, int coarseLevels, bool holdsTop, int samples, bool keepsState)
{
    /// <summary>The coarse levels that are interpolated to each level.</summary>
    public const int Parents = 6;

    public readonly int Levels = levels,
        CoarseLevels = coarseLevels,
        HoldsTop = holdsTop ? 1 : 0,
        Samples = samples,
        Outputs = ColumnOutput.Sample(samples) + (keepsState ? 2 * levels : 0);

    public int Inputs => ColumnInput.Count + Samples;

    /// <summary>The state: u and v of each level in turn.</summary>
    public int Wind => ColumnOutput.Sample(Samples);

    /// <summary>The first slot of an <see cref="IGridSource"/>.</summary>
    public int Grid => Wind + 2 * Levels;

    public int Aloft => AloftOf(Levels, HoldsTop != 0);

    /// <summary>The numbers in the rows of both grids. In the shared table, the weights of the parents follow them.</summary>
    public int RowsLength => GridRow.Length * (Levels + CoarseLevels);

    public int TableLength => ParentWeights(Levels);

    /// <summary>The level at which the wind should be the gradient wind: the top, or a little under a top that holds it so.</summary>
    public static int AloftOf(int levels, bool holdsTop) => holdsTop ? (levels - 1) * 9 / 10 : levels - 1;

    public int ParentWeights(int level) => RowsLength + Parents * level;

    [MethodImpl(AggressiveInlining)]
    public int FirstParent(int level) => GridRow.Within(level * (CoarseLevels - 1) / (Levels - 1) - 2, CoarseLevels - Parents);

    public LaneGrid Full(int wind, int rows) => new(Levels, HoldsTop, 0, Grid, wind, rows);

    public LaneGrid Coarse(int wind, int rows) => new(CoarseLevels, HoldsTop, GridRow.Length * Levels, Grid, wind, rows);
}

/// <summary>One of a column's two grids, with the slots of its state and of its <see cref="BlockRows"/>.</summary>
internal readonly struct LaneGrid(int levels, int holdsTop, int firstRow, int source, int wind, int rows)
{
    public readonly int Levels = levels,
        HoldsTop = holdsTop,
        Source = source,
        Wind = wind,
        Rows = rows;
    private readonly int firstRow = firstRow;

    /// <summary>Where a level's <see cref="GridRow"/> starts.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Row(int level) => firstRow + GridRow.Length * level;
}
