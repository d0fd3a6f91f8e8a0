namespace Hbl.Model;

/// <summary>The figures that sum up a profile. One that does not exist is null.</summary>
public sealed record Diagnostics
{
    /// <summary>The strongest inflow, as a positive speed.</summary>
    public Peak? Inflow { get; init; }

    /// <summary>The greatest tangential wind.</summary>
    public Peak? Tangential { get; init; }

    /// <summary>The greatest speed.</summary>
    public Peak Jet { get; init; }

    /// <summary>The jet's excess over the gradient wind at the ground, in per cent.</summary>
    public double SupergradientPercent { get; init; }

    /// <summary>The first height above the inflow peak where the radial wind is zero, in m.</summary>
    public double? InflowDepth { get; init; }

    /// <summary>The angle of the surface stress inward from tangential, in degrees.</summary>
    public double? SurfaceAngle { get; init; }

    /// <summary>The square root of the size of the kinematic surface stress, in m/s.</summary>
    public double? FrictionVelocity { get; init; }
}

/// <summary>The greatest value of a wind, located between levels.</summary>
/// <param name="Speed">The value, in m/s.</param>
/// <param name="Height">Its height, in m.</param>
public readonly record struct Peak(double Speed, double Height);
