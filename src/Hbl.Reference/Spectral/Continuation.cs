using MathNet.Numerics.RootFinding;

namespace Hbl.Reference.Spectral;

/// <summary>
/// Follows steady states in n by pseudo-arclength continuation, so that it passes through folds. The parameter is
/// p = −½ ln(1 + 1/Ro − n), in which the approach to inertial instability is smooth and cannot be overshot.
/// </summary>
internal sealed class Continuation(SteadyProblem problem, CancellationToken cancellation)
{
    private const double Settled = 1e-10;
    private const double ShortestStride = 1e-7;
    private const double MinAlignment = 0.95;
    private const double MaxCorrection = 0.2;
    private const double StrideGrowth = 1.5;
    private const double HugeChange = 1e3;

    /// <summary>Where rounding keeps Newton's method from settling, strides would shrink and grow without end.</summary>
    private const int MaxRefusedStrides = 80;

    /// <summary>The Newton steps taken so far.</summary>
    public int Steps { get; private set; }

    /// <summary>The size of the last Newton step, over G.</summary>
    public double LastChange { get; private set; }

    /// <summary>The steady state that Newton's method finds from a guess at a fixed n, heading for higher n; or null.</summary>
    public SteadyPoint? Settle(double[] guess, double decay)
    {
        double[] upward = new double[problem.Size + 1];
        upward[^1] = 1;
        var found = Correct([.. guess, -0.5 * Math.Log(problem.DecayLimit - decay)], upward, maxSteps: 40);
        return found is null ? null : found with { Decay = decay };
    }

    /// <summary>
    /// The points that follow <paramref name="start"/> along its tangent. The last is the next fold, if one is met.
    /// </summary>
    public IEnumerable<SteadyPoint> Follow(SteadyPoint start, double longestStride)
    {
        var from = start;
        int refused = 0;
        double stride = longestStride / 2;
        while (stride > ShortestStride && refused < MaxRefusedStrides)
        {
            if (Stride(from, stride) is not { } next || !Continues(from, next, stride))
            {
                stride /= 2;
                refused++;
                continue;
            }

            if (!from.IsFold && next.Heading * from.Heading < 0)
            {
                if (Locate(from, stride, point => point.Heading) is { } fold)
                {
                    yield return fold with
                    {
                        IsFold = true,
                    };
                }

                yield break;
            }

            from = next;
            yield return next;
            stride = Math.Min(StrideGrowth * stride, longestStride);
        }
    }

    /// <summary>The state at an n that lies between two successive points; or null.</summary>
    public SteadyPoint? Between(SteadyPoint from, SteadyPoint to, double decay)
    {
        double stride = Dot(from.Tangent, to.Position) - Dot(from.Tangent, from.Position);
        var found = to.Decay == decay ? to : Locate(from, stride, point => point.Decay - decay);
        return found is null ? null : found with { Decay = decay };
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int index = 0; index < a.Length - 1; index++)
            sum += a[index] * b[index];
        return 2 * sum / (a.Length - 1) + a[^1] * b[^1];
    }

    /// <summary>Whether a point is on the same branch: the tangent has turned little, and the corrector moved little.</summary>
    private static bool Continues(SteadyPoint from, SteadyPoint next, double stride)
    {
        double[] correction = [.. next.Position.Select((value, at) => value - from.Position[at] - stride * from.Tangent[at])];
        return Dot(next.Tangent, from.Tangent) >= MinAlignment
            && Math.Sqrt(Dot(correction, correction)) <= MaxCorrection * stride;
    }

    private double Decay(double parameter) => problem.DecayLimit - Math.Exp(-2 * parameter);

    private SteadyPoint? Locate(SteadyPoint from, double stride, Func<SteadyPoint, double> measure)
    {
        double Measure(double part) => Stride(from, part) is { } point ? measure(point) : double.NaN;
        return Brent.TryFindRoot(Measure, 0, stride, accuracy: 1e-11, maxIterations: 60, out double root)
            ? Stride(from, root)
            : null;
    }

    private SteadyPoint? Stride(SteadyPoint from, double stride) =>
        Correct([.. from.Position.Select((value, index) => value + stride * from.Tangent[index])], from.Tangent, maxSteps: 8);

    /// <summary>
    /// Newton's method within the plane through <paramref name="position"/> that is normal to <paramref name="normal"/>.
    /// </summary>
    private SteadyPoint? Correct(double[] position, double[] normal, int maxSteps)
    {
        for (int step = 0; step < maxSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (toRoot, along) = Directions(position);
            double shift = -Dot(normal, toRoot) / Dot(normal, along);
            double change = 0;
            for (int index = 0; index < position.Length; index++)
            {
                position[index] += toRoot[index] + shift * along[index];
                change = Math.Max(change, Math.Abs(toRoot[index] + shift * along[index]));
            }

            Steps++;
            LastChange = change;
            if (!(change < HugeChange))
                return null;
            if (change < Settled)
            {
                double scale = Math.CopySign(1 / Math.Sqrt(Dot(along, along)), Dot(normal, along));
                return new(position, [.. along.Select(value => scale * value)], Decay(position[^1]));
            }
        }

        return null;
    }

    /// <summary>Newton's step at a fixed p, and the change of the state for a unit change of p.</summary>
    private (double[] ToRoot, double[] Along) Directions(double[] position)
    {
        const double FiniteDifference = 1e-5;
        double decay = Decay(position[^1]);
        double[] residual = problem.Residual(position, decay);
        double[] above = problem.Residual(position, Decay(position[^1] + FiniteDifference));
        double[] below = problem.Residual(position, Decay(position[^1] - FiniteDifference));
        double[] toRoot = new double[position.Length];
        double[] along = new double[position.Length];
        for (int row = 0; row < residual.Length; row++)
        {
            toRoot[row] = -residual[row];
            along[row] = (below[row] - above[row]) / (2 * FiniteDifference);
        }

        var factors = problem.FactoredJacobian(position, decay);
        factors.Solve(toRoot);
        factors.Solve(along);
        along[^1] = 1;
        return (toRoot, along);
    }
}

/// <summary>A steady state on a branch.</summary>
/// <param name="Position">The state, followed by the continuation parameter.</param>
/// <param name="Tangent">The unit direction of travel.</param>
/// <param name="Decay">n.</param>
internal sealed record SteadyPoint(double[] Position, double[] Tangent, double Decay)
{
    public bool IsFold { get; init; }

    /// <summary>Positive while n is rising; zero at a fold.</summary>
    public double Heading => Tangent[^1];

    public SteadyPoint Reversed() => this with { Tangent = [.. Tangent.Select(value => -value)] };
}
