using Hbl.Gpu.Kernels.Columns;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>
/// The crowded levels of a surface layer take time steps of their own; one step for all would be a thousand times shorter. Above
/// that layer the step is common, so that the inertial oscillation keeps its phase. The ratio is the same on every grid.
/// </summary>
internal static class LocalTimeSteps
{
    /// <summary>Each level's local time step, as a fraction of the common one.</summary>
    public static double[] StepRatios(Grid grid)
    {
        if (!grid.Map.IsStretched)
            return Array.ConvertAll(grid.Levels, _ => 1.0);

        const int Samples = 32;
        double start = grid.Map.Coordinate(GridRow.SurfaceLayer);
        double common = Enumerable
            .Range(0, Samples)
            .Max(sample => Stiffness(grid.Map.At(start + (1 - start) * sample / Samples)));
        return [.. grid.Levels.Select(level => Math.Min(1, common / Stiffness(level)))];
    }

    private static double Stiffness(Metric metric) => metric.Conductance / metric.Stretch;
}
