using System.Runtime.CompilerServices;
using Hbl.Model;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>One of the heights that were asked for, over a surface, in the averaging period that was asked for.</summary>
internal sealed class Probe(StormOptions options, int index, MixingLength surface)
{
    /// <summary>The lowest level of a vortex, in m.</summary>
    public const double Lowest = 10;

    private readonly double factor = MeanWinds.Factor(options.Averaging);

    public double Height { get; } = options.Heights[index];

    /// <summary>Below 10 m the logarithmic law applies to the whole wind, motion and all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double East, double North) Wind(Moment moment, in Polar where)
    {
        var (east, north) = moment.Wind(where, index, out double ownSquared);
        double scale = Height < Lowest ? factor * surface.ShareBelow(Height, Math.Sqrt(ownSquared)) : factor;
        return (scale * east, scale * north);
    }

    /// <summary>A speed that the wind does not pass, at a radius or beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GreatestBeyond(Moment moment, double radius) => factor * moment.GreatestBeyond(radius, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Speed(Moment moment, in Polar where)
    {
        var (east, north) = Wind(moment, where);
        return Math.Sqrt(east * east + north * north);
    }
}
