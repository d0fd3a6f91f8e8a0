using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>
/// A viscosity that the wind sets itself, K = l² |dW/dz|, over the sea or over land (Bryan et al. 2017). It brings its own drag,
/// so a column's <see cref="Column.Viscosity"/> and <see cref="Column.Drag"/> are not used. It is not part of the paper.
/// </summary>
public sealed class MixingLength : ViscosityProfile
{
    /// <summary>The height of the lowest level, in m. Below it the wind follows the logarithmic law.</summary>
    internal const double Base = 10;

    internal const double VonKarman = 0.4;

    private const double MinSeaDrag = 1e-3;
    private const double MaxSeaDrag = 2.4e-3;
    private const double SeaDragGrowth = 7e-5;
    private const double LightWind = 5;

    /// <summary>In m: the mixing length aloft, and the height over which the background shear amounts to G.</summary>
    private const double LongestLength = 75;
    private const double BackgroundDepth = 50e3;

    private MixingLength(double? roughness) => Roughness = roughness;

    /// <summary>The sea, whose drag coefficient rises with the wind from 0.001 to 0.0024.</summary>
    public static MixingLength Sea { get; } = new(null);

    /// <summary>The roughness length z0 in m; null for the sea.</summary>
    public double? Roughness { get; }

    internal override double? Top => null;

    /// <summary>The drag coefficient of land at 10 m; 0 for the sea, whose drag depends on the wind.</summary>
    internal double FixedDrag => Roughness is { } z0 ? Math.Pow(VonKarman / Math.Log(1 + Base / z0), 2) : 0;

    /// <summary>Land with a roughness length z0, in m.</summary>
    /// <exception cref="ArgumentException">It is out of range.</exception>
    public static MixingLength Over(double roughness) =>
        CheckRoughness(roughness) is { } violation ? throw new ArgumentException(violation) : new(roughness);

    /// <summary>The rule that a roughness length in m breaks, with the remedy; or null.</summary>
    public static string? CheckRoughness(double value) =>
        value is >= 1e-6 and <= 5
            ? null
            : Invariant($"the surface's roughness length is {value} m; ")
                + "it must be from 1e-6 to 5 m, such as 0.03 for open land; or give sea";

    /// <summary>The drag coefficient under a 10 m wind, in m/s.</summary>
    public double DragAt(double speed) =>
        Roughness is null ? Math.Clamp(MinSeaDrag + SeaDragGrowth * (speed - LightWind), MinSeaDrag, MaxSeaDrag) : FixedDrag;

    /// <summary>The wind at a height from 0 to 10 m, over the wind at 10 m, which is given in m/s.</summary>
    public double ShareBelow(double height, double speed)
    {
        double logarithm = VonKarman / Math.Sqrt(DragAt(speed));
        return Math.Log(1 + height / Base * (Math.Exp(logarithm) - 1)) / logarithm;
    }

    /// <inheritdoc/>
    public override string ToString() => "mixing-length";

    internal override HeightMap MapUnder(double top) => new PowerMap(Base / top);

    /// <summary>K under the background shear alone, which is the least that it can be.</summary>
    internal override double At(double height, Column column) => SquaredLength(height) * BackgroundShear(column);

    internal override double Unit(Column column) => column.GradientWind;

    /// <summary>1/l² = 1/(0.4 (z + z0))² + 1/(75 m)².</summary>
    internal double SquaredLength(double height)
    {
        double wall = VonKarman * (height + (Roughness ?? 0));
        return 1 / (1 / (wall * wall) + 1 / (LongestLength * LongestLength));
    }

    internal static double BackgroundShear(Column column) => column.GradientWind / BackgroundDepth;
}
