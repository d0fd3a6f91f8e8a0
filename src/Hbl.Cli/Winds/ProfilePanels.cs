using Hbl.Cli.Figures;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Winds;

/// <summary>What the pictures of wind against height share.</summary>
internal static class ProfilePanels
{
    public const string HeightLabel = "Height (m)";
    public const string RadialLabel = "Radial wind (m/s)";
    public const string TangentialLabel = "Tangential wind (m/s)";

    private const double JetHeightsShown = 2.6;
    private const double EmptyCeiling = 1000;

    /// <summary>A height that shows the jets and a little of the calm above them.</summary>
    public static double Ceiling(IEnumerable<ColumnResult> results) =>
        results.Where(result => result.Profile is not null).Select(Ceiling).DefaultIfEmpty(EmptyCeiling).Max();

    /// <summary>A quantity against height; empty where the profile lacks it.</summary>
    public static Curve Trace(string name, Pen pen, WindProfile? profile, Func<Wind, double?> quantity)
    {
        List<(double X, double Y)> points = [];
        foreach (var wind in profile?.Levels ?? [])
        {
            if (quantity(wind) is { } value)
                points.Add((value, wind.Height));
        }

        return new(name, pen, points);
    }

    private static double Ceiling(ColumnResult result)
    {
        // A jet is seldom under two depth scales.
        double jet = Math.Max(result.Diagnostics?.Jet.Height ?? 0, 2 * result.Column.DepthScale);
        return Math.Min(result.Profile!.Top, JetHeightsShown * jet);
    }
}
