namespace Hbl.Storms;

/// <summary>What became of one storm.</summary>
public sealed class StormResult
{
    internal StormResult(Track track, StormStatus status, string? message, IReadOnlyList<SiteWind> winds)
    {
        Track = track;
        Status = status;
        Message = message;
        Winds = winds;
    }

    /// <summary>The track that was asked for.</summary>
    public Track Track { get; }

    /// <summary>Whether it gave any wind.</summary>
    public StormStatus Status { get; }

    /// <summary>Why it gave none, or what was left out of its track; else null.</summary>
    public string? Message { get; }

    /// <summary>The winds, by site, then time, then height. There are none for a map or a record.</summary>
    public IReadOnlyList<SiteWind> Winds { get; }
}

/// <summary>Whether a storm gave any wind.</summary>
public enum StormStatus
{
    /// <summary>It did.</summary>
    Solved,

    /// <summary>It was never within range of a place at a time that was asked for.</summary>
    OutOfRange,

    /// <summary>One of its vortices had no answer.</summary>
    NotConverged,

    /// <summary>Its track breaks a rule.</summary>
    Invalid,
}

/// <summary>
/// The wind at one site, time and height. A peak that is <see cref="WindFlags.OutOfRange"/> has no time, and NaN for its numbers.
/// </summary>
/// <param name="Site">The site.</param>
/// <param name="Time">The time, in UTC. See <see cref="Track.YearOffset"/> for a model's years.</param>
/// <param name="Height">The height, in m.</param>
/// <param name="East">The wind towards the east, in m/s.</param>
/// <param name="North">The wind towards the north, in m/s.</param>
/// <param name="Radius">The distance from the storm's centre, in m.</param>
/// <param name="Flags">Where the answer is weak.</param>
public readonly record struct SiteWind(
    Site Site,
    DateTime? Time,
    double Height,
    double East,
    double North,
    double Radius,
    WindFlags Flags
)
{
    /// <summary>
    /// The standard deviation of the speed over its 10-minute mean, by ESDU 85020; NaN without
    /// <see cref="StormOptions.Turbulence"/>.
    /// </summary>
    public double TurbulenceIntensity { get; init; } = double.NaN;

    /// <summary>The speed, in m/s.</summary>
    public double Speed => Math.Sqrt(East * East + North * North);

    /// <summary>Where the wind comes from, in degrees clockwise from north.</summary>
    public double Direction => (double.RadiansToDegrees(Math.Atan2(East, North)) + 180) % 360;
}

/// <summary>Reasons to trust a wind less.</summary>
[Flags]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "The result's column is called flags.")]
public enum WindFlags
{
    /// <summary>None is known.</summary>
    None = 0,

    /// <summary>Within 1.5 times the radius of maximum wind, where the model is usually too strong.</summary>
    Core = 1,

    /// <summary>Over 300 km from the centre, where other weather matters.</summary>
    Far = 2,

    /// <summary>The storm is not a tropical or subtropical cyclone then.</summary>
    NotTropical = 4,

    /// <summary>The track lacks the radius of maximum wind or the wind radii then, so they come from regressions.</summary>
    EstimatedSize = 8,

    /// <summary>The fit to the track did not settle.</summary>
    UnsettledFit = 16,

    /// <summary>The storm never came within range.</summary>
    OutOfRange = 32,

    /// <summary>One of the storm's vortices has <see cref="Gpu.Host.VortexResult.Doubts"/> then.</summary>
    DoubtfulVortex = 64,

    /// <summary>The track's radius of maximum wind lies beyond its radii of 34 kt then, so one of them is wrong.</summary>
    InconsistentSize = 128,
}
