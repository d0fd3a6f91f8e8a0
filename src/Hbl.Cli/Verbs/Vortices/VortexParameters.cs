using Hbl.Cli.Cases;
using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Vortices;

/// <summary>The parameters of a vortex.</summary>
internal static class VortexParameters
{
    private static readonly Vortex Usual = new();

    public static Parameter PeakWind { get; } =
        new(
            new("--peak-wind", "SPEED", "The greatest gradient wind, Gm (50 m/s)."),
            Field.Number("peak_wind_ms", "greatest gradient wind", "m s-1", "Gm"),
            Dimension.Speed,
            ["peakwind", "gm"]
        )
        {
            Default = Usual.PeakWind,
            Check = VortexRules.CheckPeakWind,
            Usual = ColumnParameters.GradientWind.Usual,
            Lookalikes = ColumnParameters.GradientWind.Lookalikes,
            AppliesTo = HasNoTable,
            IsEssential = true,
            IsShown = true,
        };

    public static Parameter PeakRadius { get; } =
        new(
            new("--rmw", "LENGTH", "The radius of that wind, Rm (40km)."),
            Field.Number("rmw_m", "radius of the greatest gradient wind", "m", "Rm"),
            Dimension.Length,
            ["rmw", "rm", "rmax"]
        )
        {
            Default = Usual.PeakRadius,
            Check = VortexRules.CheckPeakRadius,
            Usual = (3e3, 5e5),
            AppliesTo = HasNoTable,
            IsEssential = true,
            IsShown = true,
            AxisLabel = "Rm (km)",
            IsPlottedInKm = true,
        };

    public static Parameter Decay { get; } =
        new(
            ColumnParameters.Decay.Flag with
            {
                Help = "Outside Rm the gradient wind falls as r^-n (0.4).",
            },
            ColumnParameters.Decay.Field,
            Dimension.None,
            ColumnParameters.Decay.Names
        )
        {
            Default = Usual.Decay,
            Check = VortexRules.CheckDecay,
            Usual = (0.02, 1.5),
            OtherMeaning = ColumnParameters.Decay.OtherMeaning,
            AppliesTo = HasNoTable,
            IsShown = true,
        };

    public static Parameter Table { get; } =
        new(
            new("--gradient-profile", "FILE", "A CSV file of radius_m,gradient_wind_ms, in place of those three."),
            Field.Text("gradient_profile", "table of the gradient wind", "gradient wind"),
            null,
            ["gradientprofile"]
        )
        {
            IsOptional = true,
        };

    public static Parameter Surface { get; } =
        Surfaces.Declare("sea (the default), or a roughness length such as 0.03, under the mixing length.", optional: false);

    public static Parameter Viscosity { get; } =
        new(
            new("--viscosity", "K", "A constant eddy viscosity, in place of the mixing length.") { Letter = 'K' },
            ColumnParameters.Viscosity.Field,
            Dimension.Viscosity,
            ColumnParameters.Viscosity.Names
        )
        {
            Words = ["none"],
            WordValues = [double.NaN],
            Check = ColumnRules.CheckViscosity,
            Usual = ColumnParameters.Viscosity.Usual,
            OtherMeaning = ColumnParameters.Viscosity.OtherMeaning,
            AppliesTo = HasNoSurface,
        };

    public static Parameter Drag { get; } =
        new(
            new("--drag", "C", "The drag coefficient under a constant viscosity (0.002)."),
            ColumnParameters.Drag.Field,
            Dimension.None,
            ColumnParameters.Drag.Names
        )
        {
            Default = Usual.Drag,
            Check = ColumnRules.CheckDrag,
            Usual = ColumnParameters.Drag.Usual,
            AppliesTo = given => HasNoSurface(given) && !double.IsNaN(given[Viscosity]),
        };

    public static Parameter[] All { get; } =
    [PeakWind, PeakRadius, Decay, Table, Rotation.Coriolis, Rotation.Latitude, Surface, Viscosity, Drag];

    private static bool HasNoTable(Case given) => string.IsNullOrEmpty(given.Word(Table));

    private static bool HasNoSurface(Case given) => double.IsNaN(given[Surface]);
}
