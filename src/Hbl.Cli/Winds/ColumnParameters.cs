using Hbl.Cli.Cases;
using Hbl.Model;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Winds;

/// <summary>The parameters of a column.</summary>
internal static class ColumnParameters
{
    private const string SurfaceWind =
        "is a wind near the surface, which is not the gradient wind at this radius (hbl storm starts from those)";
    private const string MaximumWindRadius =
        "is the radius of maximum wind, which is not the column's own distance from the centre";
    private static readonly Column Default = new();
    private static readonly QuarticViscosity DefaultQuartic = new();

    public static Parameter GradientWind { get; } =
        new(
            "--gradient-wind",
            Field.Number("gradient_wind_ms", "gradient wind at the ground", "m s-1", "G"),
            Dimension.Speed,
            ["gradientwind", "g", "vg", "vgrad", "gradientwindspeed"]
        )
        {
            Default = Default.GradientWind,
            Check = ColumnRules.CheckGradientWind,
            TypicalRange = (3, 130),
            OtherMeaning = (_, value) => value is > 9.77 and < 9.84 ? "gravity" : null,
            Lookalikes = [("vmax", SurfaceWind), ("maxwind", SurfaceWind), ("u10", SurfaceWind), ("v10", SurfaceWind)],
            IsEssential = true,
            IsShown = true,
            AxisLabel = "Gradient wind G (m/s)",
        };

    public static Parameter Radius { get; } =
        new(
            "--radius",
            Field.Number("radius_m", "distance from the storm centre", "m", "R"),
            Dimension.Length,
            ["radius", "r", "radialdistance"]
        )
        {
            Default = Default.Radius,
            Check = ColumnRules.CheckRadius,
            TypicalRange = (2e3, 2e6),
            Lookalikes = [("rmw", MaximumWindRadius), ("rmax", MaximumWindRadius)],
            IsEssential = true,
            IsShown = true,
            AxisLabel = "Radius R (km)",
            IsPlottedInKm = true,
        };

    public static Parameter Decay { get; } =
        new(
            "--decay",
            Field.Number("n", "radial decay exponent of the gradient wind", "1", "n"),
            Dimension.None,
            ["n", "decay", "decayexponent"]
        )
        {
            Default = Default.Decay,
            TypicalRange = (-1, 2),
            OtherMeaning = OtherMeaningOfN,
            IsShown = true,
            AxisLabel = "Decay exponent n",
        };

    public static Parameter Viscosity { get; } =
        new(
            "--viscosity",
            Field.Number("viscosity_m2s", "eddy viscosity", "m2 s-1", "K"),
            Dimension.Viscosity,
            ["viscosity", "k", "eddyviscosity"]
        )
        {
            Default = Default.Viscosity,
            Check = ColumnRules.CheckViscosity,
            TypicalRange = (1, 1000),
            OtherMeaning = (_, value) => value is >= 0.35 and <= 0.42 ? "von Karman's constant" : null,
            Lookalikes = [("km", "is not read as it"), ("kz", "is not read as it"), ("diffusivity", "is not read as it")],
            AppliesTo = HasNoSurface,
        };

    public static Parameter Shear { get; } =
        new(
            "--shear",
            Field.Number("shear_per_s", "vertical shear of the gradient wind", "s-1", "shear"),
            Dimension.Rate,
            ["shear", "gz"]
        )
        {
            Default = 0,
            TypicalRange = (-0.03, 0.03),
        };

    public static Parameter Drag { get; } =
        new("--drag", Field.Number("drag", "drag coefficient", "1", "C"), Dimension.None, ["drag", "c", "cd", "dragcoefficient"])
        {
            Words = ["none"],
            WordValues = [double.NaN],
            Check = ColumnRules.CheckDrag,
            TypicalRange = (1e-4, 0.2),
            Lookalikes = [("cd", "is not read as it"), ("drag", "is not read as it")],
            AppliesTo = HasNoSurface,
            AxisLabel = "Drag coefficient C",
            Absence = "no slip",
        };

    public static Parameter Profile { get; } =
        new("--k-profile", Field.Text("k_profile", "viscosity profile", "K profile"), null, ["kprofile", "viscosityprofile"])
        {
            Words = ["constant", "quartic"],
            AppliesTo = HasNoSurface,
        };

    public static Parameter Roughness { get; } =
        new(
            "--z0",
            Field.Number("z0_m", "roughness length of the quartic profile", "m", "z0"),
            Dimension.Length,
            ["z0", "roughness", "roughnesslength"]
        )
        {
            Default = DefaultQuartic.Roughness,
            Check = QuarticViscosity.CheckRoughness,
            TypicalRange = (0, 10),
            AppliesTo = IsQuartic,
        };

    public static Parameter Depth { get; } =
        new("--k-depth", Field.Number("k_depth_m", "depth of the quartic profile", "m", "L"), Dimension.Length, ["kdepth", "l"])
        {
            Default = DefaultQuartic.Depth,
            Check = QuarticViscosity.CheckDepth,
            TypicalRange = (300, 2e4),
            OtherMeaning = (_, value) => value < 300 ? "the Obukhov length" : null,
            AppliesTo = IsQuartic,
        };

    public static Parameter FrictionVelocity { get; } =
        new(
            "--ustar",
            Field.Number("ustar_ms", "friction velocity of the quartic profile", "m s-1", "u*"),
            Dimension.Speed,
            ["ustar", "u*"]
        )
        {
            Default = DefaultQuartic.FrictionVelocity,
            Check = QuarticViscosity.CheckFrictionVelocity,
            TypicalRange = (0.05, 10),
            AppliesTo = IsQuartic,
        };

    public static Parameter Advection { get; } =
        new("--advection", Field.Text("advection", "closure for the radial advection", "advection"), null, ["advection"])
        {
            Words = ["gradient", "local"],
        };

    public static Parameter Surface { get; } = Surfaces.Declare(optional: true);

    /// <summary>In the order of a result's columns.</summary>
    public static Parameter[] All { get; } =
    [
        GradientWind,
        Radius,
        Rotation.Coriolis,
        Rotation.Latitude,
        Rotation.Rossby,
        Decay,
        Viscosity,
        Shear,
        Drag,
        Profile,
        Roughness,
        Depth,
        FrictionVelocity,
        Advection,
        Surface,
    ];

    private static string? OtherMeaningOfN(string header, double value)
    {
        if (header == "N" && value is > 0 and < 0.05)
            return "the buoyancy frequency";
        return value >= 1 && double.IsInteger(value) ? "a count" : null;
    }

    private static bool HasNoSurface(Case given) => double.IsNaN(given[Surface]);

    private static bool IsQuartic(Case given) => given.Word(Profile) == "quartic" && HasNoSurface(given);
}
