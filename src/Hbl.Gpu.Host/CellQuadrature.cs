namespace Hbl.Gpu.Host;

/// <summary>Gauss's three-point rule between two levels, applied piece by piece where the grid's map has kinks.</summary>
internal static class CellQuadrature
{
    private static readonly (double Fraction, double Weight)[] Gauss =
    [
        (0.5 - Math.Sqrt(0.15), 5.0 / 18),
        (0.5, 8.0 / 18),
        (0.5 + Math.Sqrt(0.15), 5.0 / 18),
    ];

    /// <summary>The rule for the smooth interval from 0 to 1.</summary>
    public static IReadOnlyList<(double Fraction, double Weight)> Smooth => Gauss;

    /// <summary>Points as fractions of the cell above level <paramref name="cell"/>, with weights that sum to one.</summary>
    public static IEnumerable<(double Fraction, double Weight)> Points(Grid grid, int cell)
    {
        double start = 0;
        foreach (
            double end in grid.Map.Kinks.Select(kink => kink / grid.Spacing - cell).Where(kink => kink is > 0 and < 1).Append(1)
        )
        {
            foreach (var (fraction, weight) in Gauss)
                yield return (start + fraction * (end - start), weight * (end - start));
            start = end;
        }
    }
}
