using Hbl.Common;

namespace Hbl.Model.Grids;

/// <summary>The levels of a height map. Columns that share a viscosity profile share one.</summary>
internal sealed class Grid
{
    private static readonly Memo<Key, Grid> Known = new(key => new(key.Map, key.Points));

    private Grid(HeightMap map, int points)
    {
        Map = map;
        Spacing = 1.0 / (points - 1);
        Levels = new Metric[points];
        for (int level = 0; level < points; level++)
            Levels[level] = map.At(level / (points - 1.0));
    }

    public HeightMap Map { get; }

    /// <summary>The step in s between levels.</summary>
    public double Spacing { get; }

    public Metric[] Levels { get; }

    public int Count => Levels.Length;

    public static Grid Of(HeightMap map, int points) => Known[new(map, points)];

    private sealed record Key(HeightMap Map, int Points);
}
