using Hbl.Model;
using Hbl.Reference.Series;
using MathNet.Numerics.RootFinding;

namespace Hbl.Reference;

/// <summary>
/// The paper's closed-form peaks (sections 5 and 6), with unrounded constants. They are estimates for no slip, constant K and no
/// shear.
/// </summary>
public static class ClosedForms
{
    private static readonly Lazy<(double Xi, double Speed)> FirstOrderJet = new(FindJet);

    /// <summary>The inflow peak of the linear solution: 0.32 G α/2, at ξ = π/4.</summary>
    /// <exception cref="ArgumentException">The column is invalid, or has physics that the forms do not cover.</exception>
    public static Peak InflowPeak(Column column)
    {
        ThrowIfUncovered(column);
        double size = Math.Exp(-Math.PI / 4) * Math.Sin(Math.PI / 4) * Coefficients.Of(column).Alpha / 2;
        return new(column.GradientWind * size, Math.PI / 4 * column.DepthScale);
    }

    /// <summary>The jet of the first-order solution at n = 0 and 1/Ro = 0: 1.0527 G, at ξ = 2.56.</summary>
    /// <exception cref="ArgumentException">The column is invalid, or has physics that the forms do not cover.</exception>
    public static Peak Jet(Column column)
    {
        ThrowIfUncovered(column);
        return new(column.GradientWind * FirstOrderJet.Value.Speed, FirstOrderJet.Value.Xi * column.DepthScale);
    }

    /// <summary>The physics of a column that the closed and speed-only forms do not cover, by name; or null.</summary>
    internal static string? Uncovered(Column column) => SeriesSolution.Uncovered(column) ?? (column.Shear != 0 ? "shear" : null);

    private static void ThrowIfUncovered(Column column)
    {
        ArgumentNullException.ThrowIfNull(column);
        if (Uncovered(column) is { } physics)
            throw new ArgumentException($"the closed forms do not cover {physics}; solve the column instead");
        if (ColumnRules.Violation(column, new()) is { } violation)
            throw new ArgumentException(violation);
    }

    private static (double, double) FindJet()
    {
        var column = new Column { Decay = 0, Coriolis = 0 };
        var series = new SeriesSolution(column, order: 1);
        double Speed(double xi) => series.WindAt(xi * column.DepthScale).Speed / column.GradientWind;
        double peak = Brent.FindRoot(xi => Speed(xi + 1e-4) - Speed(xi - 1e-4), 2, 3, accuracy: 1e-12);
        return (peak, Speed(peak));
    }
}
