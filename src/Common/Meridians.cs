namespace Hbl.Common;

/// <summary>Longitudes in degrees, which repeat every 360.</summary>
internal static class Meridians
{
    /// <summary>The same meridian, from −180 to 180.</summary>
    public static double Wrap(double longitude) => Math.IEEERemainder(longitude, 360);

    /// <summary>The same meridian, within 180° of a reference.</summary>
    public static double Unwrap(double longitude, double reference) => reference + Wrap(longitude - reference);
}
