namespace Hbl.Reference;

/// <summary>The physical steady state and its fold, by spectral elements and continuation from n = 0.</summary>
internal static class ReferenceSolver
{
    /// <summary>Searches in n stop this far short of inertial instability, where the depth scale becomes infinite.</summary>
    public const double SearchMargin = 0.01;

    private const double Stride = 0.25;

    public static ReferenceSolution Solve(Column column, Domain domain, CancellationToken cancellation = default)
    {
        var problem = new SteadyProblem(column, domain);
        var path = new Continuation(problem, cancellation);
        ReferenceSolution Answer(SteadyPoint? point, double? fold = null) =>
            new(point is null ? null : problem.Profile(point.Position, column.Decay), fold, path.Steps, path.LastChange);

        var from = Start(problem, path, Math.Min(0, column.Decay));
        if (from is null || from.Decay == column.Decay)
            return Answer(from);
        foreach (var point in path.Follow(from, Stride))
        {
            if (point.Decay >= column.Decay)
                return Answer(path.Between(from, point, column.Decay));
            if (point.IsFold)
                return Answer(null, point.Decay);
            from = point;
        }

        return Answer(null);
    }

    /// <summary>The n at which the physical branch ends. The column's own n is ignored.</summary>
    public static FoldSearch FindFold(Column column, Domain domain, CancellationToken cancellation = default)
    {
        var problem = ProblemForAllDecays(column, domain);
        var path = new Continuation(problem, cancellation);
        double reached = 0,
            end = column.DecayLimit - SearchMargin;
        foreach (var point in Start(problem, path, 0) is { } start ? path.Follow(start, Stride) : [])
        {
            if (point.Decay > end || !problem.IsValidAt(point.Decay))
                return new(null, problem.IsValidAt(end) ? end : reached, Failed: false);
            if (point.IsFold)
                return new(point.Decay, point.Decay, Failed: false);
            reached = point.Decay;
        }

        return new(null, reached, Failed: true);
    }

    /// <summary>The problem on a mesh made for an n in the range where folds lie.</summary>
    public static SteadyProblem ProblemForAllDecays(Column column, Domain domain) =>
        new(column with { Decay = column.DecayLimit - 0.3 }, domain);

    /// <summary>
    /// A state on the physical branch at or below the given n. The lower n is, the more nearly linear are the equations.
    /// </summary>
    public static SteadyPoint? Start(SteadyProblem problem, Continuation path, double decay) =>
        path.Settle(problem.Calm(decay, flipped: false), decay)
        ?? path.Settle(problem.Calm(decay - 2, flipped: false), decay - 2);
}

/// <summary>
/// What the reference solver found for a column: its wind, or the fold that it lies past, or neither if it failed.
/// </summary>
internal sealed record ReferenceSolution(Func<double, Wind>? WindAt, double? Fold, int Steps, double LastChange);

/// <summary>The fold, if there is one, and the greatest n to which the physical branch was followed.</summary>
internal sealed record FoldSearch(double? Fold, double Reached, bool Failed);
