using Hbl.Cli.Cases;
using Hbl.Model;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Winds;

/// <summary>The surface under the mixing length: the sea, or a roughness length.</summary>
internal static class Surfaces
{
    /// <summary>The value that the word sea stands for.</summary>
    public const double Sea = double.PositiveInfinity;

    public const string Choices =
        "write sea, or a roughness length in m: 0.03 for open land, 0.1 for farmland, 0.3 to 1 for towns and forest";

    public const string SetsItsOwn = "with --surface, since the mixing length sets its own viscosity and drag";

    /// <summary>The parameter. A verb that must have a surface shows it in every result.</summary>
    public static Parameter Declare(bool optional) =>
        new(
            "--surface",
            Field.Number("surface_z0_m", "roughness length of the surface, or 0 for the sea", "m", "surface"),
            Dimension.Length,
            ["surfacez0", "surfaceroughness"]
        )
        {
            Words = ["sea", "none"],
            WordValues = [Sea, double.NaN],
            Check = MixingLength.CheckRoughness,
            IsOptional = optional,
            IsShown = true,
            AxisLabel = "Roughness length (m)",
            Absence = "no surface",
            Choices = Choices,
        };

    /// <summary>Null for NaN.</summary>
    public static MixingLength? Of(double value) =>
        value switch
        {
            double.NaN => null,
            Sea => MixingLength.Sea,
            _ => MixingLength.Over(value),
        };
}
