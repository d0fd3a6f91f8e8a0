using Hbl.Gpu.Kernels.Columns;
using Hbl.Model;
using Hbl.Reference.Spectral;

namespace Hbl.Gpu.Host.Methods;

/// <summary>The independent spectral solver.</summary>
internal sealed class ReferenceMethod(SolverOptions options) : IColumnMethod
{
    public int BatchSize => 2;

    public ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation) =>
        [.. columns.Select(column => Solve(column, cancellation))];

    /// <summary>The state that a march ends on if it flips; null if none was found.</summary>
    public ColumnResult? SolveFlipped(Column column, CancellationToken cancellation)
    {
        var solution = FlippedSolver.Solve(column, options.Domain, cancellation);
        if (solution.WindAt is not { } windAt)
            return null;
        string? warning = solution.IsAccurate ? null : Messages.ReferenceInexact(solution.Error);
        var result = ExactResults.Of(options, column, ColumnStatus.Flipped, warning, windAt);
        result.IsUnderResolved = !solution.IsAccurate;
        return result;
    }

    public ColumnResult Solve(Column column, CancellationToken cancellation)
    {
        var solution = ReferenceSolver.Solve(column, options.Domain, cancellation);
        if (solution.WindAt is not { } windAt)
        {
            return solution.Fold is null
                ? new(column, ColumnStatus.NotConverged, Messages.ReferenceFailed)
                : new(column, ColumnStatus.NoSolution, Messages.PastFold(column, solution.Fold)) { Steps = solution.Steps };
        }

        var scaled = new ScaledColumn(column, options.Domain, options.Domain.Points);
        var aloft = windAt(
            scaled.Height(ColumnLayout.AloftOf(scaled.Points, options.Domain.TopBoundary == TopBoundary.Dirichlet))
        );
        double deficit = aloft.Tangential.GetValueOrDefault() - column.GradientWind - column.Shear * aloft.Height;
        string? warning = column.ViscosityProfile.VanishesAtGround
            ? Messages.GridDependent
            : Messages.AboutTop(scaled, aloft.Radial.GetValueOrDefault() / column.GradientWind, deficit / column.GradientWind);
        var result = ExactResults.Of(options, column, ColumnStatus.Physical, warning, windAt);
        result.Steps = solution.Steps;
        result.Residual = solution.LastChange;
        result.IsUnderResolved = !solution.IsAccurate;
        // The margin keeps the calm at a ground without slip from counting.
        double reversed = -column.GradientWind * (1e-9 + column.InverseRossby / 2);
        if (scaled.Grid.Levels.Any(level => windAt(scaled.Top * level.Height).Tangential < reversed))
            result.AddWarning(Messages.Reversed);

        if (!solution.IsAccurate)
            result.AddWarning(Messages.ReferenceInexact(solution.Error));
        return result;
    }
}
