using Hbl.Gpu.Kernels.Columns;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>
/// A grid's <see cref="GridRow"/> weights. In the resistance x = ∫ ds/φ, the equation (φ w_s)_s + λ J F = 0 gives exactly
/// <code>
///   (w[i+1] − w[i]) / Δx₊ − (w[i] − w[i−1]) / Δx₋ + λ ∫ hat_i(x) F J ds = 0
/// </code>
/// with half a hat and the boundary's stress at each end. The one approximation is a quartic through five values of F.
/// </summary>
internal static class CompactScheme
{
    public static void Fill(GridRows rows)
    {
        var grid = rows.Grid;
        for (int cell = 0; cell < grid.Count - 1; cell++)
        {
            if (grid.Levels[0].Conductance > 0)
                AddCell(rows, cell);
            else
                AddSecondOrderCell(rows, cell);
        }

        double[] stepRatios = LocalTimeSteps.StepRatios(grid);
        for (int level = 0; level < grid.Count; level++)
        {
            var row = rows[level];
            row[GridRow.Height] = grid.Levels[level].Height;
            row[GridRow.Stretch] = grid.Levels[level].Stretch;
            row[GridRow.Conductance] = grid.Levels[level].Conductance;
            row[GridRow.Rate] = stepRatios[level] / row[GridRow.Mass];
        }
    }

    /// <summary>Adds a multiple of the weights that interpolate values at 0, 1, 2 and so on to a position.</summary>
    private static void AddLagrange(Span<double> weights, double position, double factor)
    {
        for (int node = 0; node < weights.Length; node++)
        {
            double above = factor;
            double below = 1;
            for (int other = 0; other < weights.Length; other++)
            {
                if (other == node)
                    continue;
                above *= position - other;
                below *= node - other;
            }
            weights[node] += above / below;
        }
    }

    private static void AddCell(GridRows rows, int cell)
    {
        var grid = rows.Grid;
        var quadrature = new CellQuadrature(grid, cell);
        double resistance = quadrature.Resistance(1);
        Join(rows, cell, 1 / (resistance * grid.Spacing));
        foreach (var (fraction, stretch) in quadrature.Points)
        {
            double mass = stretch * grid.Spacing;
            double hat = quadrature.Resistance(fraction) / resistance;
            AddForce(rows, cell, cell + fraction, (1 - hat) * mass);
            AddForce(rows, cell + 1, cell + fraction, hat * mass);
        }
    }

    // With K = 0 at the ground the first cell's resistance is infinite; the paper's literal case is then defined by plain
    // differences.
    private static void AddSecondOrderCell(GridRows rows, int cell)
    {
        var grid = rows.Grid;
        Join(rows, cell, (grid.Levels[cell].Conductance + grid.Levels[cell + 1].Conductance) / (2 * grid.Spacing));
        AddForce(rows, cell, cell, grid.Spacing / 2);
        AddForce(rows, cell + 1, cell + 1, grid.Spacing / 2);
    }

    private static void Join(GridRows rows, int cell, double conductance)
    {
        rows[cell][GridRow.Upper] = conductance;
        rows[cell + 1][GridRow.Lower] = conductance;
    }

    /// <summary>Adds <paramref name="mass"/> times F at a position, in levels, as its Lagrange interpolant.</summary>
    private static void AddForce(GridRows rows, int level, double position, double mass)
    {
        rows[level][GridRow.Mass] += mass;
        AddLagrange(
            rows[level].Slice(GridRow.Force, GridRow.Forces),
            position - GridRow.FirstForce(level, rows.Grid.Count),
            mass
        );
    }
}
