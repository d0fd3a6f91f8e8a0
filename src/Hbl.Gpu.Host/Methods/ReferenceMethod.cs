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
        string? caution = solution.IsAccurate ? null : Advice.ReferenceInexact(solution.Error);
        var result = ExactResults.Of(options, column, ColumnStatus.Flipped, caution, windAt);
        result.IsRippled = !solution.IsAccurate;
        return result;
    }

    public ColumnResult Solve(Column column, CancellationToken cancellation)
    {
        var solution = ReferenceSolver.Solve(column, options.Domain, cancellation);
        if (solution.WindAt is not { } windAt)
        {
            return solution.Fold is null
                ? new(column, ColumnStatus.NotConverged, Advice.ReferenceFailed)
                : new(column, ColumnStatus.NoSolution, Advice.PastFold(column, solution.Fold)) { Steps = solution.Steps };
        }

        var frame = new Frame(column, options.Domain, options.Domain.Points);
        var aloft = windAt(frame.Height(ColumnLayout.AloftOf(frame.Points, options.Domain.TopBoundary == TopBoundary.Dirichlet)));
        double deficit = aloft.Tangential.GetValueOrDefault() - column.GradientWind - column.Shear * aloft.Height;
        string? caution = column.ViscosityProfile.VanishesAtGround
            ? Advice.GridDependent
            : Advice.AboutTop(frame, aloft.Radial.GetValueOrDefault() / column.GradientWind, deficit / column.GradientWind);
        var result = ExactResults.Of(options, column, ColumnStatus.Physical, caution, windAt);
        result.Steps = solution.Steps;
        result.Residual = solution.LastChange;
        result.IsRippled = !solution.IsAccurate;
        // The margin keeps the calm at a ground without slip from counting.
        double reversed = -column.GradientWind * (1e-9 + column.InverseRossby / 2);
        if (frame.Grid.Levels.Any(level => windAt(frame.Top * level.Height).Tangential < reversed))
            result.Caution(Advice.Reversed);

        if (!solution.IsAccurate)
            result.Caution(Advice.ReferenceInexact(solution.Error));
        return result;
    }
}
