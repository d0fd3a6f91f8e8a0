using Hbl.Gpu.Kernels.Lanes;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>
/// Where a column's numbers lie: its outputs, the sampled winds, its state, its own grid if any, and then scratch.
/// </summary>
/// <param name="levels">The levels of the full grid.</param>
/// <param name="coarseLevels">The levels of the grid on which the work starts.</param>
/// <param name="holdsTop">Whether the wind at the top is the gradient wind.</param>
/// <param name="samples">How many winds between levels are asked for.</param>
/// <param name="keepsState">Whether the whole profile comes down.</param>
internal readonly struct ColumnLayout(int levels, int coarseLevels, bool holdsTop, int samples, bool keepsState)
{
    public readonly int Levels = levels;
    public readonly int CoarseLevels = coarseLevels;
    public readonly int HoldsTop = holdsTop ? 1 : 0;
    public readonly int Samples = samples;
    public readonly int Outputs = ColumnOutput.Samples.At(samples + (keepsState ? levels : 0));

    public int Inputs => ColumnInput.Count + Samples;

    /// <summary>The state: u and v of each level in turn.</summary>
    public PairSlots Wind => new(ColumnOutput.Samples.At(Samples));

    /// <summary>The first slot of an <see cref="IGridSource"/>.</summary>
    public int Grid => Wind.At(Levels);

    public int Aloft => AloftOf(Levels, HoldsTop != 0);

    /// <summary>The numbers in the rows of both grids.</summary>
    public int RowsLength => GridRow.Length * (Levels + CoarseLevels);

    /// <summary>
    /// The level at which the wind should be the gradient wind: the top, or a little under a top that holds it so.
    /// </summary>
    public static int AloftOf(int levels, bool holdsTop) => holdsTop ? (levels - 1) * 9 / 10 : levels - 1;

    public LaneGrid Full => new(Levels, HoldsTop, 0, Grid);

    public LaneGrid Coarse => new(CoarseLevels, HoldsTop, GridRow.Length * Levels, Grid);
}
