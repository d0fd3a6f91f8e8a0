using Hbl.Cli.Figures;
using Hbl.Cli.Tracks;
using Hbl.Common;
using Hbl.Storms;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The picture of a map: the peak wind at each height, with the tracks and the coasts.</summary>
internal static class MapPlot
{
    private const int MaxHeights = 4;
    private const int MaxTracks = 30;

    public static Figure Draw(MapFile file, StormInput source)
    {
        var map = file.Map;
        var figure = new MapFigure(map);
        var path = new Pen(Palette.Blue) { IsThin = source.Count > 1 };
        Track[] tracks = source.Count <= MaxTracks ? [.. source.Tracks] : [];
        var curves = Array.ConvertAll(tracks, track => new Curve(track.Id, path, Unwrapped(track, Box.Of(map).MiddleLongitude)));
        double max = Max(map);

        Panel At(int height)
        {
            string title = $"Peak {WindLabels.Brief(file.Options)} at {file.Options.Heights[height]:0.##} m";
            return figure.Panel(title, (row, column) => map[height, row, column], max, curves);
        }

        var panels = Enumerable.Range(0, map.HeightCount).ToList().AtMost(MaxHeights).ConvertAll(At);
        var ofTracks = tracks.Take(1).Select(track => new Key(tracks.Length == 1 ? track.ToString() : "tracks", path));
        return new(panels, MapFigure.Across(panels)) { Legend = [.. ofTracks, .. figure.Legend] };
    }

    private static double Max(PeakMap map)
    {
        float max = 0;
        foreach (float speed in map.Speeds)
            max = float.MaxNumber(max, speed);
        return max;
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
            longitude = Meridians.Unwrap(fix.Longitude, longitude);
            points.Add((longitude, fix.Latitude));
        }

        double shift = 360 * Math.Round((middle - points.Average(point => point.X)) / 360);
        return points.ConvertAll(point => (point.X + shift, point.Y));
    }
}
