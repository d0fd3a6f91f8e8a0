using Hbl.Common;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>The table that columns share on a device: the rows of both grids.</summary>
internal static class GridTable
{
    private static readonly Memo<Key, double[]> Known = new(Build);

    /// <param name="map">Null for columns that work out their own rows.</param>
    /// <param name="layout">The sizes of the grids.</param>
    public static double[] Of(HeightMap? map, ColumnLayout layout) => Known[new(map, layout.Levels, layout.CoarseLevels)];

    private static double[] Build(Key key)
    {
        var layout = new ColumnLayout(key.Levels, key.CoarseLevels, holdsTop: false, samples: 0, keepsState: false);
        double[] table = new double[layout.RowsLength];
        foreach (var grid in key.Map is null ? [] : (LaneGrid[])[layout.Full, layout.Coarse])
        {
            var rows = new GridRows(table, grid.Row(0), Grid.Of(key.Map!, grid.Levels));
            CompactScheme.Fill(rows);
            MarchScheme.Fill(rows);
        }

        return table;
    }

    private sealed record Key(HeightMap? Map, int Levels, int CoarseLevels);
}

/// <summary>The <see cref="GridRow"/>s of one grid within a table.</summary>
internal readonly struct GridRows(double[] table, int first, Grid grid)
{
    public Grid Grid => grid;

    public Span<double> this[int level] => table.AsSpan(first + GridRow.Length * level, GridRow.Length);
}
