using System.Runtime.CompilerServices;
using Hbl.Model;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>Turns a storm's mean wind over the sea into the speed for one height, surface and averaging period.</summary>
internal sealed class HeightSampler
{
    /// <summary>The lowest level of a vortex, m.</summary>
    public const double Lowest = 10;

    private const double GustSeconds = 3;
    private const double SustainedSeconds = 60;

    private readonly int index;

    /// <summary>The index of 10 m among the <see cref="SolvedHeights"/>.</summary>
    private readonly int surfaceIndex;

    private readonly Averaging averaging;
    private readonly double meanFactor;
    private readonly double terrainFactor;
    private readonly double surfaceTerrainFactor;
    private readonly Turbulence turbulence;
    private readonly Turbulence seaTurbulence;
    private readonly double gain;
    private readonly double surfaceGain = WindUpperBound.Gain(Lowest);

    public HeightSampler(StormOptions options, int index, MixingLength surface)
    {
        this.index = index;
        surfaceIndex = options.Heights.Count;
        Height = options.Heights[index];
        averaging = options.Averaging;
        meanFactor = MeanWinds.Factor(averaging);
        terrainFactor = TerrainFactor.At(Height, surface);
        surfaceTerrainFactor = TerrainFactor.At(Lowest, surface);
        double seconds = averaging == Averaging.OneMinute ? SustainedSeconds : GustSeconds;
        turbulence = new(Height, surface, seconds);
        seaTurbulence = new(Height, MixingLength.Sea, seconds);
        gain = WindUpperBound.Gain(Height);
        bool isSustainedOverLand = averaging == Averaging.OneMinute && surface.Roughness is not null;
        HasGustFactor = averaging == Averaging.ThreeSeconds || isSustainedOverLand;
    }

    public double Height { get; }

    /// <summary>Whether the speed depends on the turbulence, and is not just a multiple of the sea's mean.</summary>
    public bool HasGustFactor { get; }

    /// <summary>The heights to solve for: those that were asked for, and then 10 m if the turbulence may be needed.</summary>
    public static double[] SolvedHeights(StormOptions options)
    {
        double[] own = [.. options.Heights.Select(height => Math.Max(height, Lowest))];
        return options.Turbulence || options.Averaging != Averaging.TenMinutes ? [.. own, Lowest] : own;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Speed(WindField sea, in Polar where)
    {
        double seaMean = SeaMean(sea, where);
        return HasGustFactor ? WithGustFactor(seaMean, sea, where) : meanFactor * terrainFactor * seaMean;
    }

    /// <summary>The unit vector of the mean wind in a field over any surface; zero in a calm.</summary>
    public (double East, double North) Heading(WindField field, in Polar where)
    {
        var wind = field.Wind(where, index, out _);
        double speed = Length(wind);
        return speed > 0 ? (wind.East / speed, wind.North / speed) : default;
    }

    /// <summary>σ over the 10-minute mean, whatever the averaging period.</summary>
    public double Intensity(WindField sea, in Polar where)
    {
        double deviation = turbulence.Deviation(surfaceTerrainFactor * SeaSurfaceSpeed(sea, where), where.SinLatitude);
        return deviation / (terrainFactor * SeaMean(sea, where));
    }

    /// <summary>An upper bound on the speed at a radius and beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MaxBeyond(WindField sea, double radius)
    {
        double mean = meanFactor * terrainFactor * sea.MaxBeyond(radius, index);
        return HasGustFactor ? MaxGust(mean, sea.MaxBeyond(radius, surfaceIndex)) : mean;
    }

    /// <summary>The same, from what is known before any vortex is solved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MaxBeyond(in WindUpperBound upperBound, double radius)
    {
        double mean = meanFactor * terrainFactor * upperBound.Beyond(radius, gain);
        return HasGustFactor ? MaxGust(mean, upperBound.Beyond(radius, surfaceGain)) : mean;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Length((double East, double North) wind) => Math.Sqrt(wind.East * wind.East + wind.North * wind.North);

    /// <summary>Below 10 m the logarithmic law applies to the whole wind, the storm's motion included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SeaMean(WindField sea, in Polar where)
    {
        double speed = Length(sea.Wind(where, index, out double ownSquared));
        return Height < Lowest ? speed * MixingLength.Sea.ShareBelow(Height, Math.Sqrt(ownSquared)) : speed;
    }

    private double SeaSurfaceSpeed(WindField sea, in Polar where) => Length(sea.Wind(where, surfaceIndex, out _));

    private double WithGustFactor(double seaMean, WindField sea, in Polar where)
    {
        if (seaMean == 0)
            return 0;
        double seaSurfaceSpeed = SeaSurfaceSpeed(sea, where);
        double deviation = turbulence.Deviation(surfaceTerrainFactor * seaSurfaceSpeed, where.SinLatitude);
        double gust = turbulence.Gust(terrainFactor * seaMean, deviation);
        if (averaging == Averaging.ThreeSeconds)
            return gust;

        // The 1-minute wind over land is U / 0.93 × (60 s gust factor over land) / (60 s gust factor at sea).
        double seaGust = seaTurbulence.Gust(seaMean, seaTurbulence.Deviation(seaSurfaceSpeed, where.SinLatitude));
        return meanFactor * gust * seaMean / seaGust;
    }

    /// <summary>This bounds the 1-minute wind too, since the gust factor at sea is at least 1.</summary>
    private double MaxGust(double mean, double seaSurfaceSpeed) =>
        turbulence.Gust(mean, meanFactor * turbulence.MaxDeviation(surfaceTerrainFactor * seaSurfaceSpeed));
}
