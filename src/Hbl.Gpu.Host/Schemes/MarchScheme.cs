using Hbl.Gpu.Kernels.Columns;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>
/// A grid's coefficients for the march, for a diffusion rate of one: (φ w_s)_s / J = Diffusion h² w_ss + Drift h w_s.
/// </summary>
internal static class MarchScheme
{
    public static void Fill(GridRows rows)
    {
        var grid = rows.Grid;
        double h = grid.Spacing;
        double[] stretches =
            grid.Map.Kinks.Length > 0 ? FilteredStretches(grid) : Array.ConvertAll(grid.Levels, level => level.Stretch);
        double[] stepRatios = LocalTimeSteps.StepRatios(grid);
        for (int level = 1; level < grid.Count - 1; level++)
        {
            rows[level][GridRow.StepRatio] = stepRatios[level];
            rows[level][GridRow.Diffusion] = stepRatios[level] * grid.Levels[level].Conductance / (stretches[level] * h * h);
            rows[level][GridRow.Drift] = stepRatios[level] * grid.Levels[level].ConductanceSlope / (stretches[level] * h);
        }
    }

    // Sampling a kinked J would cost four orders of accuracy. Its mean under each level's hat function is exact for the second
    // difference, and (1 − δ²/12 + δ⁴/90) carries that over to the sixth-order stencil.
    private static double[] FilteredStretches(Grid grid)
    {
        int last = grid.Count - 1;
        double[] padded = new double[grid.Count + 2];
        var means = padded.AsSpan(1);
        for (int cell = 0; cell < last; cell++)
        {
            foreach (var (fraction, stretch) in new CellQuadrature(grid, cell).Points)
            {
                means[cell] += (1 - fraction) * stretch;
                means[cell + 1] += fraction * stretch;
            }
        }

        for (int beyond = 0; beyond < 2; beyond++)
        {
            int low = 1 - beyond;
            int high = last + 1 + beyond;
            padded[low] = 4 * (padded[low + 1] + padded[low + 3]) - 6 * padded[low + 2] - padded[low + 4];
            padded[high] = 4 * (padded[high - 1] + padded[high - 3]) - 6 * padded[high - 2] - padded[high - 4];
        }

        double[] filtered = new double[grid.Count];
        for (int level = 1; level < last; level++)
        {
            int at = level + 1;
            double second = padded[at - 1] + padded[at + 1] - 2 * padded[at];
            double fourth = padded[at - 2] + padded[at + 2] - 2 * padded[at] - 4 * second;
            filtered[level] = Math.Max(padded[at] - second / 12 + fourth / 90, padded[at] / 4);
        }

        return filtered;
    }
}
