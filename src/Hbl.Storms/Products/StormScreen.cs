using System.Runtime.CompilerServices;
using Hbl.Common;
using Hbl.Storms.Fields;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Products;

/// <summary>
/// Screens storms against the minimum speed so far in each patch of a map. Most storms of an archive cannot raise any point, and
/// this finds that out before their vortices are solved.
/// </summary>
internal sealed class StormScreen(PeakMap map, StormOptions options)
{
    private const int MaxPatches = 400;

    private MapBlock Whole => new(0, 0, map.Latitudes.Count, map.Longitudes.Count);

    /// <summary>Marks the ends of each interval in which the storm may raise a point; false if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MarkNeeded(Timeline timeline, bool[] needed)
    {
        bool hasMarked = false;
        var upperBounds = timeline.UpperBounds;
        foreach (var layer in MapLayer.Of(map, options))
        {
            // Most nodes fail against the whole map as one patch, so the finer patches are made only when one does not.
            Patch[] whole = [PatchOf(Whole, layer)];
            Patch[]? patches = null;
            for (int node = 0; node < needed.Length; node++)
            {
                var centre = timeline.Centres[node];
                double displacement = timeline.Displacements[node];
                if (!MayRaise(whole, upperBounds[node], layer.HeightSampler, centre, displacement))
                    continue;
                patches ??= Patches(layer);
                if (!MayRaise(patches, upperBounds[node], layer.HeightSampler, centre, displacement))
                    continue;
                timeline.MarkInterval(node, needed);
                hasMarked = true;
            }
        }

        return hasMarked;
    }

    /// <summary>Whether a centre is within range of a point. It does not depend on what the map holds.</summary>
    public bool IsReached(Timeline timeline)
    {
        var middle = MiddleOf(Whole);
        double reach = options.Range + Whole.Radius(map.Spacing);
        return Array.Exists(timeline.Centres, centre => middle.From(centre).Radius <= reach && IsInRange(centre));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayRaise(
        ReadOnlySpan<Patch> rising,
        in WindUpperBound upperBound,
        HeightSampler sampler,
        in GeoPoint centre,
        double displacement
    )
    {
        double peak = sampler.MaxBeyond(upperBound, 0);
        foreach (ref readonly var patch in rising)
        {
            if (patch.Threshold > peak)
                return false;
            double nearest = patch.Middle.From(centre).Radius - patch.Radius - displacement;
            if (nearest <= options.Range && patch.Threshold <= sampler.MaxBeyond(upperBound, nearest))
                return true;
        }

        return false;
    }

    /// <summary>The nearest point lies in the nearest column, at the latitude where that meridian passes closest.</summary>
    private bool IsInRange(GeoPoint centre)
    {
        double middle = (map.Longitudes[0] + map.Longitudes[^1]) / 2;
        double longitude = Meridians.Unwrap(centre.Longitude, middle);
        double column = Nearest(map.Longitudes, longitude);
        double closest = double.Atan2Pi(
            double.SinPi(centre.Latitude / 180),
            double.CosPi(centre.Latitude / 180) * double.CosPi((column - longitude) / 180)
        );
        return new GeoPoint(Nearest(map.Latitudes, 180 * closest), column).From(centre).Radius <= options.Range;
    }

    private double Nearest(IReadOnlyList<double> axis, double degrees) =>
        axis[(int)Math.Clamp(Math.Round((degrees - axis[0]) / map.Spacing), 0, axis.Count - 1)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Patch[] Patches(MapLayer layer)
    {
        int side = (int)Math.Ceiling(Math.Sqrt((double)map.Latitudes.Count * map.Longitudes.Count / MaxPatches));
        var found = MapBlock.Tiles(map, side).ConvertAll(block => PatchOf(block, layer));
        found.Sort((a, b) => a.Threshold.CompareTo(b.Threshold));
        return [.. found];
    }

    private Patch PatchOf(MapBlock block, MapLayer layer) =>
        new(MiddleOf(block), block.Radius(map.Spacing), layer.Minimum(block));

    private GeoPoint MiddleOf(MapBlock block)
    {
        double latitude = (map.Latitudes[block.Row] + map.Latitudes[block.Row + block.Rows - 1]) / 2;
        double longitude = (map.Longitudes[block.Column] + map.Longitudes[block.Column + block.Columns - 1]) / 2;
        return new(latitude, longitude);
    }

    private readonly record struct Patch(GeoPoint Middle, double Radius, float Threshold);
}
