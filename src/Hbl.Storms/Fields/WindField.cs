using System.Runtime.CompilerServices;
using Hbl.Model.Grids;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>A storm's wind field at one time. Between two nodes it is their blend, taken at the same multiple of Rm.</summary>
internal sealed class WindField(Quadrants before, Quadrants after, double fraction, int hemisphere)
{
    private const double CoreRmws = 1.5;
    private const double FarRadius = 300e3;

    public StormShape Shape { get; } = fraction == 0 ? before.Shape : before.Shape.Towards(after.Shape, fraction);

    public double Time { get; init; }

    public GeoPoint Centre { get; init; }

    /// <summary>
    /// In a search for the peak, the distance from the centre beyond which the neighbouring samples suffice without it.
    /// </summary>
    public double Reach { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// The wind at one of the solved heights, with the motion: all of it within the RMW, and RMW/r of it outside.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double East, double North) Wind(in Polar where, int height, out double ownSquared)
    {
        double coordinate = RingGrid.Coordinate(where.Radius, Shape.PeakRadius);
        double carried = Shape.Rmw / Math.Max(where.Radius, Shape.Rmw);
        var (radial, tangential) = before.At(coordinate, where, height);
        if (fraction > 0)
        {
            var later = after.At(coordinate, where, height);
            radial = radial + fraction * (later.Radial - radial);
            tangential = tangential + fraction * (later.Tangential - tangential);
        }

        ownSquared = radial * radial + tangential * tangential;
        tangential *= hemisphere;
        return (
            radial * where.East - tangential * where.North + carried * Shape.Motion.East,
            radial * where.North + tangential * where.East + carried * Shape.Motion.North
        );
    }

    /// <summary>An upper bound on the speed at one of the solved heights, at a radius and beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MaxBeyond(double radius, int height)
    {
        double coordinate = radius > Shape.Rmw ? RingGrid.Coordinate(radius, Shape.PeakRadius) : 0;
        double own = before.MaxBeyond(coordinate, height);
        own += fraction * (after.MaxBeyond(coordinate, height) - own);
        var (east, north) = Shape.Motion;
        return own + Math.Sqrt(east * east + north * north) * Shape.Rmw / Math.Max(radius, Shape.Rmw);
    }

    public double Speed(in Polar where)
    {
        var (east, north) = Wind(where, 0, out _);
        return Math.Sqrt(east * east + north * north);
    }

    public WindFlags FlagsAt(double radius)
    {
        var flags = Shape.Flags;
        if (radius < CoreRmws * Shape.Rmw)
            flags |= WindFlags.Core;
        if (radius > FarRadius)
            flags |= WindFlags.Far;
        return flags;
    }
}
