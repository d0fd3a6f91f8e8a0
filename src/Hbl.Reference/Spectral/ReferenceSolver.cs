using Hbl.Model;

namespace Hbl.Reference.Spectral;

/// <summary>The physical steady state and its fold, by spectral elements and continuation from n = 0.</summary>
internal static class ReferenceSolver
{
    /// <summary>Searches in n stop this far short of inertial instability, where the depth scale becomes infinite.</summary>
    public const double SearchMargin = 0.01;

    private const double Stride = 0.25;

    /// <summary>
    /// Elements are halved until that changes the answer by less than this, or they are cut into the most pieces.
    /// </summary>
    public const double Converged = 1e-7;
    public const int MaxPieces = 16;

    /// <summary>Folds on two meshes: near enough to end the halving, and near enough to be reported.</summary>
    private const double SameFold = 5 * Converged;
    private const double TrustedFold = 1e-4;

    /// <summary>
    /// Folds lie about this far short of inertial instability, and the equations are nearly linear this far below any n.
    /// </summary>
    private const double FoldMargin = 0.3;
    private const double LinearMargin = 2;

    public static ReferenceSolution Solve(Column column, Domain domain, CancellationToken cancellation = default)
    {
        var last = Attempt(column, domain, 1, null, cancellation);
        int steps = last.Path.Steps;

        // With K = 0 at the ground the levels define the answer, so there is nothing to refine.
        double error = column.ViscosityProfile.VanishesAtGround ? 0 : double.PositiveInfinity;
        for (int pieces = 2; error > Converged && pieces <= MaxPieces; pieces *= 2)
        {
            var finer = Attempt(column, domain, pieces, last, cancellation);
            steps += finer.Path.Steps;
            if (finer is { Point: null, Fold: null })
                break;
            error = Difference(last, finer);
            last = finer;
        }

        var windAt = last.Point is null ? null : last.Problem.Profile(last.Point.Position, column.Decay);
        return new(windAt, error < TrustedFold ? last.Fold : null, steps, last.Path.LastChange) { Error = error };
    }

    /// <summary>The n at which the physical branch ends. The column's own n is ignored.</summary>
    public static FoldSearch FindFold(Column column, Domain domain, CancellationToken cancellation = default)
    {
        var last = FindFold(column, domain, 1, cancellation);
        for (int pieces = 2; !column.ViscosityProfile.VanishesAtGround; pieces *= 2)
        {
            var finer = FindFold(column, domain, pieces, cancellation);
            if (finer.Failed || Agree(last, finer))
                return finer;

            last = finer;
            if (pieces == MaxPieces)
                return new(null, last.Reached, Failed: true);
        }

        return last;
    }

    private static double Difference(Trial coarse, Trial fine)
    {
        // A fold is only reported, so it may be ten times less exact than a wind.
        if (coarse.Point is null || fine.Point is null)
            return Math.Abs(coarse.Fold - fine.Fold ?? 1) / 10;
        double[] refined = fine.Problem.Take(coarse.Problem, coarse.Point.Position);
        return refined.Zip(fine.Point.Position, (before, after) => Math.Abs(before - after)).Max();
    }

    private static bool Agree(FoldSearch coarse, FoldSearch fine)
    {
        if (coarse.Failed || coarse.Fold.HasValue != fine.Fold.HasValue)
            return false;
        return Math.Abs(fine.Reached - coarse.Reached) < (fine.Fold is null ? 1 : SameFold);
    }

    private static FoldSearch FindFold(Column column, Domain domain, int pieces, CancellationToken cancellation)
    {
        var problem = ProblemForAllDecays(column, domain, pieces);
        var path = new Continuation(problem, cancellation);
        double reached = 0;
        double end = column.DecayLimit - SearchMargin;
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
    public static SteadyProblem ProblemForAllDecays(Column column, Domain domain, int pieces = 1) =>
        new(column with { Decay = column.DecayLimit - FoldMargin }, domain, pieces);

    /// <summary>
    /// A state on the physical branch at or below the given n. The lower n is, the more nearly linear are the equations.
    /// </summary>
    public static SteadyPoint? Start(SteadyProblem problem, Continuation path, double decay) =>
        path.Settle(problem.Calm(decay, flipped: false), decay)
        ?? path.Settle(problem.Calm(decay - LinearMargin, flipped: false), decay - LinearMargin);

    /// <summary>Solves on one mesh: from the answer on a coarser one if there is any, and otherwise by continuation.</summary>
    private static Trial Attempt(Column column, Domain domain, int pieces, Trial? coarser, CancellationToken cancellation)
    {
        var problem = new SteadyProblem(column, domain, pieces);
        var path = new Continuation(problem, cancellation);
        double[]? guess = coarser?.Point is { } known ? problem.Take(coarser.Problem, known.Position) : null;
        if (guess is not null && path.Settle(guess, column.Decay) is { } refined)
            return new(problem, path, refined);

        var from = Start(problem, path, Math.Min(0, column.Decay));
        if (from is null || from.Decay == column.Decay)
            return new(problem, path, from);
        foreach (var point in path.Follow(from, Stride))
        {
            if (point.Decay >= column.Decay)
                return new(problem, path, path.Between(from, point, column.Decay));
            if (point.IsFold)
                return new(problem, path, null, point.Decay);
            from = point;
        }

        return new(problem, path, null);
    }

    private sealed record Trial(SteadyProblem Problem, Continuation Path, SteadyPoint? Point, double? Fold = null);
}

/// <summary>
/// What the reference solver found for a column: its wind, or the fold that it lies past, or neither if it failed.
/// </summary>
internal sealed record ReferenceSolution(Func<double, Wind>? WindAt, double? Fold, int Steps, double LastChange)
{
    /// <summary>The change, over G, that the last halving of the elements made.</summary>
    public double Error { get; init; }

    public bool IsAccurate => Error < 1e-6;
}

/// <summary>The fold, if there is one, and the greatest n to which the physical branch was followed.</summary>
internal sealed record FoldSearch(double? Fold, double Reached, bool Failed);
