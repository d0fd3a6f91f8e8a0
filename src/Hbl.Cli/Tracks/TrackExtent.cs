using Hbl.Storms;

namespace Hbl.Cli.Tracks;

/// <summary>How far some tracks range.</summary>
/// <param name="South">The least latitude of a fix.</param>
/// <param name="North">The greatest.</param>
/// <param name="Longitudes">The whole degrees east of Greenwich, from 0 to 359, in which a fix lies.</param>
internal sealed record TrackExtent(double South, double North, int[] Longitudes)
{
    public static TrackExtent Of(IEnumerable<Track> tracks)
    {
        double south = 90;
        double north = -90;
        HashSet<int> longitudes = [];
        foreach (var fix in tracks.SelectMany(track => track.Fixes))
        {
            south = Math.Min(south, fix.Latitude);
            north = Math.Max(north, fix.Latitude);
            longitudes.Add((int)Math.Floor(fix.Longitude + 360) % 360);
        }

        return new(south, north, [.. longitudes.Order()]);
    }
}
