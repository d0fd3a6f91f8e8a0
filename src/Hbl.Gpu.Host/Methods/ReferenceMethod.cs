using Hbl.Reference;

namespace Hbl.Gpu.Host;

/// <summary>The independent spectral solver.</summary>
internal sealed class ReferenceMethod(SolverOptions options) : IColumnMethod
{
    public int BatchSize => 2;

    public ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation) =>
        [.. columns.Select(column => Solve(column, cancellation))];

    public ColumnResult Solve(Column column, CancellationToken cancellation)
    {
        var solution = ReferenceSolver.Solve(column, options.Domain, cancellation);
        if (solution.WindAt is not { } windAt)
        {
            return solution.Fold is null
                ? new(
                    column,
                    ColumnStatus.NotConverged,
                    "continuation from n = 0 broke down; check the parameters' units, or try --method newton"
                )
                : new(column, ColumnStatus.NoSolution, Advice.PastFold(column, solution.Fold)) { Steps = solution.Steps };
        }

        return new(column, ColumnStatus.Physical, column.ViscosityProfile.VanishesAtGround ? Advice.GridDependent : null)
        {
            Steps = solution.Steps,
            Residual = solution.LastChange,
            Diagnostics = Diagnoser.Of(column, options.Domain, windAt),
            Profile = options.KeepProfiles ? new(new(column, options.Domain, options.Domain.Points), windAt) : null,
        };
    }
}
