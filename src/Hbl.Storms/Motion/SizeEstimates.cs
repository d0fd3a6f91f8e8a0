using Hbl.Model;
using Hbl.Tables.Text;

namespace Hbl.Storms.Motion;

/// <summary>The radius of maximum wind of a fix that lacks it, from the best of what it has. Units are SI.</summary>
internal static class SizeEstimates
{
    public const double Gale = 34 * Dimension.Knot;

    public static double Rmw(double maxWind, double latitude, double?[] radii)
    {
        // A regression on the hurricanes of HURDAT2 from 2021 to 2024.
        if (Mean(radii[8..]) is { } hurricane)
            return 522 * Math.Pow(hurricane, 0.8225) * Math.Pow(maxWind, -1.24);

        // Willoughby, Darling and Rahn (2006), equation 7a.
        if (Mean(radii[..4]) is not { } gale)
            return 46.4e3 * Math.Exp(-0.0155 * maxWind + 0.0169 * Math.Abs(latitude));

        // Chavas and Knaff (2022): the angular momentum M that is left at the RMW, where M = r V + f r²/2.
        double radius = 0.85 * gale,
            f = Math.Abs(Column.CoriolisAt(latitude)),
            momentum =
                (radius * Gale + f * radius * radius / 2)
                * 0.699
                * Math.Exp(-(maxWind - Gale) * (0.00618 + 0.00210 * f * radius / 2));
        return 2 * momentum / (maxWind + Math.Sqrt(maxWind * maxWind + 2 * f * momentum));
    }

    private static double? Mean(double?[] quadrants) => quadrants.Where(radius => radius > 0).Average();
}
