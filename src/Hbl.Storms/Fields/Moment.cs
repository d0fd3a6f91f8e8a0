using System.Runtime.CompilerServices;
using Hbl.Model;
using Hbl.Model.Grids;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>A storm's wind at one time. Between two sweeps it is their blend, taken at the same multiple of Rm.</summary>
internal sealed class Moment(Quadrants before, Quadrants after, double share, int hemisphere)
{
    public StormShape Shape { get; } = share == 0 ? before.Shape : before.Shape.Towards(after.Shape, share);

    public double Time { get; init; }

    public Place Centre { get; init; }

    /// <summary>
    /// In a search for the peak, the distance from the centre beyond which the moments around it are close enough without it.
    /// </summary>
    public double Reach { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// The wind at one of the sweeps' heights, with the motion: all of it within the RMW, and RMW/r of it outside.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double East, double North) Wind(in Polar where, int height, out double ownSquared)
    {
        double coordinate = RingGrid.Coordinate(where.Radius, Shape.PeakRadius);
        double carried = Shape.Rmw / Math.Max(where.Radius, Shape.Rmw);
        var (radial, tangential) = before.At(coordinate, where, height);
        if (share > 0)
        {
            var later = after.At(coordinate, where, height);
            radial = radial + share * (later.Radial - radial);
            tangential = tangential + share * (later.Tangential - tangential);
        }

        ownSquared = radial * radial + tangential * tangential;
        tangential *= hemisphere;
        return (
            radial * where.East - tangential * where.North + carried * Shape.Motion.East,
            radial * where.North + tangential * where.East + carried * Shape.Motion.North
        );
    }

    public double Speed(in Polar where)
    {
        var (east, north) = Wind(where, 0, out _);
        return Math.Sqrt(east * east + north * north);
    }

    public WindFlags FlagsAt(double radius) =>
        Shape.Flags | (radius < 1.5 * Shape.Rmw ? WindFlags.Core : 0) | (radius > 300e3 ? WindFlags.Far : 0);
}

/// <summary>One of the heights that were asked for, over a surface, in the averaging period that was asked for.</summary>
internal sealed class Probe(StormOptions options, int index, MixingLength surface)
{
    /// <summary>
    /// The 10-minute mean over the highest 1-minute mean, at 10 m over the sea (Harper, Kepert and Ginger 2010).
    /// </summary>
    public const double MeanShare = 0.93;

    /// <summary>The lowest level of a vortex, in m.</summary>
    public const double Lowest = 10;

    private readonly double factor = options.Averaging == Averaging.OneMinute ? 1 / MeanShare : 1;

    public double Height { get; } = options.Heights[index];

    /// <summary>Below 10 m the logarithmic law applies to the whole wind, motion and all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double East, double North) Wind(Moment moment, in Polar where)
    {
        var (east, north) = moment.Wind(where, index, out double ownSquared);
        double scale = Height < Lowest ? factor * surface.ShareBelow(Height, Math.Sqrt(ownSquared)) : factor;
        return (scale * east, scale * north);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Speed(Moment moment, in Polar where)
    {
        var (east, north) = Wind(moment, where);
        return Math.Sqrt(east * east + north * north);
    }
}
