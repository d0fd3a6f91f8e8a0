using Hbl.Gpu.Host.Engines;
using Hbl.Model;
using Hbl.Reference;
using Hbl.Reference.Series;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// The paper's series and its speed-only forms. A partial sum cannot tell whether it converges, so Newton's method says whether
/// there is a physical state for it to converge to.
/// </summary>
internal sealed class SeriesMethod(SolverOptions options, IEngine cpu) : IColumnMethod
{
    private static readonly SolverOptions Judging = new() { Method = Method.Newton };

    public int BatchSize => options.SeriesOrder > 8 ? 1 : 32;

    public ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation)
    {
        var results = new ColumnResult[columns.Count];
        foreach (var group in columns.Index().GroupBy(pair => JudgingDomain(pair.Item)))
        {
            var newton = new NewtonMethod(Judging, cpu);
            foreach (
                var (pair, exact) in group.Zip(
                    newton.SolveUnchecked([.. group.Select(pair => pair.Item)], Judging with { Domain = group.Key }, cancellation)
                )
            )
            {
                results[pair.Index] = Solve(pair.Item, exact, cancellation);
            }
        }

        return results;
    }

    private static double Distance(Func<double, Wind> windAt, WindProfile exact) =>
        exact.Levels.Where((_, level) => level % 4 == 0).Max(wind => wind.DifferenceFrom(windAt(wind.Height)));

    // The series is for an infinite column, which the default domain stands for. A strong shear allows only the user's lower top.
    private Domain JudgingDomain(Column column) =>
        ColumnRules.Violation(column, Judging.Domain) is null
            ? Judging.Domain
            : options.Domain with
            {
                Points = Judging.Domain.Points,
            };

    private ColumnResult Solve(Column column, ColumnResult exact, CancellationToken cancellation)
    {
        if (exact.Status == ColumnStatus.NotConverged)
            return new(column, ColumnStatus.NotConverged, Advice.Unjudged);

        Func<double, Wind> windAt = options.Method switch
        {
            Method.Series => new SeriesSolution(column, options.SeriesOrder, cancellation).WindAt,
            Method.SpeedFormula => height =>
                new(height, null, null, column.GradientWind * SpeedForms.Formula(height / column.DepthScale)),
            _ => height => new(height, null, null, column.GradientWind * SpeedForms.Fit(height / column.DepthScale)),
        };

        string? divergence =
            exact.Profile is not { } profile ? Advice.Diverges(column)
            : options is { Method: Method.Series, SeriesOrder: > 0 }
            && !(
                Distance(windAt, profile)
                <= Distance(new SeriesSolution(column, 0, cancellation).WindAt, profile) + 1e-3 * column.GradientWind
            )
                ? Advice.SeriesGrows(options.SeriesOrder)
            : null;
        return ExactResults.Of(
            options,
            column,
            divergence is null ? ColumnStatus.Physical : ColumnStatus.Diverges,
            divergence,
            windAt
        );
    }
}
