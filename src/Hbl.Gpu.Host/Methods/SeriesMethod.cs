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
    /// <summary>Over G: a higher order may be this much further from the solution than the leading one.</summary>
    private const double Slack = 1e-3;

    /// <summary>Above this order, one column is work enough for a batch.</summary>
    private const int CheapOrder = 8;

    private const int LevelsPerSample = 4;
    private static readonly SolverOptions Judging = new() { Method = Method.Newton };

    public int BatchSize => options.SeriesOrder > CheapOrder ? 1 : 32;

    public ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation)
    {
        var results = new ColumnResult[columns.Count];
        foreach (var group in columns.Index().GroupBy(pair => JudgingDomain(pair.Item)))
        {
            Column[] members = [.. group.Select(pair => pair.Item)];
            var judged = new NewtonMethod(Judging, cpu).SolveUnchecked(
                members,
                Judging with
                {
                    Domain = group.Key,
                },
                cancellation
            );
            foreach (var (pair, exact) in group.Zip(judged))
                results[pair.Index] = Solve(pair.Item, exact, cancellation);
        }

        return results;
    }

    private static double Distance(Func<double, Wind> windAt, WindProfile exact) =>
        exact.Levels.Where((_, level) => level % LevelsPerSample == 0).Max(wind => wind.DifferenceFrom(windAt(wind.Height)));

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
            return new(column, ColumnStatus.NotConverged, Messages.Unjudged);

        Func<double, Wind> windAt = options.Method switch
        {
            Method.Series => new SeriesSolution(column, options.SeriesOrder, cancellation).WindAt,
            Method.SpeedFormula => height =>
                new(height, null, null, column.GradientWind * SpeedForms.Formula(height / column.DepthScale)),
            _ => height => new(height, null, null, column.GradientWind * SpeedForms.Fit(height / column.DepthScale)),
        };

        string? divergence = Divergence(column, windAt, exact, cancellation);
        return ExactResults.Of(
            options,
            column,
            divergence is null ? ColumnStatus.Physical : ColumnStatus.Diverges,
            divergence,
            windAt
        );
    }

    private string? Divergence(Column column, Func<double, Wind> windAt, ColumnResult exact, CancellationToken cancellation)
    {
        if (exact.Profile is not { } profile)
            return Messages.Diverges(column);
        if (options is not { Method: Method.Series, SeriesOrder: > 0 })
            return null;
        double leading = Distance(new SeriesSolution(column, 0, cancellation).WindAt, profile);
        return Distance(windAt, profile) <= leading + Slack * column.GradientWind
            ? null
            : Messages.SeriesGrows(options.SeriesOrder);
    }
}
