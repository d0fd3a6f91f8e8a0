using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>
/// An axisymmetric storm: a gradient wind against radius, over a surface. Unlike a <see cref="Column"/>, it carries momentum
/// inward and has a vertical wind, so it holds in the eyewall too. It is not part of the paper.
/// </summary>
public sealed record Vortex
{
    private const double Sharpness = 8;
    private const double TailLength = 500e3;

    /// <summary>The greatest gradient wind, Gm, in m/s.</summary>
    public double PeakWind { get; init; } = 50;

    /// <summary>The radius of that wind, Rm, in m.</summary>
    public double PeakRadius { get; init; } = 40_000;

    /// <summary>The exponent a with which the gradient wind falls outside Rm, as r^-a, until a tail cuts it off.</summary>
    public double Decay { get; init; } = 0.4;

    /// <summary>A gradient wind of one's own, in place of those three; or null.</summary>
    public GradientProfile? Profile { get; init; }

    /// <summary>The Coriolis parameter, f, in 1/s; negative in the southern hemisphere.</summary>
    public double Coriolis { get; init; } = 5e-5;

    /// <summary>The surface under the mixing length. It is not used if <see cref="Viscosity"/> is given.</summary>
    public MixingLength Surface { get; init; } = MixingLength.Sea;

    /// <summary>A constant eddy viscosity in m²/s, in place of the mixing length; or null.</summary>
    public double? Viscosity { get; init; }

    /// <summary>The drag coefficient at the ground under a constant viscosity.</summary>
    public double Drag { get; init; } = 0.002;

    /// <summary>
    /// Whether to raise the gradient wind where it would be inertially unstable. Otherwise such a vortex is invalid.
    /// </summary>
    public bool KeepsStable { get; init; }

    /// <summary>The radius out to which it is solved, in m: 600 km or 6 Rm, or the end of its <see cref="Profile"/>.</summary>
    public double OuterRadius => Profile?.OuterRadius ?? Math.Max(600e3, 6 * PeakRadius);

    /// <summary>This vortex at a latitude, in degrees north.</summary>
    public Vortex WithLatitude(double degrees) => this with { Coriolis = Column.CoriolisAt(degrees) };

    /// <summary>
    /// The gradient wind in m/s at a radius in m. With ρ = r/Rm, and unless there is a <see cref="Profile"/>, it is
    /// Gm ρ [(1 + a)/(a + ρ^(8 (1 + a)))]^(1/8) exp(−max(r − Rm, 0)² / (r · 500 km)).
    /// </summary>
    public double GradientWindAt(double radius)
    {
        if (Profile is not null)
            return Profile.At(radius);
        double rho = radius / PeakRadius;
        double shape = (1 + Decay) / (Decay + Math.Pow(rho, Sharpness * (1 + Decay)));
        double tail = radius > PeakRadius ? Math.Exp(-(radius - PeakRadius) * (radius - PeakRadius) / (radius * TailLength)) : 1;
        return PeakWind * rho * Math.Sqrt(Math.Sqrt(Math.Sqrt(shape))) * tail;
    }

    /// <summary>The rule that the parameters break, with the value and the remedy; or null.</summary>
    internal string? Violation() => ShapeViolation() ?? ColumnRules.CheckCoriolis(Coriolis) ?? ViscosityViolation();

    internal RingGrid Rings(int count) => new(Profile?.PeakRadius ?? PeakRadius, OuterRadius, count);

    private string? ShapeViolation()
    {
        if (Profile is not null)
            return null;
        return VortexRules.CheckPeakWind(PeakWind) ?? VortexRules.CheckPeakRadius(PeakRadius) ?? VortexRules.CheckDecay(Decay);
    }

    private string? ViscosityViolation() =>
        Viscosity is { } viscosity ? ColumnRules.CheckViscosity(viscosity) ?? ColumnRules.CheckDrag(Drag) : null;
}

/// <summary>Which vortices can be solved. A check gives the broken rule with its value and remedy, or null.</summary>
public static class VortexRules
{
    /// <summary>Checks Gm, in m/s.</summary>
    public static string? CheckPeakWind(double value) =>
        value is >= 0.1 and <= 1000
            ? null
            : Invariant($"the peak wind is {value} m/s; it must be from 0.1 to 1000 m/s; give a value such as 50");

    /// <summary>Checks Rm, in m.</summary>
    public static string? CheckPeakRadius(double value) =>
        value is >= 1000 and <= 2e6
            ? null
            : Invariant($"the radius of maximum wind is {value} m; it must be from 1 to 2000 km; ")
                + Invariant($"if it is in km, write {value}km or name the column rmw_km");

    /// <summary>Checks a.</summary>
    public static string? CheckDecay(double value) =>
        value is > 0 and <= 3
            ? null
            : Invariant($"n is {value}; for a vortex it must be above 0 and at most 3; give a value such as 0.4");
}
