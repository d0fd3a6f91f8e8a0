using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Common;
using Hbl.Model;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Tracks;

/// <summary>The grid of a map, as flags give it or as the tracks suggest.</summary>
internal sealed record MapGrid(Flag? Bounds, Flag? Spacing, MixingLength Surface, MixingLength? Land)
{
    /// <summary>The degrees that a map reaches beyond the tracks.</summary>
    private const double Margin = 3;

    /// <summary>
    /// Bounds are suspect if they reach past the first of these latitudes on one side, and the second beyond the storms.
    /// </summary>
    private const double PolarLatitude = 55;
    private const double FarLatitudes = 45;

    private const double DefaultSpacing = 0.05;

    private const double MetresPerDegree = 111_195;

    /// <summary>Unless the spacing is given, it is widened to keep the map within this many points.</summary>
    public double MaxPoints { get; init; } = 4e6;

    /// <summary>The map within the bounds; null if they were not given.</summary>
    public PeakMap? Bounded(IReadOnlyList<double> heights) => Bounds is null ? null : Within(Parse(Bounds), heights);

    public PeakMap Around(StormInput tracks, IReadOnlyList<double> heights) => Within(Around(tracks), heights);

    public void WarnOfOddBounds(StormInput tracks, Terminal terminal)
    {
        if (Bounds is not null && Warning(Parse(Bounds), tracks) is { } warning)
            terminal.Warn($"--bounds is '{Bounds.Text}', {warning}; write south, north, west and east, as in 24,31,-86,-78");
    }

    private PeakMap Within(Box box, IReadOnlyList<double> heights)
    {
        if (HeightList.AsAxis(heights) is null)
            throw new UsageException("the heights of a map must rise or fall throughout; sort --heights, and give each once");
        double step = Spacing is null ? SpacingFor(box) : Degrees(Spacing);
        return UsageException.Guard(() =>
            new PeakMap(box.South, box.North, box.West, box.East, step, heights.Count) { Surface = Surface, LandSurface = Land }
        );
    }

    /// <summary>Signs that the edges were given in another order.</summary>
    private static string? Warning(Box box, StormInput tracks)
    {
        if (box.East < box.West && Width(box) is > 180 and < 360)
            return $"whose west lies east of its east, so the map goes {Width(box):0.#}° round the Earth";

        // West, south, east and north, the order of GIS tools, puts a longitude where a latitude should be.
        bool isLopsided = Math.Max(-box.South, box.North) > PolarLatitude && Math.Abs(box.North + box.South) > PolarLatitude / 2;
        if (!isLopsided)
            return null;
        var extent = TrackExtent.Of(tracks.Tracks);
        bool overshoots = box.South < extent.South - FarLatitudes || box.North > extent.North + FarLatitudes;
        return overshoots ? $"which gives latitudes from {box.South} to {box.North}, far from the storms'" : null;
    }

    private static double Width(Box box) => box.East > box.West ? box.East - box.West : box.East - box.West + 360;

    /// <summary>The default spacing, or for a large map the smallest multiple of it that keeps the points few enough.</summary>
    private double SpacingFor(Box box)
    {
        double min = Math.Sqrt(Math.Abs((box.North - box.South) * Width(box)) / MaxPoints);
        return DefaultSpacing * Math.Max(1, Math.Ceiling(min / DefaultSpacing));
    }

    private static double Degrees(Flag spacing)
    {
        if (NumberText.Read(spacing.Text, Dimension.Length) is { Problem: null, HasUnit: true } length)
            return length.Value / MetresPerDegree;
        return ValueList.Read(spacing.Name, spacing.Text, Dimension.Latitude).Value;
    }

    // Letters say which are which, so then the order may be any that has west before east.
    private static Box Parse(Flag bounds)
    {
        static bool EndsIn(string part, string letters) =>
            part is [.., var last] && letters.Contains(char.ToUpperInvariant(last));
        static double Edge(string part, Dimension dimension) => ValueList.Read("an edge in --bounds", part, dimension).Value;

        string[] parts = bounds.Text.Split(',', StringSplitOptions.TrimEntries);
        bool lettered = Array.TrueForAll(parts, part => EndsIn(part, "NSEW"));
        if (lettered)
            parts = [.. parts.OrderBy(part => EndsIn(part, "EW"))];
        if (parts is not [var south, var north, var west, var east])
            throw bounds.Error("it must be south, north, west and east, such as 24,31,-86,-78");

        var box = new Box(
            Edge(south, Dimension.Latitude),
            Edge(north, Dimension.Latitude),
            Edge(west, Dimension.Longitude),
            Edge(east, Dimension.Longitude)
        );
        return lettered && box.South > box.North ? box with { South = box.North, North = box.South } : box;
    }

    /// <summary>The map leaves out the widest stretch of longitude that no fix lies in.</summary>
    private static Box Around(StormInput tracks)
    {
        var extent = TrackExtent.Of(tracks.Tracks);
        int[] taken = extent.Longitudes;
        if (taken.Length == 0)
            throw new UsageException($"{tracks.Name} has no fix to place a map around: {tracks.Tracks.First().Problem}");

        int[] before = [taken[^1], .. taken[..^1]];
        var (gap, first) = taken.Zip(before, (degree, last) => ((degree - last + 359) % 360, degree)).Max();
        double west = gap > 2 * Margin ? Meridians.Wrap(first - Margin) : -180;
        double east = west + Math.Min(360, 360 - gap + 2 * Margin);
        double south = Math.Max(-90, Math.Floor(extent.South) - Margin);
        double north = Math.Min(90, Math.Ceiling(extent.North) + Margin);
        return new(south, north, west, east > 360 ? east - 360 : east);
    }
}
