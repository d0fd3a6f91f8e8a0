using Hbl.Model;
using Hbl.Tables.Text;

namespace Hbl.Storms.Motion;

/// <summary>The radius of maximum wind of a fix that lacks it, from the best of what it has. Units are SI.</summary>
internal static class SizeEstimates
{
    public const double Gale = 34 * Dimension.Knot;

    /// <summary>The maximum wind at the surface over that at flight level.</summary>
    private const double SurfaceFraction = 0.9;

    public static double Rmw(double maxWind, double latitude, WindRadii gales, WindRadii hurricaneWinds)
    {
        // A regression on the hurricanes of HURDAT2 from 2021 to 2024.
        if (Mean(hurricaneWinds) is { } hurricane)
            return 522 * Math.Pow(hurricane, 0.8225) * Math.Pow(maxWind, -1.24);

        // Willoughby, Darling and Rahn (2006), equation 7a, whose wind is that at flight level.
        if (Mean(gales) is not { } gale)
            return 46.4e3 * Math.Exp(-0.0155 * maxWind / SurfaceFraction + 0.0169 * Math.Abs(latitude));

        // Chavas and Knaff (2022): the angular momentum M that is left at the RMW, where M = r V + f r²/2.
        double radius = WindRadii.MeanExtent * gale;
        double f = Math.Abs(Column.CoriolisAt(latitude));
        double momentum =
            (radius * Gale + f * radius * radius / 2)
            * 0.699
            * Math.Exp(-(maxWind - Gale) * (0.00618 + 0.00210 * f * radius / 2));
        return 2 * momentum / (maxWind + Math.Sqrt(maxWind * maxWind + 2 * f * momentum));
    }

    private static double? Mean(WindRadii radii) => radii.Clockwise.Where(radius => radius > 0).Average();
}
