namespace Hbl.Model;

/// <summary>The wind at one height.</summary>
/// <param name="Height">The height above the ground, in m.</param>
/// <param name="Radial">The outward wind in m/s, so inflow is negative; null from a speed-only method.</param>
/// <param name="Tangential">The cyclonic wind in m/s; null from a speed-only method.</param>
/// <param name="Speed">The wind speed, in m/s.</param>
public readonly record struct Wind(double Height, double? Radial, double? Tangential, double Speed)
{
    /// <summary>The greater of the differences from another wind in the two components, or else that in speed, in m/s.</summary>
    public double DifferenceFrom(Wind other) =>
        this is { Radial: { } radial, Tangential: { } tangential } && other.Radial is not null
            ? Math.Max(Math.Abs(radial - other.Radial.Value), Math.Abs(tangential - other.Tangential.GetValueOrDefault()))
            : Math.Abs(Speed - other.Speed);
}
