namespace Hbl.Cli;

/// <summary>A quantity that a file's header can name.</summary>
internal class Quantity(string header, Dimension? dimension, string[] names)
{
    public string Header => header;

    /// <summary>Null for text.</summary>
    public Dimension? Dimension => dimension;

    /// <summary>Its names without a unit, in lower case without spaces or underscores.</summary>
    public string[] Names => names;
}

/// <summary>One of a column's parameters: how flags, files, results and plots name it.</summary>
internal sealed class Parameter(int index, string flag, Field result, Dimension? dimension, string[] names)
    : Quantity(result.Name, dimension, names)
{
    public const int Count = 14;
    private static readonly Column Usual = new();
    private static readonly QuarticViscosity UsualQuartic = new();

    public static Parameter GradientWind { get; } =
        new(
            0,
            "--gradient-wind",
            Exact("gradient_wind_ms", "gradient wind at the ground", "m s-1", "G"),
            Dimension.Speed,
            ["gradientwind", "g", "vg", "vgrad", "gradientwindspeed"]
        )
        {
            Default = Usual.GradientWind,
            Check = ColumnRules.CheckGradientWind,
        };

    public static Parameter Radius { get; } =
        new(
            1,
            "--radius",
            Exact("radius_m", "distance from the storm centre", "m", "R"),
            Dimension.Length,
            ["radius", "r", "radialdistance"]
        )
        {
            Default = Usual.Radius,
            Check = ColumnRules.CheckRadius,
        };

    public static Parameter Coriolis { get; } =
        new(
            2,
            "--coriolis",
            Exact("coriolis_per_s", "Coriolis parameter", "s-1", "f"),
            Dimension.Rate,
            ["coriolis", "f", "coriolisparameter", "coriolisfrequency"]
        )
        {
            Default = Usual.Coriolis,
            Check = ColumnRules.CheckCoriolis,
        };

    public static Parameter Latitude { get; } =
        new(3, "--latitude", Exact("latitude_deg", "latitude", "degrees_north", "lat"), Dimension.Latitude, ["latitude", "lat"])
        {
            Check = value =>
                Math.Abs(value) <= 90
                    ? null
                    : $"the latitude is {value}; it must be from -90 to 90 degrees; write it as in 26.7N or -14.2",
        };

    public static Parameter Rossby { get; } =
        new(4, "--rossby", Exact("rossby", "Rossby number", "1", "Ro"), Dimension.None, ["rossby", "ro", "rossbynumber"])
        {
            Check = value => ColumnRules.Positive("the Rossby number", value, "", "100"),
        };

    public static Parameter Decay { get; } =
        new(
            5,
            "--decay",
            Exact("n", "radial decay exponent of the gradient wind", "1", "n"),
            Dimension.None,
            ["n", "decay", "decayexponent"]
        )
        {
            Default = Usual.Decay,
        };

    public static Parameter Viscosity { get; } =
        new(
            6,
            "--viscosity",
            Exact("viscosity_m2s", "eddy viscosity", "m2 s-1", "K"),
            Dimension.Viscosity,
            ["viscosity", "k", "eddyviscosity"]
        )
        {
            Default = Usual.Viscosity,
            Check = ColumnRules.CheckViscosity,
        };

    public static Parameter Shear { get; } =
        new(
            7,
            "--shear",
            Exact("shear_per_s", "vertical shear of the gradient wind", "s-1", "shear"),
            Dimension.Rate,
            ["shear", "gz"]
        )
        {
            Default = 0,
        };

    public static Parameter Drag { get; } =
        new(8, "--drag", Exact("drag", "drag coefficient", "1", "C"), Dimension.None, ["drag", "c", "cd", "dragcoefficient"])
        {
            Check = ColumnRules.CheckDrag,
        };

    public static Parameter Profile { get; } =
        new(
            9,
            "--k-profile",
            new("k_profile", FieldKind.Text, "viscosity profile") { Label = "K profile" },
            null,
            ["kprofile", "viscosityprofile"]
        );

    public static Parameter Roughness { get; } =
        new(
            10,
            "--z0",
            Exact("z0_m", "roughness length of the quartic profile", "m", "z0"),
            Dimension.Length,
            ["z0", "roughness", "roughnesslength"]
        )
        {
            Default = UsualQuartic.Roughness,
            Check = QuarticViscosity.CheckRoughness,
        };

    public static Parameter Depth { get; } =
        new(11, "--k-depth", Exact("k_depth_m", "depth of the quartic profile", "m", "L"), Dimension.Length, ["kdepth", "l"])
        {
            Default = UsualQuartic.Depth,
            Check = QuarticViscosity.CheckDepth,
        };

    public static Parameter FrictionVelocity { get; } =
        new(
            12,
            "--ustar",
            Exact("ustar_ms", "friction velocity of the quartic profile", "m s-1", "u*"),
            Dimension.Speed,
            ["ustar", "u*"]
        )
        {
            Default = UsualQuartic.FrictionVelocity,
            Check = QuarticViscosity.CheckFrictionVelocity,
        };

    public static Parameter Advection { get; } =
        new(
            13,
            "--advection",
            new("advection", FieldKind.Text, "closure for the radial advection") { Label = "advection" },
            null,
            ["advection"]
        );

    public static Parameter[] All { get; } =
    [
        GradientWind,
        Radius,
        Coriolis,
        Latitude,
        Rossby,
        Decay,
        Viscosity,
        Shear,
        Drag,
        Profile,
        Roughness,
        Depth,
        FrictionVelocity,
        Advection,
    ];

    /// <summary>Its place in <see cref="All"/>.</summary>
    public int Index => index;

    public string Flag => flag;

    public Field Field => result;

    /// <summary>NaN for none.</summary>
    public double Default { get; private init; } = double.NaN;

    /// <summary>The rule that a value breaks by itself, if any.</summary>
    public Func<double, string?> Check { get; private init; } = _ => null;

    /// <summary>One of the three ways to give the Coriolis parameter.</summary>
    public bool IsRotation => Index is 2 or 3 or 4;

    public bool IsOfQuartic => Index is 10 or 11 or 12;

    private static Field Exact(string name, string description, string units, string label) =>
        new(name, FieldKind.Exact, description, units) { Label = label };
}
