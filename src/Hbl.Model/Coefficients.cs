namespace Hbl.Model;

/// <summary>
/// The coefficients of the non-dimensional equations u'' = −α v − γ (u² + v²), v'' = β u + γ u v
/// (Sathia and Giometto, section 2).
/// </summary>
/// <param name="Alpha">α = 2 sqrt((1/Ro + 2) / (1/Ro + 1 − n)).</param>
/// <param name="Gamma">γ = 2 / sqrt((1/Ro + 2) (1/Ro + 1 − n)).</param>
public readonly record struct Coefficients(double Alpha, double Gamma)
{
    /// <summary>β = 4 / α.</summary>
    public double Beta => 4 / Alpha;

    /// <summary>The coefficients of a column.</summary>
    public static Coefficients Of(Column column)
    {
        ArgumentNullException.ThrowIfNull(column);
        double rotation = column.InverseRossby + 2;
        double stability = column.DecayLimit - column.Decay;
        return new(2 * Math.Sqrt(rotation / stability), 2 / Math.Sqrt(rotation * stability));
    }
}
