using Hbl.Storms;

namespace Hbl.Cli.Tracks;

/// <summary>A box of degrees. Its longitudes may run past 180.</summary>
internal readonly record struct Box(double South, double North, double West, double East)
{
    public double MiddleLongitude => (West + East) / 2;

    public static Box Of(PeakMap map) => new(map.Latitudes[0], map.Latitudes[^1], map.Longitudes[0], map.Longitudes[^1]);

    public Box Widened(double margin) => new(South - margin, North + margin, West - margin, East + margin);

    public bool Contains(double latitude, double longitude) =>
        latitude > South && latitude < North && longitude > West && longitude < East;
}
