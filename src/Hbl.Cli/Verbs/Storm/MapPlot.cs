using Hbl.Cli.Figures;
using Hbl.Storms;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The picture of a map: the peak wind at each height, with the tracks and the coasts.</summary>
internal static class MapPlot
{
    private const int MostHeights = 4;
    private const int MostTracks = 30;
    private const int MostCells = 1000;

    /// <summary>A map is stretched rather than drawn thinner than this.</summary>
    private const double MostAspect = 4;

    public static Figure Draw(MapFile file, TrackSource source)
    {
        var map = file.Map;
        var box = Box.Of(map);
        var coast = new Pen(Palette.Black) { IsThin = true };
        var path = new Pen(Palette.Blue) { IsThin = source.Count > 1 };
        Track[] tracks = source.Count <= MostTracks ? [.. source.Tracks] : [];
        Curve[] curves =
        [
            .. Coastlines.Within(box).Select(line => new Curve("coast", coast, line)),
            .. tracks.Select(track => new Curve(track.Id, path, Unwrapped(track, box.MiddleLongitude))),
        ];

        Panel At(int height)
        {
            string title = $"Peak {StormFields.Brief(file.Options)} at {file.Options.Heights[height]:0.##} m";
            return new(title, "Longitude (°E)", "Latitude (°N)", curves) { Shading = Shade(map, height) };
        }

        var panels = Enumerable.Range(0, map.HeightCount).ToList().AtMost(MostHeights).ConvertAll(At);
        return new(panels, Math.Min(2, panels.Count))
        {
            Legend =
            [
                .. tracks.Take(1).Select(track => new Key(tracks.Length == 1 ? track.ToString() : "tracks", path)),
                new("coast (Natural Earth)", coast),
                new($"over {StormFields.Describe(map.Surface)} everywhere; no terrain", new(Palette.Black, Stroke.None)),
            ],
        };
    }

    private static Shading Shade(PeakMap map, int height)
    {
        int stride = Thinning.Stride(Math.Max(map.Latitudes.Count, map.Longitudes.Count), MostCells);
        int rows = (map.Latitudes.Count + stride - 1) / stride;
        int columns = (map.Longitudes.Count + stride - 1) / stride;
        double[,] speeds = new double[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
                speeds[row, column] = map[height, row * stride, column * stride];
        }

        var edges = Box.Of(map).Widened(map.Spacing / 2);
        double middleLatitude = (edges.South + edges.North) / 2;
        double aspect = (edges.East - edges.West) * double.CosPi(middleLatitude / 180) / (edges.North - edges.South);
        return new(speeds, edges.West, edges.East, edges.South, edges.North, "m/s")
        {
            Aspect = Math.Clamp(aspect, 1 / MostAspect, MostAspect),
            Greatest = Greatest(map),
        };
    }

    private static double Greatest(PeakMap map)
    {
        float greatest = 0;
        foreach (float speed in map.Speeds)
            greatest = float.MaxNumber(greatest, speed);
        return greatest;
    }

    /// <summary>A track without jumps at the dateline, moved by whole turns to lie nearest a longitude.</summary>
    private static List<(double X, double Y)> Unwrapped(Track track, double middle)
    {
        if (track.Fixes.Count == 0)
            return [];
        var fixes = track.Fixes.OrderBy(fix => fix.Time).ToList();
        List<(double X, double Y)> points = [];
        double longitude = fixes[0].Longitude;
        foreach (var fix in fixes)
        {
            longitude += Math.IEEERemainder(fix.Longitude - longitude, 360);
            points.Add((longitude, fix.Latitude));
        }

        double shift = 360 * Math.Round((middle - points.Average(point => point.X)) / 360);
        return points.ConvertAll(point => (point.X + shift, point.Y));
    }
}
