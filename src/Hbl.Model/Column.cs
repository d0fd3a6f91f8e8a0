namespace Hbl.Model;

/// <summary>
/// One vertical column of a hurricane's boundary layer, outside the eyewall. The defaults are Table 2 of
/// Sathia and Giometto. Tangential wind is positive when cyclonic, in both hemispheres.
/// </summary>
public sealed record Column
{
    internal const double EarthRotation = 7.2921e-5;

    /// <summary>The gradient wind at the ground, G, in m/s.</summary>
    public double GradientWind { get; init; } = 40;

    /// <summary>The distance from the storm's centre, R, in m.</summary>
    public double Radius { get; init; } = 50_000;

    /// <summary>The Coriolis parameter, f, in 1/s; negative in the southern hemisphere.</summary>
    public double Coriolis { get; init; } = 5e-5;

    /// <summary>The exponent n with which the gradient wind falls with radius, as r^-n.</summary>
    public double Decay { get; init; } = 0.25;

    /// <summary>
    /// The eddy viscosity, K, in m²/s. Under a varying profile it sets <see cref="DepthScale"/>, and so the start of a march.
    /// </summary>
    public double Viscosity { get; init; } = 50;

    /// <summary>The change of the gradient wind with height, in 1/s; negative when it falls with height.</summary>
    public double Shear { get; init; }

    /// <summary>The drag coefficient C in K dU/dz = C |U| U at the ground, or null for no slip.</summary>
    public double? Drag { get; init; }

    /// <summary>How the eddy viscosity varies with height.</summary>
    public ViscosityProfile ViscosityProfile { get; init; } = ViscosityProfile.Constant;

    /// <summary>The closure for the radial gradient of the tangential wind.</summary>
    public Advection Advection { get; init; }

    /// <summary>The Rossby number G / (|f| R); infinite on the equator.</summary>
    public double Rossby => 1 / InverseRossby;

    /// <summary>The depth scale H = sqrt(2K / I), in m, with K = G × 1 m under the <see cref="MixingLength"/>; not finite where
    /// the column is inertially unstable.</summary>
    public double DepthScale => Math.Sqrt(2 * (ViscosityProfile is MixingLength ? GradientWind : Viscosity) / InertialStability);

    internal double InverseRossby => Math.Abs(Coriolis) * Radius / GradientWind;

    /// <summary>The n at which inertial stability is lost.</summary>
    internal double DecayLimit => 1 + InverseRossby;

    /// <summary>I = sqrt((f + 2G/R) (f + (1 − n) G/R)), in 1/s.</summary>
    internal double InertialStability => GradientWind / Radius * Math.Sqrt((InverseRossby + 2) * (DecayLimit - Decay));

    /// <summary>Where K vanishes at the ground, the drag law reads 0 = C |U| U: no slip.</summary>
    internal bool Slips => ViscosityProfile is MixingLength || (Drag is not null && !ViscosityProfile.VanishesAtGround);

    /// <summary>This column at a latitude, in degrees north.</summary>
    public Column WithLatitude(double degrees) => this with { Coriolis = CoriolisAt(degrees) };

    /// <summary>This column with the Coriolis parameter that gives a Rossby number at its present wind and radius.</summary>
    public Column WithRossby(double rossby) => this with { Coriolis = GradientWind / (rossby * Radius) };

    /// <summary>
    /// This column over the sea or land, with the mixing length and the local closure: the choice for real winds.
    /// </summary>
    public Column WithSurface(MixingLength surface) => this with { ViscosityProfile = surface, Advection = Advection.Local };

    /// <summary>The Coriolis parameter in 1/s at a latitude in degrees north; NaN beyond the poles.</summary>
    public static double CoriolisAt(double degrees) =>
        Math.Abs(degrees) <= 90 ? 2 * EarthRotation * double.SinPi(degrees / 180) : double.NaN;
}
