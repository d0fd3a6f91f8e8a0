using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>Gauss's three-point rule between two levels, applied piece by piece where the grid's map has kinks.</summary>
internal sealed class CellQuadrature
{
    private static readonly double Offset = Math.Sqrt(0.15);

    /// <summary>1/φ at the whole cell's Gauss points.</summary>
    private readonly double[] resistances = new double[3];

    /// <param name="grid">The grid.</param>
    /// <param name="cell">The level below the cell.</param>
    public CellQuadrature(Grid grid, int cell)
    {
        double start = 0;
        void AddPiece(double end)
        {
            for (int index = 0; index < resistances.Length; index++)
            {
                double whole = 0.5 + (index - 1) * Offset;
                double fraction = start + whole * (end - start);
                var metric = grid.Map.At((cell + fraction) * grid.Spacing);
                resistances[index] = 1 / (fraction == whole ? metric : grid.Map.At((cell + whole) * grid.Spacing)).Conductance;
                Points.Add(new(fraction, (index == 1 ? 8.0 / 18 : 5.0 / 18) * (end - start) * metric.Stretch));
            }

            start = end;
        }

        foreach (double kink in grid.Map.Kinks)
        {
            if (kink / grid.Spacing - cell is > 0 and < 1 and var within)
                AddPiece(within);
        }

        AddPiece(1);
    }

    public List<Point> Points { get; } = [];

    /// <summary>
    /// The integral of 1/φ up to a fraction of the cell, over the cell's width. φ is smooth, so a parabola holds it.
    /// </summary>
    public double Resistance(double fraction)
    {
        double below = resistances[0];
        double middle = resistances[1];
        double above = resistances[2];
        double slope = (above - below) / (2 * Offset);
        double bend = (above + below - 2 * middle) / (2 * Offset * Offset);
        double Integral(double t) => t * (middle + t * (slope / 2 + t * bend / 3));
        return Integral(fraction - 0.5) - Integral(-0.5);
    }

    /// <summary>A point as a fraction of the cell, with its fraction of the cell's mean J.</summary>
    internal sealed record Point(double Fraction, double Stretch);
}
