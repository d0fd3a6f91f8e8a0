using Hbl.Cli.Figures;
using Hbl.Storms;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The picture of a map: the peak wind at each height, with the tracks and the coasts.</summary>
internal static class MapPlot
{
    private const int MostHeights = 4,
        MostTracks = 30,
        MostCells = 1000;

    public static Figure Draw(MapFile file, TrackSource source)
    {
        var (map, edges) = (file.Map, MapGrid.Edges(file.Map));
        double half = map.Spacing / 2,
            middle = (edges[2] + edges[3]) / 2;
        Pen coast = new(Palette.Black) { IsThin = true },
            path = new(Palette.Blue) { IsThin = source.Count > 1 };
        Track[] tracks = source.Count <= MostTracks ? [.. source.Tracks] : [];
        Curve[] curves =
        [
            .. Coastlines.Within(edges[0], edges[1], edges[2], edges[3]).Select(line => new Curve("coast", coast, line)),
            .. tracks.Select(track => new Curve(track.Id, path, Unwrapped(track, middle))),
        ];

        int stride = (Math.Max(map.Latitudes.Count, map.Longitudes.Count) + MostCells - 1) / MostCells;
        Panel At(int height)
        {
            double[,] speeds = new double[
                (map.Latitudes.Count + stride - 1) / stride,
                (map.Longitudes.Count + stride - 1) / stride
            ];
            for (int row = 0; row < speeds.GetLength(0); row++)
            {
                for (int column = 0; column < speeds.GetLength(1); column++)
                    speeds[row, column] = map[height, row * stride, column * stride];
            }

            double aspect =
                (edges[3] - edges[2] + map.Spacing)
                * double.CosPi((edges[0] + edges[1]) / 360)
                / (edges[1] - edges[0] + map.Spacing);
            return new(
                $"Peak {StormFields.Period(file.Options)} wind at {file.Options.Heights[height]:G4} m",
                "Longitude (°E)",
                "Latitude (°N)",
                curves
            )
            {
                Shading = new(speeds, edges[2] - half, edges[3] + half, edges[0] - half, edges[1] + half, "m/s")
                {
                    Aspect = Math.Clamp(aspect, 0.25, 4),
                    Greatest = Greatest(map),
                },
            };
        }

        Panel[] panels =
        [
            .. Enumerable
                .Range(0, map.HeightCount)
                .Where(height => height % ((map.HeightCount + MostHeights - 1) / MostHeights) == 0)
                .Select(At),
        ];
        return new(panels, Math.Min(2, panels.Length))
        {
            Legend =
            [
                .. tracks.Take(1).Select(track => new Key(tracks.Length == 1 ? track.ToString() : "tracks", path)),
                new("coast (Natural Earth)", coast),
                new($"over {StormFields.Describe(map.Surface)} everywhere; no terrain", new(Palette.Black, Stroke.None)),
            ],
        };
    }

    private static double Greatest(PeakMap map)
    {
        float greatest = 0;
        foreach (float speed in map.Speeds)
            greatest = float.MaxNumber(greatest, speed);
        return greatest;
    }

    private static List<(double X, double Y)> Unwrapped(Track track, double middle)
    {
        List<(double X, double Y)> points = [];
        foreach (var fix in track.Fixes.OrderBy(fix => fix.Time))
        {
            points.Add(
                (
                    points.Count == 0 ? fix.Longitude : points[^1].X + Math.IEEERemainder(fix.Longitude - points[^1].X, 360),
                    fix.Latitude
                )
            );
        }

        double shift = points.Count == 0 ? 0 : 360 * Math.Round((middle - points.Average(point => point.X)) / 360);
        return points.ConvertAll(point => (point.X + shift, point.Y));
    }
}
