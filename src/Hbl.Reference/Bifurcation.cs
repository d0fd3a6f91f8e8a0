using Hbl.Model;
using Hbl.Reference.Spectral;

namespace Hbl.Reference;

/// <summary>The steady states of one setting against n, with their stability.</summary>
public static class Bifurcation
{
    private const double Stride = 0.04;

    private const int MaxPoints = 400;

    /// <summary>
    /// Follows the physical branch from n = 0 to its fold (a saddle-node bifurcation), the unstable branch back from there, and
    /// the flipped branch, each in the order of travel. The column's own n is ignored.
    /// </summary>
    /// <param name="column">The setting.</param>
    /// <param name="domain">The top and its condition; the default if null.</param>
    /// <param name="decays">If given, only the states at exactly these n.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="ArgumentException">The setting cannot be solved.</exception>
    public static IReadOnlyList<BranchPoint> Trace(
        Column column,
        Domain? domain = null,
        IReadOnlyCollection<double>? decays = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(column);
        domain = (domain ?? new()).Checked();
        foreach (double decay in decays ?? [0])
        {
            if (ColumnRules.Violation(column with { Decay = decay }, domain) is { } violation)
                throw new ArgumentException(violation);
        }

        var problem = ReferenceSolver.ProblemForAllDecays(column, domain);
        var tracer = new Tracer(
            problem,
            new(problem, cancellation),
            Math.Min(0, decays?.Min() ?? 0),
            Math.Max(column.DecayLimit - ReferenceSolver.SearchMargin, decays?.Max() ?? 0)
        );

        List<SteadyPoint> physical = tracer.Physical();
        List<SteadyPoint> unstable = physical is [.., { IsFold: true } fold] ? tracer.From(fold) : [];
        (Branch Name, List<SteadyPoint> Points)[] branches =
        [
            (Branch.Physical, physical),
            (Branch.Unstable, unstable),
            (Branch.Flipped, tracer.Flipped()),
        ];
        return
        [
            .. branches.SelectMany(branch =>
                tracer
                    .Select(branch.Points, decays)
                    .Where(point => !(branch.Name == Branch.Unstable && point.IsFold && point.Decay == unstable[0].Decay))
                    .Select(point => Describe(problem, domain, branch.Name, point, cancellation))
            ),
        ];
    }

    private static BranchPoint Describe(
        SteadyProblem problem,
        Domain domain,
        Branch branch,
        SteadyPoint point,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var column = problem.At(point.Decay);
        var windAt = problem.Profile(point.Position, point.Decay);

        // A one-sided difference of second order, over a thousandth of the distance to the first of the default levels.
        var scaled = new ScaledColumn(column, domain, new Domain().Points);
        double step = 1e-3 * (scaled.Height(1) - scaled.Height(0));
        double Tangential(int steps) =>
            windAt(scaled.Height(0) + steps * step).Tangential.GetValueOrDefault() / column.GradientWind;
        double slope = (4 * Tangential(1) - 3 * Tangential(0) - Tangential(2)) / (2 * step) * column.DepthScale;
        return new(column, branch, slope, Stability.GrowthRate(problem, point), ProfileDiagnostics.Of(column, domain, windAt))
        {
            IsFold = point.IsFold,
        };
    }

    private sealed class Tracer(SteadyProblem problem, Continuation path, double lowest, double highest)
    {
        public List<SteadyPoint> Physical() => ReferenceSolver.Start(problem, path, lowest) is { } start ? From(start) : [];

        /// <summary>The flipped branch in order of rising n, found from a high n, where it is the only state.</summary>
        public List<SteadyPoint> Flipped()
        {
            double decay = problem.DecayLimit - FlippedSolver.OnlyStateMargin;
            if (!problem.IsValidAt(decay) || path.Settle(problem.Calm(decay, flipped: true), decay) is not { } start)
                return [];
            var falling = From(start.Reversed());
            return [.. falling.Skip(1).Select(point => point.Reversed()).Reverse(), .. From(start)];
        }

        /// <summary>The points from a start to the next fold or the end of the range.</summary>
        public List<SteadyPoint> From(SteadyPoint start)
        {
            List<SteadyPoint> points = [start];
            foreach (var point in path.Follow(start, Stride).Take(MaxPoints))
            {
                double inside = Math.Clamp(point.Decay, lowest, highest);
                if (!problem.IsValidAt(inside))
                    break;
                var kept = inside == point.Decay ? point : path.Between(points[^1], point, inside);
                if (kept is not null)
                    points.Add(kept);

                if (inside != point.Decay)
                    break;
            }

            return points;
        }

        public IEnumerable<SteadyPoint> Select(List<SteadyPoint> points, IReadOnlyCollection<double>? decays) =>
            decays is null ? points : decays.Select(decay => At(points, decay)).OfType<SteadyPoint>();

        private SteadyPoint? At(List<SteadyPoint> points, double decay) =>
            points.Find(point => point.Decay == decay)
            ?? points
                .Zip(points.Skip(1))
                .Where(pair => (pair.First.Decay - decay) * (pair.Second.Decay - decay) < 0)
                .Select(pair => path.Between(pair.First, pair.Second, decay))
                .FirstOrDefault();
    }
}
