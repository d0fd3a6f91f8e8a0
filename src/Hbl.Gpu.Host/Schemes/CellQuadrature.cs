using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>Gauss's three-point rule between two levels, applied piece by piece where the grid's map has kinks.</summary>
internal sealed class CellQuadrature
{
    private static readonly double Offset = Math.Sqrt(0.15);
    private static readonly (double Fraction, double Weight)[] Gauss =
    [
        (0.5 - Offset, 5.0 / 18),
        (0.5, 8.0 / 18),
        (0.5 + Offset, 5.0 / 18),
    ];

    /// <summary>The map at the whole cell's Gauss points.</summary>
    private readonly Metric[] metrics;

    /// <param name="grid">The grid.</param>
    /// <param name="cell">The level below the cell.</param>
    public CellQuadrature(Grid grid, int cell)
    {
        Metric At(double fraction) => grid.Map.At((cell + fraction) * grid.Spacing);
        metrics = Array.ConvertAll(Gauss, point => At(point.Fraction));

        double start = 0;
        foreach (
            double end in grid.Map.Kinks.Select(kink => kink / grid.Spacing - cell).Where(kink => kink is > 0 and < 1).Append(1)
        )
        {
            for (int index = 0; index < Gauss.Length; index++)
            {
                double fraction = start + Gauss[index].Fraction * (end - start);
                var metric = (start, end) == (0, 1) ? metrics[index] : At(fraction);
                Points.Add((fraction, Gauss[index].Weight * (end - start) * metric.Stretch));
            }

            start = end;
        }
    }

    /// <summary>Points as fractions of the cell, each with its share of the cell's mean J.</summary>
    public List<(double Fraction, double Stretch)> Points { get; } = new(Gauss.Length);

    /// <summary>The integral of 1/φ up to a fraction of the cell, over the cell's width. φ is smooth, so a parabola holds it.</summary>
    public double Resistance(double fraction)
    {
        double below = 1 / metrics[0].Conductance,
            middle = 1 / metrics[1].Conductance,
            above = 1 / metrics[2].Conductance;
        double slope = (above - below) / (2 * Offset),
            bend = (above + below - 2 * middle) / (2 * Offset * Offset);
        double Integral(double t) => t * (middle + t * (slope / 2 + t * bend / 3));
        return Integral(fraction - 0.5) - Integral(-0.5);
    }
}
