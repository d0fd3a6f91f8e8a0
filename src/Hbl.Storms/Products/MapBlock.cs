using System.Runtime.CompilerServices;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Products;

/// <summary>A rectangle of a map's points.</summary>
internal readonly record struct MapBlock(int Row, int Column, int Rows, int Columns)
{
    /// <summary>A map cut into squares, which are smaller at its far edges.</summary>
    public static List<MapBlock> Tiles(PeakMap map, int side)
    {
        int rows = map.Latitudes.Count;
        int columns = map.Longitudes.Count;
        List<MapBlock> tiles = [];
        for (int row = 0; row < rows; row += side)
        {
            for (int column = 0; column < columns; column += side)
                tiles.Add(new(row, column, Math.Min(side, rows - row), Math.Min(side, columns - column)));
        }

        return tiles;
    }

    /// <summary>How far its corners can be from its middle, in m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Radius(double spacing) =>
        0.5 * Math.Sqrt((Rows - 1) * (Rows - 1) + (Columns - 1) * (Columns - 1)) * spacing * GeoPoint.MetresPerDegree;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MapBlock Quarter(bool north, bool east)
    {
        int southern = (Rows + 1) / 2;
        int western = (Columns + 1) / 2;
        return new(
            north ? Row + southern : Row,
            east ? Column + western : Column,
            north ? Rows - southern : southern,
            east ? Columns - western : western
        );
    }
}
