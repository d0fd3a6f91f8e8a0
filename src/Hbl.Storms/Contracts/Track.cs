namespace Hbl.Storms;

/// <summary>One storm's best track.</summary>
public sealed record Track
{
    /// <summary>The most fixes of a storm.</summary>
    public const int MostFixes = 10_000;

    /// <summary>The longest that a storm may last, in days.</summary>
    public const int MostDays = 120;

    /// <summary>Its identifier, such as AL092022.</summary>
    public required string Id { get; init; }

    /// <summary>Another identifier, such as the ATCF one of a storm in IBTrACS; or null.</summary>
    public string? OtherId { get; init; }

    /// <summary>Its name; or null.</summary>
    public string? Name { get; init; }

    /// <summary>Its fixes, in any order.</summary>
    public required IReadOnlyList<TrackFix> Fixes { get; init; }

    /// <summary>Why its file gave no usable track; or null.</summary>
    public string? Problem { get; init; }

    /// <summary>The lines that were skipped and the doubts that reading raised, each as a sentence.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What was made of its file, such as the columns that were not used. Only a file's first storm has these.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The year of its first fix; null if it has none.</summary>
    public int? Year => Fixes.Count > 0 ? Fixes.Min(fix => fix.Time).Year : null;

    /// <summary>
    /// Whether a text is its identifier, its name, or its name and year, as in "Ian 2022". Case and spacing do not count.
    /// </summary>
    public bool Matches(string text)
    {
        static string Plain(string? words) => string.Concat((words ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant();
        string wanted = Plain(text);
        return wanted.Length > 0
            && (
                wanted == Plain(Id)
                || wanted == Plain(OtherId)
                || wanted == Plain(Name)
                || wanted == Plain(Name ?? Id) + Invariant($"{Year}")
            );
    }

    /// <summary>Its identifier, with its name and year.</summary>
    public override string ToString() => Name is null || Name == Id ? Id : Invariant($"{Id} ({$"{Name} {Year}".TrimEnd()})");
}

/// <summary>A storm at one time.</summary>
/// <param name="Time">The time, in UTC.</param>
/// <param name="Latitude">The centre, in degrees north.</param>
/// <param name="Longitude">The centre, in degrees east, from −360 to 360.</param>
/// <param name="MaxWind">The greatest 1-minute wind at 10 m, in m/s; null if it is not known.</param>
public sealed record TrackFix(DateTime Time, double Latitude, double Longitude, double? MaxWind)
{
    /// <summary>The radius of maximum wind, in m; null to have it estimated.</summary>
    public double? Rmw { get; init; }

    /// <summary>How far winds of 34 kt reach.</summary>
    public WindRadii Radii34 { get; init; }

    /// <summary>How far winds of 50 kt reach.</summary>
    public WindRadii Radii50 { get; init; }

    /// <summary>How far winds of 64 kt reach.</summary>
    public WindRadii Radii64 { get; init; }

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

        var radii = Radii().SelectMany(isotach => isotach.Clockwise);
        return radii.FirstOrDefault(radius => radius is not (null or 0 or (>= 1000 and <= 4e6))) is { } wrong
            ? Invariant($"a wind radius is {wrong:G7} m; it must be 0, or from 1 to 4000 km; give its unit, as in r34_ne_nmi")
            : null;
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

    internal double? this[int quadrant] =>
        quadrant switch
        {
            0 => NorthEast,
            1 => SouthEast,
            2 => SouthWest,
            _ => NorthWest,
        };

    internal double?[] Clockwise => [NorthEast, SouthEast, SouthWest, NorthWest];

    /// <summary>The radii that a function gives for the quadrants, numbered clockwise from the north-east.</summary>
    internal static WindRadii Of(Func<int, double?> radius) => new(radius(0), radius(1), radius(2), radius(3));
}
