using Hbl.Gpu.Host;

namespace Hbl.Storms;

/// <summary>What a <see cref="StormSolver"/> gives, and where it runs.</summary>
public sealed record StormOptions
{
    /// <summary>The maximum number of heights.</summary>
    public const int MostHeights = 100;

    /// <summary>The maximum number of winds in the series of one storm.</summary>
    public const int MostWinds = 5_000_000;

    /// <summary>Where the vortices are solved. Its expected count is one of storms.</summary>
    public DeviceOptions Where { get; init; } = new();

    /// <summary>The heights, in m, above 0 and up to 5000.</summary>
    public IReadOnlyList<double> Heights { get; init; } = [10];

    /// <summary>The period of which the speeds are means.</summary>
    public Averaging Averaging { get; init; }

    /// <summary>Whether each wind at a site has its <see cref="SiteWind.TurbulenceIntensity"/>.</summary>
    public bool Turbulence { get; init; }

    /// <summary>Times when the centre is further from a place than this, in m, are skipped. It may be up to 3000 km.</summary>
    public double Range { get; init; } = 600e3;

    internal bool GivesSameWinds(StormOptions other) =>
        Heights.SequenceEqual(other.Heights) && Averaging == other.Averaging && Range == other.Range;

    internal void ThrowIfInvalid()
    {
        if (Heights.Count is 0 or > MostHeights)
            throw new ArgumentException(Invariant($"there are {Heights.Count} heights; give 1 to {MostHeights}."));
        foreach (double height in Heights.Where(height => height is not (> 0 and <= VortexOptions.Top)))
        {
            throw new ArgumentException(
                Invariant($"a height is {height} m; it must be above 0 and at most {VortexOptions.Top} m.")
            );
        }

        if (Range is not (>= 1000 and <= 3e6))
            throw new ArgumentException(Invariant($"range is {Range} m; it must be from 1 to 3000 km, such as 600km."));
    }
}

/// <summary>The period over which a wind is averaged.</summary>
public enum Averaging
{
    /// <summary>The mean wind, which the model gives.</summary>
    TenMinutes,

    /// <summary>
    /// The highest 1-minute mean, as in best tracks: the 10-minute mean over 0.93, the WMO's factor for 10 m at sea. Over land
    /// it is higher, by the ratio of the two surfaces' 60-second gust factors.
    /// </summary>
    OneMinute,

    /// <summary>
    /// The expected greatest 3-second gust in ten minutes, by the WMO's gust factor and ESDU's turbulence. It is no period for a
    /// track's wind.
    /// </summary>
    ThreeSeconds,
}
