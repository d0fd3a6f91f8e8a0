using Hbl.Cli.Cases;
using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Vortices;

/// <summary>The parameters of a vortex.</summary>
internal static class VortexParameters
{
    private static readonly Vortex Default = new();

    public static Parameter PeakWind { get; } =
        new(
            "--peak-wind",
            Field.Number("peak_wind_ms", "greatest gradient wind", "m s-1", "Gm"),
            Dimension.Speed,
            ["peakwind", "gm"]
        )
        {
            Default = Default.PeakWind,
            Check = VortexRules.CheckPeakWind,
            TypicalRange = ColumnParameters.GradientWind.TypicalRange,
            Lookalikes = ColumnParameters.GradientWind.Lookalikes,
            AppliesTo = HasNoTable,
            IsEssential = true,
            IsShown = true,
        };

    public static Parameter PeakRadius { get; } =
        new(
            "--rmw",
            Field.Number("rmw_m", "radius of the greatest gradient wind", "m", "Rm"),
            Dimension.Length,
            ["rmw", "rm", "rmax"]
        )
        {
            Default = Default.PeakRadius,
            Check = VortexRules.CheckPeakRadius,
            TypicalRange = (3e3, 5e5),
            AppliesTo = HasNoTable,
            IsEssential = true,
            IsShown = true,
            AxisLabel = "Rm (km)",
            IsPlottedInKm = true,
        };

    public static Parameter Decay { get; } =
        new(ColumnParameters.Decay.Flag, ColumnParameters.Decay.Field, Dimension.None, ColumnParameters.Decay.Names)
        {
            Default = Default.Decay,
            Check = VortexRules.CheckDecay,
            TypicalRange = (0.02, 1.5),
            OtherMeaning = ColumnParameters.Decay.OtherMeaning,
            AppliesTo = HasNoTable,
            IsShown = true,
        };

    public static Parameter Table { get; } =
        new(
            "--gradient-profile",
            Field.Text("gradient_profile", "table of the gradient wind", "gradient wind"),
            null,
            ["gradientprofile"]
        )
        {
            IsOptional = true,
        };

    public static Parameter Surface { get; } = Surfaces.Declare(optional: false);

    public static Parameter Viscosity { get; } =
        new("--viscosity", ColumnParameters.Viscosity.Field, Dimension.Viscosity, ColumnParameters.Viscosity.Names)
        {
            Words = ["none"],
            WordValues = [double.NaN],
            Check = ColumnRules.CheckViscosity,
            TypicalRange = ColumnParameters.Viscosity.TypicalRange,
            OtherMeaning = ColumnParameters.Viscosity.OtherMeaning,
            AppliesTo = HasNoSurface,
        };

    public static Parameter Drag { get; } =
        new("--drag", ColumnParameters.Drag.Field, Dimension.None, ColumnParameters.Drag.Names)
        {
            Default = Default.Drag,
            Check = ColumnRules.CheckDrag,
            TypicalRange = ColumnParameters.Drag.TypicalRange,
            AppliesTo = given => HasNoSurface(given) && !double.IsNaN(given[Viscosity]),
        };

    public static Parameter[] All { get; } =
    [PeakWind, PeakRadius, Decay, Table, Rotation.Coriolis, Rotation.Latitude, Surface, Viscosity, Drag];

    private static bool HasNoTable(Case given) => string.IsNullOrEmpty(given.Word(Table));

    private static bool HasNoSurface(Case given) => double.IsNaN(given[Surface]);
}
