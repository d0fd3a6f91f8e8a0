using CommandLine;
using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Model;
using Hbl.Tables.Text;

namespace Hbl.Cli.Winds;

/// <summary>A verb about columns. Each of <see cref="ColumnParameters"/> finds its flag here by name.</summary>
internal abstract class ColumnVerb : ResultVerb
{
    [Option('G', "gradient-wind", MetaValue = "SPEED", HelpText = "Gradient wind at the ground (40 m/s).")]
    public Flag? GradientWind { get; init; }

    [Option('R', "radius", MetaValue = "LENGTH", HelpText = "Distance from the storm's centre (50km).")]
    public Flag? Radius { get; init; }

    [Option('f', "coriolis", MetaValue = "RATE", HelpText = Rotation.CoriolisHelp)]
    public Flag? Coriolis { get; init; }

    [Option("latitude", MetaValue = "DEGREES", HelpText = Rotation.LatitudeHelp)]
    public Flag? Latitude { get; init; }

    [Option("rossby", MetaValue = "RO", HelpText = "Sets f = G / (Ro R).")]
    public Flag? Rossby { get; init; }

    [Option('n', "decay", MetaValue = "N", HelpText = "The gradient wind falls with radius as r^-n (0.25).")]
    public Flag? Decay { get; init; }

    [Option(
        'K',
        "viscosity",
        MetaValue = "K",
        HelpText = "Eddy viscosity (50 m2/s). Under a K profile it sets the depth scale, and with it the march's start, "
            + "which can decide whether the march flips."
    )]
    public Flag? Viscosity { get; init; }

    [Option("shear", MetaValue = "RATE", HelpText = "Change of the gradient wind with height (0 1/s); negative if it falls.")]
    public Flag? Shear { get; init; }

    [Option("drag", MetaValue = "C", HelpText = "Drag coefficient of a slipping surface, such as 0.002 (none: no slip).")]
    public Flag? Drag { get; init; }

    [Option(
        "k-profile",
        MetaValue = "PROFILE",
        HelpText = "constant (the default); quartic, K = 0.4 u* (z + z0) (1 - z/L)^4; or a CSV file of z_m,viscosity_m2s."
    )]
    public Flag? Profile { get; init; }

    [Option("z0", MetaValue = "LENGTH", HelpText = "z0 of the quartic profile (0.03 m).")]
    public Flag? Roughness { get; init; }

    [Option("k-depth", MetaValue = "LENGTH", HelpText = "L of the quartic profile (3000 m).")]
    public Flag? Depth { get; init; }

    [Option("ustar", MetaValue = "SPEED", HelpText = "u* of the quartic profile (1 m/s).")]
    public Flag? FrictionVelocity { get; init; }

    [Option(
        "advection",
        MetaValue = "CLOSURE",
        HelpText = "gradient, dv/dr = -n Vg / R (the default); or local, dv/dr = -n v / R (the default with --surface)."
    )]
    public Flag? Advection { get; init; }

    [Option(
        "surface",
        MetaValue = "SURFACE",
        HelpText = "sea, or a roughness length such as 0.03: the mixing length, which needs no K or drag. Use it for real winds."
    )]
    public Flag? Surface { get; init; }

    [Option("points", MetaValue = "COUNT", HelpText = "Levels, from 10 to 10000 (200).")]
    public Flag? Points { get; init; }

    [Option("top", MetaValue = "DEPTHS", HelpText = "The top in depth scales, for constant K and --surface (10).")]
    public Flag? Top { get; init; }

    [Option("top-boundary", MetaValue = "KIND", HelpText = "neumann (the default) or dirichlet.")]
    public Flag? TopBoundaryName { get; init; }

    public override string Remarks => CaseJob.Remarks;

    /// <summary>What a result records of a domain.</summary>
    protected static List<(string, object)> Settings(Domain domain) =>
        [("points", domain.Points), ("top", domain.Top), ("top_boundary", TextFormat.Of(domain.TopBoundary))];

    protected Domain ReadDomain()
    {
        var defaults = new Domain();
        var domain = new Domain
        {
            Points = Points?.Whole() ?? defaults.Points,
            Top = Top?.Number() ?? defaults.Top,
            TopBoundary = TopBoundaryName?.Choice<TopBoundary>() ?? defaults.TopBoundary,
        };
        return UsageException.Guard(domain.Checked);
    }
}
