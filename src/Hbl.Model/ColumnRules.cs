namespace Hbl.Model;

/// <summary>Which columns can be solved, and which of those the model is meant for. A check gives the broken rule with its value
/// and remedy, or null.</summary>
public static class ColumnRules
{
    private const double MinRadius = 1000;
    private const double MinMixingTop = 5 * MixingLength.Base;

    /// <summary>Checks a whole column on a domain.</summary>
    public static string? Violation(Column column, Domain domain) =>
        CheckGradientWind(column.GradientWind)
        ?? CheckRadius(column.Radius)
        ?? CheckCoriolis(column.Coriolis)
        ?? Finite("n", column.Decay)
        ?? CheckViscosity(column.Viscosity)
        ?? Finite("the shear", column.Shear)
        ?? (column.Drag is { } drag ? CheckDrag(drag) : null)
        ?? CheckStability(column)
        ?? CheckTop(column, domain);

    /// <summary>Checks G, in m/s.</summary>
    public static string? CheckGradientWind(double value) => Positive("the gradient wind", value, " m/s", "40");

    /// <summary>Checks K, in m²/s.</summary>
    public static string? CheckViscosity(double value) => Positive("the viscosity K", value, " m2/s", "50");

    /// <summary>Checks R, in m.</summary>
    public static string? CheckRadius(double value)
    {
        if (value is not (> 0 and < MinRadius))
            return Positive("the radius", value, " m", "50km");
        return Invariant($"the radius is {value} m, under the least of {MinRadius} m; ")
            + Invariant($"if it is in km, write {value}km or name the column radius_km");
    }

    /// <summary>Checks f, in 1/s.</summary>
    public static string? CheckCoriolis(double value) =>
        Math.Abs(value) <= 1
            ? null
            : Invariant($"the Coriolis parameter is {value} 1/s; it must be from -1 to 1, and on Earth is within 1.46e-4; ")
                + "give degrees as the latitude";

    /// <summary>Checks a drag coefficient.</summary>
    public static string? CheckDrag(double value) =>
        Positive("the drag coefficient", value, "", "0.002, or leave it out for no slip");

    internal static string? Positive(string name, double value, string unit, string example) =>
        value > 0 && double.IsFinite(value)
            ? null
            : Invariant($"{name} is {value}{unit}; it must be above 0; give a value such as {example}");

    /// <summary>The first parameter outside the ranges of the paper's section 3, or null.</summary>
    public static string? OutsideIntendedRange(Column column) =>
        column switch
        {
            { GradientWind: < 20 or > 80 } => "G from 20 to 80 m/s",
            { Radius: < 20_000 or > 200_000 } => "R from 20 to 200 km",
            { Decay: < 0 or > 0.67 } => "n from 0 to 0.67",
            { Rossby: < 0.9999 or > 200.01 } => "Ro from 1 to 200",
            _ => null,
        };

    private static string? Finite(string name, double value) =>
        double.IsFinite(value) ? null : Invariant($"{name} is {value}; give a finite number");

    private static string? CheckStability(Column column)
    {
        if (column.Decay >= column.DecayLimit)
        {
            return Invariant($"n is {column.Decay}, not under 1 + 1/Ro = {column.DecayLimit:G6}: ")
                + "the vortex is inertially unstable and has no depth scale; lower n";
        }

        return double.IsNormal(column.DepthScale)
            ? null
            : Invariant($"the depth scale sqrt(2K/I) is {column.DepthScale} m; it must be finite and above 0; ")
                + "check the sizes and units of G, R, n and K";
    }

    private static string? CheckTop(Column column, Domain domain)
    {
        if (column.ViscosityProfile is MixingLength && domain.TopHeight(column) is < MinMixingTop and var low)
        {
            return Invariant($"the top is at {low:G3} m, and the mixing length needs it at 50 m or more; ")
                + "check the units of G and R, or raise --top";
        }
        return column.Shear == 0 ? null : CheckAloft(column, domain.TopHeight(column));
    }

    // Both factors of the inertial stability must stay positive as the gradient wind changes with height.
    private static string? CheckAloft(Column column, double top)
    {
        double wind = 1 + column.Shear * top / column.GradientWind;
        double rotation = column.InverseRossby;
        return 2 * wind + rotation > 0 && (1 - column.Decay) * wind + rotation > 0
            ? null
            : Invariant($"a shear of {column.Shear} 1/s makes the gradient wind {wind * column.GradientWind:G4} m/s at ")
                + Invariant($"the top ({top:G5} m), where the vortex must stay inertially stable; ")
                + "weaken the shear or lower the top";
    }
}
