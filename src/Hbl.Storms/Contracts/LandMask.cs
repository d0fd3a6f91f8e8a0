using System.Runtime.CompilerServices;

namespace Hbl.Storms;

/// <summary>
/// Finds which points of a map are on land, by the even-odd rule along each meridian: the North Pole is at sea, and every
/// crossing of the <see cref="Coastline"/> on the way south changes sea to land or land to sea.
/// </summary>
internal sealed class LandMask
{
    private readonly double south;
    private readonly double west;
    private readonly double spacing;
    private readonly int rows;
    private readonly int columns;
    private readonly bool[] points;

    private LandMask(PeakMap map)
    {
        south = map.Latitudes[0];
        west = map.Longitudes[0];
        spacing = map.Spacing;
        rows = map.Latitudes.Count;
        columns = map.Longitudes.Count;
        points = new bool[rows * columns];
    }

    /// <summary>Whether each point is on land, by latitude and then longitude.</summary>
    public static bool[] Of(PeakMap map)
    {
        var mask = new LandMask(map);
        foreach (var ring in Coastline.Rings())
            mask.MarkCrossings(ring);
        for (int point = mask.points.Length - mask.columns - 1; point >= 0; point--)
            mask.points[point] ^= mask.points[point + mask.columns];
        return mask.points;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkCrossings(IReadOnlyList<(double Latitude, double Longitude)> ring)
    {
        var from = VertexAt(ring[0]);
        for (int index = 1; index < ring.Count; index++)
        {
            var to = VertexAt(ring[index]);
            double eastward = to.Offset - from.Offset;
            bool wraps = Math.Abs(eastward) > 180;
            var (western, eastern) = (eastward > 0) != wraps ? (from, to) : (to, from);
            if (wraps)
            {
                MarkEdge(western, eastern with { Offset = eastern.Offset + 360, NextColumn = columns });
                MarkEdge(western with { Offset = western.Offset - 360, NextColumn = 0 }, eastern);
            }
            else
            {
                MarkEdge(western, eastern);
            }

            from = to;
        }
    }

    /// <summary>Toggles, in each column that an edge crosses, the first point south of the crossing.</summary>
    private void MarkEdge(Vertex western, Vertex eastern)
    {
        for (int column = western.NextColumn; column < eastern.NextColumn; column++)
        {
            double fraction = (column * spacing - western.Offset) / (eastern.Offset - western.Offset);
            double latitude = double.Lerp(western.Latitude, eastern.Latitude, double.IsFinite(fraction) ? fraction : 0);
            int row = (int)Math.Min(rows - 1, Math.Floor((latitude - south) / spacing));
            if (row >= 0)
                points[row * columns + column] ^= true;
        }
    }

    private Vertex VertexAt((double Latitude, double Longitude) position)
    {
        double offset = position.Longitude - west;
        offset -= 360 * Math.Floor(offset / 360);
        return new(position.Latitude, offset, (int)Math.Min(columns, Math.Ceiling(offset / spacing)));
    }

    /// <param name="Latitude">In degrees.</param>
    /// <param name="Offset">Degrees east of the map's first column, from 0 to 360.</param>
    /// <param name="NextColumn">
    /// The first column that is not west of it. Both its edges share this, so none is crossed twice.
    /// </param>
    private readonly record struct Vertex(double Latitude, double Offset, int NextColumn);
}
