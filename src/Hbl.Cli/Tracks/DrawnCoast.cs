using Hbl.Common;
using Hbl.Storms;

namespace Hbl.Cli.Tracks;

/// <summary>The coast as a picture shows it: clipped to a box, and thinned to the picture's resolution.</summary>
internal static class DrawnCoast
{
    /// <summary>In degrees: longer than any edge, so that a line does not stop short of the frame.</summary>
    private const double Margin = 2;

    /// <summary>Vertices closer than this fraction of the box cannot be told apart.</summary>
    private const double Resolution = 1.0 / 700;

    public static List<List<(double X, double Y)>> Within(Box box)
    {
        var near = box.Widened(Margin);
        double minStep = Resolution * Math.Max(box.East - box.West, box.North - box.South);
        List<List<(double X, double Y)>> lines = [];
        foreach (var ring in Coastline.Rings())
        {
            List<(double X, double Y)>? line = null;
            foreach (var (index, (latitude, east)) in ring.Index())
            {
                double longitude = Meridians.Unwrap(east, box.MiddleLongitude);
                if (!near.Contains(latitude, longitude))
                {
                    line = null;
                }
                else if (line is null || Math.Abs(longitude - line[^1].X) >= 180)
                {
                    line = [(longitude, latitude)];
                    lines.Add(line);
                }
                else if (index == ring.Count - 1 || double.Hypot(longitude - line[^1].X, latitude - line[^1].Y) >= minStep)
                {
                    line.Add((longitude, latitude));
                }
            }
        }

        return lines.FindAll(line => line.Count > 2);
    }
}
