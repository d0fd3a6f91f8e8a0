namespace Hbl.Storms;

/// <summary>A storm at one time.</summary>
/// <param name="Time">The time, in UTC.</param>
/// <param name="Latitude">The centre, in degrees north.</param>
/// <param name="Longitude">The centre, in degrees east, from −360 to 360.</param>
/// <param name="MaxWind">The greatest 1-minute wind at 10 m, in m/s; null if it is not known.</param>
public sealed record TrackFix(DateTime Time, double Latitude, double Longitude, double? MaxWind)
{
    // Most fixes have no radii, and are a third of the size if those are held by reference.
    private readonly BoxedRadii? radii34;
    private readonly BoxedRadii? radii50;
    private readonly BoxedRadii? radii64;

    /// <summary>The radius of maximum wind, in m; null to have it estimated.</summary>
    public double? Rmw { get; init; }

    /// <summary>How far winds of 34 kt reach.</summary>
    public WindRadii Radii34
    {
        get => radii34?.Value ?? default;
        init => radii34 = Box(value);
    }

    /// <summary>How far winds of 50 kt reach.</summary>
    public WindRadii Radii50
    {
        get => radii50?.Value ?? default;
        init => radii50 = Box(value);
    }

    /// <summary>How far winds of 64 kt reach.</summary>
    public WindRadii Radii64
    {
        get => radii64?.Value ?? default;
        init => radii64 = Box(value);
    }

    /// <summary>False for an extratropical storm, a low or a wave, for which the model is not meant.</summary>
    public bool IsTropical { get; init; } = true;

    /// <summary>The rule that it breaks, with the value and the remedy; or null.</summary>
    internal string? Violation()
    {
        if (Site.CheckPlace(Latitude, Longitude) is { } place)
            return place;
        if (MaxWind is { } wind and not (>= 1 and <= 130))
        {
            return Invariant(
                $"the maximum wind is {wind:G4} m/s; it must be from 1 to 130 m/s; if it is in knots, name the column vmax_kt"
            );
        }

        if (Rmw is { } rmw and not (>= 1000 and <= 1.5e6))
        {
            return Invariant(
                $"the radius of maximum wind is {rmw:G7} m; it must be from 1 to 1500 km; give its unit, as in rmw_km"
            );
        }

        if ((radii34?.Value.FirstWrong() ?? radii50?.Value.FirstWrong() ?? radii64?.Value.FirstWrong()) is not { } wrong)
            return null;
        return Invariant($"a wind radius is {wrong:G7} m; it must be 0, or from 1 to 4000 km; give its unit, as in r34_ne_nmi");
    }

    /// <summary>The radii of 34, 50 and 64 kt.</summary>
    internal WindRadii[] Radii() => [Radii34, Radii50, Radii64];

    internal TrackFix WithRadii(Func<int, WindRadii> ofIsotach) =>
        this with
        {
            Radii34 = ofIsotach(0),
            Radii50 = ofIsotach(1),
            Radii64 = ofIsotach(2),
        };

    private static BoxedRadii? Box(WindRadii radii) => radii.IsUnknown ? null : new(radii);

    private sealed record BoxedRadii(WindRadii Value);
}

/// <summary>
/// The greatest extent of a wind speed in each quadrant, in m: 0 where it is not reached, and null where that is not known.
/// </summary>
/// <param name="NorthEast">The north-east quadrant.</param>
/// <param name="SouthEast">The south-east quadrant.</param>
/// <param name="SouthWest">The south-west quadrant.</param>
/// <param name="NorthWest">The north-west quadrant.</param>
public readonly record struct WindRadii(double? NorthEast, double? SouthEast, double? SouthWest, double? NorthWest)
{
    internal const int Quadrants = 4;

    /// <summary>A quadrant's radius is its maximum extent, and this fraction of that stands for its mean.</summary>
    internal const double MeanExtent = 0.85;

    internal double? this[int quadrant] =>
        quadrant switch
        {
            0 => NorthEast,
            1 => SouthEast,
            2 => SouthWest,
            _ => NorthWest,
        };

    /// <summary>The greatest of the four; 0 if none is known.</summary>
    internal double Max => Math.Max(Math.Max(NorthEast ?? 0, SouthEast ?? 0), Math.Max(SouthWest ?? 0, NorthWest ?? 0));

    internal bool IsUnknown => NorthEast is null && SouthEast is null && SouthWest is null && NorthWest is null;

    internal double?[] Clockwise => [NorthEast, SouthEast, SouthWest, NorthWest];

    /// <summary>The first radius that no storm can have; or null.</summary>
    internal double? FirstWrong()
    {
        for (int quadrant = 0; quadrant < Quadrants; quadrant++)
        {
            if (this[quadrant] is not (null or 0 or (>= 1000 and <= 4e6)))
                return this[quadrant];
        }

        return null;
    }

    /// <summary>The radii that a function gives for the quadrants, numbered clockwise from the north-east.</summary>
    internal static WindRadii Of(Func<int, double?> radius) => new(radius(0), radius(1), radius(2), radius(3));
}
