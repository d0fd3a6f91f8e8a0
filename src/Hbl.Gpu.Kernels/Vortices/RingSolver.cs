using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>
/// Solves one ring by Newton's method, from the trend of the rings outside. Where that does not settle nearby, and for the first
/// ring, it takes the same equations in pseudo-time.
/// </summary>
internal static class RingSolver<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    private const int MaxNewtonSteps = 20;
    private const int MaxTimeSteps = 80;

    /// <summary>Over Gm. Steps in pseudo-time converge only linearly, so the last must be this small at most.</summary>
    private const double SmallTimeStep = 3e-4;

    /// <summary>Over Gm: the longest step that is taken, and one that shows the iteration to have diverged.</summary>
    private const double LongestStep = 0.15;
    private const double HugeStep = 1e3;

    /// <summary>Over Gm: how far Newton's method may travel from its guess. Across a front it could reach a false root.</summary>
    private const double LongestTravel = 0.3;

    /// <summary>
    /// 1/Δt over f + 2G/r: at first, and below which a small step shows a steady state and not just a short Δt.
    /// </summary>
    private const double FirstRate = 4;
    private const double NearlyNewton = 0.3;

    /// <summary>The factors of that rate after a step that could be taken whole, and after one that could not.</summary>
    private const double RateDecrease = 0.6;
    private const double RateIncrease = 2;

    /// <summary>The first ring's guess: u and v at the ground, and the height in m over which they fade.</summary>
    private const double FirstInflow = -0.2;
    private const double FirstDeficit = -0.3;
    private const double FirstDepth = 800;

    /// <summary>Solves a ring in the lanes that run, and ends those in which it cannot. Gives the steps that took.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int Solve(LaneView<TLanes, T> lanes, VortexLayout layout, int index, bool constant)
    {
        var ring = new Ring<TLanes, T>(lanes, index, layout.Rings);
        ring.StoreUpstream(lanes, layout);
        var state = layout.State(index);
        var equations = new RingEquations<TLanes, T>(ring, layout, state);
        T scale = ring.Wind / lanes[VortexInput.PeakWind];
        var pending = lanes.Running;
        int steps = 0;
        for (int attempt = ring.IsColumn ? 1 : 0; attempt < 2 && pending.Any; attempt++)
        {
            bool newton = attempt == 0;
            Guess(lanes, layout, index, newton, pending);
            T rate = newton ? (T)0 : (T)FirstRate;
            T tolerance = newton ? lanes[VortexInput.Tolerance] : T.Min(lanes[VortexInput.Tolerance], SmallTimeStep);
            var moving = pending;
            T travelled = 0;
            for (int left = newton ? MaxNewtonSteps : MaxTimeSteps; left > 0 && moving.Any; left--)
            {
                equations.Eliminate(lanes, constant, rate);
                T size = Step(lanes, layout.Rows, state, moving, scale);
                lanes.CountStep(moving);
                steps++;
                pending &= !(moving & (size < tolerance) & (rate < NearlyNewton));
                travelled += T.Min(size, LongestStep);
                moving &= pending & (size < HugeStep);
                if (newton)
                    moving &= travelled < LongestTravel;
                rate *= T.Select(size < LongestStep, RateDecrease, RateIncrease);
            }
        }

        lanes.End(pending, Outcome.BlownUp);
        equations.StoreVerticalWind(lanes, lanes.Running);
        return steps;
    }

    /// <summary>
    /// The trend of the two rings outside, or the nearer of them; or, for the first ring, a plain boundary layer.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Guess(LaneView<TLanes, T> lanes, VortexLayout layout, int ring, bool byTrend, Mask<T> pending)
    {
        var state = layout.State(ring);
        var near = layout.State(ring + 1);

        // The first ring obeys other equations, so it sets no trend.
        var far = layout.State(byTrend && ring + 3 < layout.Rings ? ring + 2 : ring + 1);
        for (int level = 0; level < layout.Levels; level++)
        {
            var guess = lanes[near, level];
            guess += guess - lanes[far, level];
            if (ring == layout.Rings - 1)
            {
                T fade = 1 / T.MulAdd(1 / FirstDepth, lanes.Shared(LevelRow.Length * level, LevelRow.FaceHeight), 1);
                guess = fade * fade * fade * new Pair<T>(FirstInflow, FirstDeficit);
            }

            lanes[state, level] = Pair<T>.Select(pending, guess, lanes[state, level]);
        }
    }

    /// <summary>Takes the eliminated step, or as much of it as is allowed. Gives its full size over Gm.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T Step(LaneView<TLanes, T> lanes, BlockRows rows, PairSlots state, Mask<T> moving, T scale)
    {
        T size = scale * rows.Substitute(lanes, state, moving);
        var tooLong = moving & (size > LongestStep) & (size < HugeStep);
        if (tooLong.Any)
            rows.AddMultiple(lanes, state, T.Select(tooLong, LongestStep / size - 1, 0));
        return size;
    }
}
