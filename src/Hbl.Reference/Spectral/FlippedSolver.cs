using Hbl.Model;

namespace Hbl.Reference.Spectral;

/// <summary>The steady state whose wind aloft is reversed, by spectral elements and continuation down from a high n.</summary>
internal static class FlippedSolver
{
    /// <summary>This far short of inertial instability, the flipped state is the only one.</summary>
    public const double OnlyStateMargin = 0.2;

    private const double Stride = 0.25;

    /// <summary>Its wind is null if the flipped branch does not reach the column's n.</summary>
    public static ReferenceSolution Solve(Column column, Domain domain, CancellationToken cancellation = default)
    {
        var problem = new SteadyProblem(column, domain);
        var point = Reach(problem, new(problem, cancellation), column.Decay);
        if (point is null)
            return new(null, null, 0, 0);

        double error = double.PositiveInfinity;
        for (int pieces = 2; error > ReferenceSolver.Converged && pieces <= ReferenceSolver.MaxPieces; pieces *= 2)
        {
            var finer = new SteadyProblem(column, domain, pieces);
            double[] guess = finer.Take(problem, point.Position);
            if (new Continuation(finer, cancellation).Settle(guess, column.Decay) is not { } refined)
                break;
            error = guess.Zip(refined.Position, (before, after) => Math.Abs(before - after)).Max();
            problem = finer;
            point = refined;
        }

        return new(problem.Profile(point.Position, column.Decay), null, 0, 0) { Error = error };
    }

    private static SteadyPoint? Reach(SteadyProblem problem, Continuation path, double decay)
    {
        if (path.Settle(problem.Calm(decay, flipped: true), decay) is { } direct && IsFlipped(problem, direct))
            return direct;
        double highDecay = problem.DecayLimit - OnlyStateMargin;
        if (path.Settle(problem.Calm(highDecay, flipped: true), highDecay) is not { } from)
            return null;

        from = decay < highDecay ? from.Reversed() : from;
        foreach (var point in path.Follow(from, Stride))
        {
            if ((point.Decay - decay) * (highDecay - decay) <= 0)
                return path.Between(from, point, decay);
            from = point;
        }

        return null;
    }

    /// <summary>Newton's method may also land on an unstable state, which no march would end on.</summary>
    private static bool IsFlipped(SteadyProblem problem, SteadyPoint point) =>
        point.Position.Where((_, index) => index % 2 == 1).Min() < 0 && Stability.GrowthRate(problem, point) < 0;
}
