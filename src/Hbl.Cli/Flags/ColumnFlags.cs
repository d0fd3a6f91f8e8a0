using System.Reflection;
using CommandLine;

namespace Hbl.Cli;

/// <summary>The flags that describe a column, its domain and where its results go. All are text, which is checked here.</summary>
internal abstract class ColumnFlags : Verb
{
    [Option('G', "gradient-wind", MetaValue = "SPEED", HelpText = "Gradient wind at the ground (40 m/s).")]
    public string? GradientWind { get; set; }

    [Option('R', "radius", MetaValue = "LENGTH", HelpText = "Distance from the storm's centre (50km).")]
    public string? Radius { get; set; }

    [Option('f', "coriolis", MetaValue = "RATE", HelpText = "Coriolis parameter (5e-5 1/s); negative in the south.")]
    public string? Coriolis { get; set; }

    [Option("latitude", MetaValue = "DEGREES", HelpText = "Sets f from a latitude, such as 26.7N or -14.2.")]
    public string? Latitude { get; set; }

    [Option("rossby", MetaValue = "RO", HelpText = "Sets f = G / (Ro R).")]
    public string? Rossby { get; set; }

    [Option('n', "decay", MetaValue = "N", HelpText = "The gradient wind falls with radius as r^-n (0.25).")]
    public string? Decay { get; set; }

    [Option(
        'K',
        "viscosity",
        MetaValue = "K",
        HelpText = "Eddy viscosity (50 m2/s). Under a K profile it only sets the depth scale."
    )]
    public string? Viscosity { get; set; }

    [Option("shear", MetaValue = "RATE", HelpText = "Change of the gradient wind with height (0 1/s); negative if it falls.")]
    public string? Shear { get; set; }

    [Option("drag", MetaValue = "C", HelpText = "Drag coefficient of a slipping surface, such as 0.002 (none: no slip).")]
    public string? Drag { get; set; }

    [Option(
        "k-profile",
        MetaValue = "PROFILE",
        HelpText = "constant (the default); quartic, K = 0.4 u* (z + z0) (1 - z/L)^4; or a CSV file of z_m,viscosity_m2s."
    )]
    public string? Profile { get; set; }

    [Option("z0", MetaValue = "LENGTH", HelpText = "z0 of the quartic profile (0.03 m).")]
    public string? Roughness { get; set; }

    [Option("k-depth", MetaValue = "LENGTH", HelpText = "L of the quartic profile (3000 m).")]
    public string? Depth { get; set; }

    [Option("ustar", MetaValue = "SPEED", HelpText = "u* of the quartic profile (1 m/s).")]
    public string? FrictionVelocity { get; set; }

    [Option(
        "advection",
        MetaValue = "CLOSURE",
        HelpText = "gradient (the default), dv/dr = -n Vg / R; or local, dv/dr = -n v / R."
    )]
    public string? Advection { get; set; }

    [Option("points", MetaValue = "COUNT", HelpText = "Levels, from 10 to 10000 (200).")]
    public string? Points { get; set; }

    [Option("top", MetaValue = "DEPTHS", HelpText = "The top in depth scales, for constant K (10).")]
    public string? Top { get; set; }

    [Option("top-boundary", MetaValue = "KIND", HelpText = "neumann (the default) or dirichlet.")]
    public string? TopBoundary { get; set; }

    [Option('o', "out", MetaValue = "FILE", HelpText = "Write the results to a .csv, .json or .nc file, not to standard output.")]
    public string? Out { get; set; }

    [Option(
        "format",
        MetaValue = "FORMAT",
        HelpText = "csv, json or table. By default a terminal gets a table and a pipe gets CSV."
    )]
    public string? Format { get; set; }

    [Option("plot", MetaValue = "FILE", HelpText = "Draw the result as a .png or .svg file.")]
    public string? Plot { get; set; }

    /// <summary>What was typed for each parameter's flag.</summary>
    protected List<(Parameter Parameter, string Text)> ParameterFlags() =>
        [
            .. from property in typeof(ColumnFlags).GetProperties()
            join parameter in Parameter.All on $"--{property.GetCustomAttribute<OptionAttribute>()?.LongName}" equals parameter.Flag
            let text = property.GetValue(this) as string
            where text is not null
            select (parameter, text),
        ];

    protected Domain ReadDomain()
    {
        var usual = new Domain();
        var domain = new Domain
        {
            Points = FlagValue.Whole("--points", Points) ?? usual.Points,
            Top = FlagValue.Number("--top", Top) ?? usual.Top,
            TopBoundary = FlagValue.Choice<TopBoundary>("--top-boundary", TopBoundary),
        };
        return UsageException.Guard(() => domain.Checked());
    }

    protected static List<(string, object)> Settings(Domain domain) =>
        [("points", domain.Points), ("top", domain.Top), ("top_boundary", FlagValue.Word(domain.TopBoundary))];
}
