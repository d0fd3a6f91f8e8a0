using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>
/// K = 0.4 u* (z + z0) (1 − z/L)⁴. The column ends at 0.9 L, where K has fallen to a thousandth of its peak.
/// </summary>
public sealed class QuarticViscosity : ViscosityProfile
{
    private const double TopFraction = QuarticMap.Reach;
    private const double VonKarman = MixingLength.VonKarman;
    private readonly QuarticMap map;

    /// <summary>Makes the profile.</summary>
    /// <param name="roughness">z0 in m. Zero is the paper's literal case, whose answer depends on the grid.</param>
    /// <param name="depth">L in m.</param>
    /// <param name="frictionVelocity">u* in m/s.</param>
    /// <exception cref="ArgumentException">A value is out of range.</exception>
    public QuarticViscosity(double roughness = 0.03, double depth = 3000, double frictionVelocity = 1)
    {
        if (Violation(roughness, depth, frictionVelocity) is { } violation)
            throw new ArgumentException(violation);
        Roughness = roughness;
        Depth = depth;
        FrictionVelocity = frictionVelocity;
        map = new(roughness / (TopFraction * depth));
    }

    /// <summary>The roughness length z0, in m.</summary>
    public double Roughness { get; }

    /// <summary>The height L at which K vanishes, in m.</summary>
    public double Depth { get; }

    /// <summary>The friction velocity u* that scales K, in m/s.</summary>
    public double FrictionVelocity { get; }

    /// <inheritdoc/>
    public override string HowToRaiseTop => "raise --k-depth, since the top is at 0.9 L";

    internal override double? Top => TopFraction * Depth;

    /// <inheritdoc/>
    public override bool VanishesAtGround => Roughness == 0;

    /// <inheritdoc/>
    public override string ToString() => "quartic";

    /// <summary>The rule that z0 in m breaks, with the remedy; or null.</summary>
    public static string? CheckRoughness(double value) =>
        value == 0 || (value >= 1e-9 && double.IsFinite(value))
            ? null
            : Invariant($"z0 is {value} m; it must be 0 or at least 1e-9 m; give a value such as 0.03");

    /// <summary>The rule that L in m breaks, with the remedy; or null.</summary>
    public static string? CheckDepth(double value) =>
        value is >= 10 and <= 1e6
            ? null
            : Invariant(
                $"the depth L of the quartic profile is {value} m; it must be from 10 m to 1000 km; give a value such as 3km"
            );

    /// <summary>The rule that u* in m/s breaks, with the remedy; or null.</summary>
    public static string? CheckFrictionVelocity(double value) => ColumnRules.Positive("u*", value, " m/s", "1");

    /// <summary>Why the constructor would refuse these values; or null.</summary>
    public static string? Violation(double roughness, double depth, double frictionVelocity) =>
        CheckRoughness(roughness)
        ?? CheckDepth(depth)
        ?? CheckFrictionVelocity(frictionVelocity)
        ?? (roughness < depth ? null : Invariant($"z0 is {roughness} m; it must be under L = {depth} m; check its unit"));

    internal override HeightMap MapUnder(double top) => map;

    internal override double At(double height, Column column) =>
        VonKarman * FrictionVelocity * (height + Roughness) * Math.Pow(1 - height / Depth, 4);

    internal override double Unit(Column column) => VonKarman * FrictionVelocity * TopFraction * Depth;
}
