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
    private readonly Turbulence turbulence = new(options.Heights[index], surface);

    /// <summary>The place of 10 m among the <see cref="SweptHeights"/>.</summary>
    private readonly int surfaceIndex = options.Heights.Count;

    private readonly double gain = WindCeiling.Gain(options.Heights[index], surface);
    private readonly double surfaceGain = WindCeiling.Gain(Lowest, surface);

    public double Height { get; } = options.Heights[index];

    public bool IsGust { get; } = options.Averaging == Averaging.ThreeSeconds;

    /// <summary>The heights to solve for: those that were asked for, and then 10 m if the turbulence is needed.</summary>
    public static double[] SweptHeights(StormOptions options)
    {
        double[] own = [.. options.Heights.Select(height => Math.Max(height, Lowest))];
        return options.Turbulence || options.Averaging == Averaging.ThreeSeconds ? [.. own, Lowest] : own;
    }

    /// <summary>A gust has the direction of the mean wind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double East, double North) Wind(Moment moment, in Polar where) =>
        IsGust ? Gust(moment, where) : ScaledMean(moment, where, factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Speed(Moment moment, in Polar where) => Length(Wind(moment, where));

    /// <summary>σ over the 10-minute mean, whatever the averaging period.</summary>
    public double Intensity(Moment moment, in Polar where) => Deviation(moment, where) / Length(ScaledMean(moment, where, 1));

    /// <summary>A speed that the wind does not pass, at a radius or beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GreatestBeyond(Moment moment, double radius)
    {
        double mean = moment.GreatestBeyond(radius, index);
        return IsGust ? GreatestGust(mean, moment.GreatestBeyond(radius, surfaceIndex)) : factor * mean;
    }

    /// <summary>The same, from what is known before any vortex is solved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GreatestBeyond(in WindCeiling ceiling, double radius)
    {
        double mean = ceiling.Beyond(radius, gain);
        return IsGust ? GreatestGust(mean, ceiling.Beyond(radius, surfaceGain)) : factor * mean;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Length((double East, double North) wind) => Math.Sqrt(wind.East * wind.East + wind.North * wind.North);

    /// <summary>Below 10 m the logarithmic law applies to the whole wind, motion and all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double East, double North) ScaledMean(Moment moment, in Polar where, double scale)
    {
        var (east, north) = moment.Wind(where, index, out double ownSquared);
        if (Height < Lowest)
            scale *= surface.ShareBelow(Height, Math.Sqrt(ownSquared));
        return (scale * east, scale * north);
    }

    private (double East, double North) Gust(Moment moment, in Polar where)
    {
        var mean = ScaledMean(moment, where, 1);
        double speed = Length(mean);
        double gustFactor = speed > 0 ? turbulence.Gust(speed, Deviation(moment, where)) / speed : 1;
        return (gustFactor * mean.East, gustFactor * mean.North);
    }

    private double Deviation(Moment moment, in Polar where) =>
        turbulence.Deviation(Length(moment.Wind(where, surfaceIndex, out _)), where.SinLatitude);

    private double GreatestGust(double mean, double surfaceSpeed) =>
        turbulence.Gust(mean, turbulence.GreatestDeviation(surfaceSpeed));
}
