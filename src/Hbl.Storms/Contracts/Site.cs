using Hbl.Common;
using Hbl.Model;

namespace Hbl.Storms;

/// <summary>A place at which the wind is wanted.</summary>
/// <param name="Latitude">In degrees north.</param>
/// <param name="Longitude">In degrees east, from −360 to 360.</param>
public sealed record Site(double Latitude, double Longitude)
{
    /// <summary>Its name; or null.</summary>
    public string? Name { get; init; }

    /// <summary>The surface, which is taken to reach far around it.</summary>
    public MixingLength Surface { get; init; } = MixingLength.Sea;

    /// <summary>The rule that a position in degrees breaks, with the value and the remedy; or null.</summary>
    public static string? CheckPlace(double latitude, double longitude)
    {
        if (!(Math.Abs(latitude) <= 90))
        {
            return Invariant(
                $"the latitude is {latitude}; it must be from -90 to 90 degrees; check that it comes before the longitude"
            );
        }
        if (!(Math.Abs(longitude) <= 360))
            return Invariant($"the longitude is {longitude}; it must be from -360 to 360 degrees; write it as in -82.2");
        return null;
    }

    /// <exception cref="ArgumentException">There is no site, or a site is off the Earth.</exception>
    internal static IReadOnlyList<Site> Checked(IReadOnlyList<Site>? sites)
    {
        ArgumentNullException.ThrowIfNull(sites);
        if (sites.Count == 0)
            throw new ArgumentException("there are no sites; give at least one");
        foreach (var site in sites)
        {
            if (CheckPlace(site.Latitude, site.Longitude) is { } violation)
                throw new ArgumentException(violation);
        }

        return sites;
    }

    /// <summary>Its name, or else its position.</summary>
    public override string ToString()
    {
        double east = Meridians.Wrap(Longitude);
        return Name
            ?? Invariant(
                $"{Math.Abs(Latitude):0.######}{(Latitude < 0 ? 'S' : 'N')} {Math.Abs(east):0.######}{(east < 0 ? 'W' : 'E')}"
            );
    }
}
