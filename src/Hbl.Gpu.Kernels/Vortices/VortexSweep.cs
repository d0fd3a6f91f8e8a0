using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>
/// Solves a vortex one ring after another, from a column far out to the eye, since information only travels inward. The inflow
/// ends in a front, where Newton's method can fail or find a false root. So each ring is checked against the one before it, and
/// falls back on the next <see cref="RingForm"/> if it fails.
/// </summary>
internal readonly struct VortexSweep(VortexLayout layout, bool constant) : ILaneRoutine
{
    /// <summary>Over the greatest gradient wind: a step that ends the iteration, and the longest that is taken.</summary>
    private const double SmallStep = 3e-4;
    private const double LongestStep = 0.15;

    private readonly VortexLayout layout = layout;
    private readonly int constant = constant ? 1 : 0;

    public LaneShape Shape => new(layout.Inputs, layout.Outputs, layout.End);

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        int ring = layout.Rings - 1;
        if (entry != Entry.Resume)
        {
            lanes.Clear(0, VortexOutput.Count);
            lanes.Clear(layout.Lift, layout.End - layout.Lift);
            for (int level = 0, row = 0; level < layout.Levels; level++, row += VortexLayout.LevelLength)
            {
                T height = lanes.Shared(row, VortexLayout.FaceHeight) + lanes[VortexInput.Roughness];
                lanes[layout.Lengths + level] = MixingClosure<T>.Factor(height, lanes.Shared(row, VortexLayout.Spacing));
            }
        }
        else if (!T.Any(lanes.Running))
        {
            return false;
        }

        while (entry == Entry.Resume && T.Any(lanes.Running & (lanes[VortexOutput.Ring] < T.Of(ring + 1))))
            ring--;
        for (; ring > 0 && budget > 0 && T.Any(lanes.Running); ring--)
        {
            Mask<T> pending = lanes.Running;
            lanes.SetWhere(pending, VortexOutput.Ring, T.Of(ring));
            for (
                var form = ring == layout.Rings - 1 ? RingForm.Column : RingForm.SecondOrder;
                form <= RingForm.Column && T.Any(pending);
                form++
            )
            {
                budget -= layout.Levels * Solve(lanes, ring, form, pending, out Mask<T> solved);
                int span = VortexOutput.Forms + 2 * (int)form;
                solved &= pending;
                if (ring < layout.Rings - 1)
                {
                    lanes.SetWhere(solved, span, T.Max(lanes[span], T.Of(ring)));
                    lanes.SetWhere(solved, span + 1, T.Of(ring));
                }

                pending &= !solved;
            }

            lanes.End(pending, Outcome.BlownUp);
            VortexRecords<TLanes, T>.Keep(lanes, layout, ring);
        }

        if (ring == 0)
        {
            VortexRecords<TLanes, T>.Summarise(lanes, layout);
            lanes.End(lanes.Running, Outcome.Converged);
        }

        return T.Any(lanes.Running);
    }

    /// <summary>Solves a ring in one form in the pending lanes, and gives the steps that took.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Solve<TLanes, T>(LaneView<TLanes, T> lanes, int ring, RingForm form, Mask<T> pending, out Mask<T> solved)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var equations = new RingEquations<TLanes, T>(lanes, layout, ring, form);
        Guess(lanes, ring, form, pending);
        int most = form == RingForm.SecondOrder ? 8 : 80;
        int steps = 0;
        T scale = equations.Wind / lanes[VortexInput.PeakWind];
        T damping = T.Of(form == RingForm.SecondOrder ? 0 : 4);
        var moving = pending;
        var settled = Mask<T>.None;
        for (; steps < most && T.Any(moving); steps++)
        {
            equations.Eliminate(lanes, constant != 0, damping);
            T size = Step(lanes, layout.State(ring), moving, scale);
            lanes.CountStep(moving);
            settled |= moving & (size < SmallStep) & (damping < 0.3);
            moving &= !settled & (size < Magnitude.Lost);

            // Steps in pseudo-time lengthen while they change little, and shorten again if they do not.
            damping *= T.Select(size < 0.02, 0.2, T.Select(size < LongestStep, 0.6, 2));
        }

        solved = settled & Follows(lanes, ring, form, scale);
        equations.StoreLift(lanes, pending);
        return steps;
    }

    /// <summary>The trend of the two rings outside; or the nearer of them; or, for a column, a plain boundary layer.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Guess<TLanes, T>(LaneView<TLanes, T> lanes, int ring, RingForm form, Mask<T> pending)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        int state = layout.State(ring);
        int near = layout.State(ring + 1);
        int far = form == RingForm.SecondOrder && ring + 3 < layout.Rings ? layout.State(ring + 2) : near;
        for (int level = 0; level < layout.Levels; level++)
        {
            var guess = lanes.Pair(near + 2 * level);
            guess += guess - lanes.Pair(far + 2 * level);
            if (form == RingForm.Column)
            {
                T fade = 1 / T.MulAdd(1 / 800.0, lanes.Shared(VortexLayout.LevelLength * level, VortexLayout.FaceHeight), 1);
                guess = fade * fade * fade * new Pair<T>(-0.2, -0.3);
            }

            lanes.SetPair(state + 2 * level, Pair<T>.Select(pending, guess, lanes.Pair(state + 2 * level)));
        }
    }

    /// <summary>
    /// Takes the eliminated step, or as much of it as is allowed. Gives its full size over the greatest gradient wind.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private T Step<TLanes, T>(LaneView<TLanes, T> lanes, int state, Mask<T> moving, T scale)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T size = scale * new BlockRows(layout.Rows, layout.Levels).Substitute(lanes, new(state), moving);
        T excess = T.Select(moving & (size > LongestStep) & (size < 1e3), LongestStep / size - 1, 0);
        if (T.Any(excess < 0))
            new BlockRows(layout.Rows, layout.Levels).AddMultiple(lanes, new(state), excess);
        return T.Select(size < 1e3, size, Magnitude.Lost);
    }

    /// <summary>
    /// Whether a ring can follow from the one outside. Friction only takes momentum, so no air is much faster than the fastest
    /// there or than the gradient wind; the wind does not reverse; and second order holds only where the change is small.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private Mask<T> Follows<TLanes, T>(LaneView<TLanes, T> lanes, int ring, RingForm form, T scale)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        bool alone = ring == layout.Rings - 1;
        T outside = alone ? 0 : RingEquations<TLanes, T>.Ring(lanes, ring + 1).V / lanes[VortexInput.PeakWind];
        T fastest = 0;
        T before = scale * scale;
        T change = 0;
        T least = 0;
        for (int level = 0; level < layout.Levels; level++)
        {
            var upright = new Pair<T>(0, 1);
            Pair<T> here = scale * (lanes.Pair(layout.State(ring) + 2 * level) + upright);
            Pair<T> there = outside * (lanes.Pair(layout.State(ring + 1) + 2 * level) + upright);
            fastest = T.Max(fastest, here.Dot(here));
            before = T.Max(before, there.Dot(there));
            change = T.Max(change, Magnitude.Of(here - there));
            least = T.Min(least, here.V);
        }

        return (T.Sqrt(fastest) < T.Sqrt(before) + 0.15)
            & (least > -0.01)
            & (change < (form == RingForm.SecondOrder ? (T)0.25 : (T)2));
    }
}
