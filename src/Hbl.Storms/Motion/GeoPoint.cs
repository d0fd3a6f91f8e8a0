using System.Runtime.CompilerServices;

namespace Hbl.Storms.Motion;

/// <summary>
/// A point on the Earth as a unit vector, with its own east and north, so that distances and bearings need no trigonometry.
/// </summary>
internal readonly struct GeoPoint
{
    public const double EarthRadius = 6371e3;
    public const double MetresPerDegree = EarthRadius * Math.PI / 180;

    private readonly double sinLatitude;
    private readonly double cosLatitude;
    private readonly double sinLongitude;
    private readonly double cosLongitude;

    public GeoPoint(double latitude, double longitude)
        : this(double.SinCosPi(latitude / 180), double.SinCosPi(longitude / 180)) { }

    public GeoPoint((double Sin, double Cos) latitude, (double Sin, double Cos) longitude)
    {
        sinLatitude = latitude.Sin;
        cosLatitude = latitude.Cos;
        sinLongitude = longitude.Sin;
        cosLongitude = longitude.Cos;
    }

    public double Latitude => 180 * double.Atan2Pi(sinLatitude, cosLatitude);

    public double Longitude => 180 * double.Atan2Pi(sinLongitude, cosLongitude);

    /// <summary>The great-circle distance from a centre, in m, and the direction away from it here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Polar From(in GeoPoint centre)
    {
        double sinApart = sinLongitude * centre.cosLongitude - cosLongitude * centre.sinLongitude;
        double cosApart = cosLongitude * centre.cosLongitude + sinLongitude * centre.sinLongitude;
        double east = centre.cosLatitude * sinApart;
        double north = centre.cosLatitude * sinLatitude * cosApart - centre.sinLatitude * cosLatitude;
        double cosine = centre.sinLatitude * sinLatitude + centre.cosLatitude * cosLatitude * cosApart;
        double square = east * east + north * north;
        double sine = Math.Sqrt(square);

        // Within 1400 km the arcsine's series is good to a centimetre.
        double angle =
            square < 0.05 && cosine > 0
                ? sine * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (15.0 / 336 + square * (105.0 / 3456)))))
                : Math.Atan2(sine, cosine);
        double radius = EarthRadius * angle;
        return sine > 0 ? new(radius, east / sine, north / sine, sinLatitude) : new(radius, 0, 1, sinLatitude);
    }
}

/// <summary>A place's distance from a storm's centre in m, the outward direction as a unit vector, and its latitude.</summary>
internal readonly record struct Polar(double Radius, double East, double North, double SinLatitude = 0)
{
    public static Polar At(double radius, double bearing) => new(radius, Math.Sin(bearing), Math.Cos(bearing));
}
