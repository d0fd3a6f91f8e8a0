using Hbl.Cli.Figures;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Winds;

/// <summary>What the pictures of wind against height share.</summary>
internal static class ProfilePanels
{
    public const string HeightLabel = "Height (m)",
        RadialLabel = "Radial wind (m/s)",
        TangentialLabel = "Tangential wind (m/s)";

    /// <summary>A height that shows the jets and a little of the calm above them.</summary>
    public static double Ceiling(IEnumerable<ColumnResult> results) =>
        results
            .Where(result => result.Profile is not null)
            .Select(result =>
                Math.Min(result.Profile!.Top, 2.6 * Math.Max(result.Diagnostics?.Jet.Height ?? 0, 2 * result.Column.DepthScale))
            )
            .DefaultIfEmpty(1000)
            .Max();

    /// <summary>A quantity against height; empty where the profile lacks it.</summary>
    public static Curve Trace(string name, Pen pen, WindProfile? profile, Func<Wind, double?> quantity) =>
        new(
            name,
            pen,
            [
                .. (profile?.Levels ?? [])
                    .Where(wind => quantity(wind) is not null)
                    .Select(wind => (quantity(wind).GetValueOrDefault(), wind.Height)),
            ]
        );
}
