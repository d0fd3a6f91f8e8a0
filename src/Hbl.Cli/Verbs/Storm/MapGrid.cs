using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The grid of a map, as flags give it or as the tracks suggest.</summary>
internal static class MapGrid
{
    private const double Margin = 3;
    private const double UsualSpacing = 0.05;
    private const double UsualMostPoints = 4e6;
    private const double MetresPerDegree = 111_195;

    public static PeakMap Read(string? bounds, string? spacing, TrackSource tracks, StormOptions options, MixingLength surface)
    {
        if (HeightList.AsAxis(options.Heights) is null)
            throw new UsageException("the heights of a map must rise or fall throughout; sort --heights, and give each once");
        var (south, north, west, east) = bounds is null ? Around(tracks) : Parse(bounds);
        double area = (north - south) * (east > west ? east - west : east - west + 360);
        double step =
            spacing is null ? UsualSpacing * Math.Max(1, Math.Ceiling(Math.Sqrt(Math.Abs(area) / UsualMostPoints) / UsualSpacing))
            : NumberText.Read(spacing, Dimension.Length) is { Problem: null, HasUnit: true } length
                ? length.Value / MetresPerDegree
            : ValueList.Read("--spacing", spacing, Dimension.Latitude).Value;
        return UsageException.Guard(() =>
            new PeakMap(south, north, west, east, step, options.Heights.Count) { Surface = surface }
        );
    }

    public static double[] Edges(PeakMap map) => [map.Latitudes[0], map.Latitudes[^1], map.Longitudes[0], map.Longitudes[^1]];

    // Letters say which are which, so then the order may be any that has west before east.
    private static (double, double, double, double) Parse(string bounds)
    {
        string[] parts = bounds.Split(',', StringSplitOptions.TrimEntries);
        if (parts.Length != 4)
        {
            throw new UsageException(
                $"--bounds is '{bounds}'; it must be south, north, west and east, such as 24N,31N,86W,78W or 24,31,-86,-78"
            );
        }

        bool lettered = Array.TrueForAll(parts, part => part is [.., var last] && "NSEW".Contains(char.ToUpperInvariant(last)));
        parts = lettered ? [.. parts.OrderBy(part => char.ToUpperInvariant(part[^1]) is 'E' or 'W')] : parts;
        double[] edges =
        [
            .. parts.Select(
                (part, index) =>
                    ValueList.Read("an edge in --bounds", part, index < 2 ? Dimension.Latitude : Dimension.Longitude).Value
            ),
        ];
        return lettered
            ? (Math.Min(edges[0], edges[1]), Math.Max(edges[0], edges[1]), edges[2], edges[3])
            : (edges[0], edges[1], edges[2], edges[3]);
    }

    /// <summary>The map leaves out the widest stretch of longitude that no fix lies in.</summary>
    private static (double, double, double, double) Around(TrackSource tracks)
    {
        int[] taken = [.. Enumerable.Range(0, 360).Where(degree => tracks.Longitudes[degree])];
        if (taken.Length == 0)
            throw new UsageException($"{tracks.Name} has no fix to place a map around: {tracks.Tracks.First().Problem}");
        var (gap, first) = taken
            .Select((degree, index) => ((degree - taken[(index + taken.Length - 1) % taken.Length] + 359) % 360, degree))
            .Max();
        double west = gap > 2 * Margin ? Math.IEEERemainder(first - Margin, 360) : -180;
        double width = Math.Min(360, 360 - gap + 2 * Margin);
        return (
            Math.Max(-90, Math.Floor(tracks.Latitudes.South) - Margin),
            Math.Min(90, Math.Ceiling(tracks.Latitudes.North) + Margin),
            west,
            west + width - (west + width > 360 ? 360 : 0)
        );
    }
}
