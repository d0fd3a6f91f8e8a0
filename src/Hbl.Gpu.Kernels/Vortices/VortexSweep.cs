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
    private const double SmallStep = 3e-4,
        LongestStep = 0.15;

    private readonly VortexLayout layout = layout;
    private readonly int constant = constant ? 1 : 0;

    public LaneShape Shape => new(layout.Inputs, layout.Outputs, layout.End);

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(TLanes lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        int ring = layout.Rings - 1;
        if (entry != Entry.Resume)
        {
            LaneAccess<TLanes, T>.Clear(lanes, 0, VortexOutput.Count);
            LaneAccess<TLanes, T>.Clear(lanes, layout.Lift, layout.End - layout.Lift);
            for (int level = 0, row = 0; level < layout.Levels; level++, row += VortexLayout.LevelLength)
            {
                T height = lanes.Shared(row, VortexLayout.FaceHeight) + lanes[VortexInput.Roughness];
                lanes[layout.Lengths + level] = MixingClosure<T>.Factor(height, lanes.Shared(row, VortexLayout.Spacing));
            }
        }
        else if (!T.Any(LaneAccess<TLanes, T>.Running(lanes)))
        {
            return false;
        }

        while (entry == Entry.Resume && T.Any(LaneAccess<TLanes, T>.Running(lanes) & (lanes[VortexOutput.Ring] < T.Of(ring + 1))))
            ring--;
        for (; ring > 0 && budget > 0 && T.Any(LaneAccess<TLanes, T>.Running(lanes)); ring--)
        {
            T pending = LaneAccess<TLanes, T>.Running(lanes);
            LaneAccess<TLanes, T>.Update(lanes, VortexOutput.Ring, pending, T.Of(ring));
            for (
                var form = ring == layout.Rings - 1 ? RingForm.Column : RingForm.SecondOrder;
                form <= RingForm.Column && T.Any(pending);
                form++
            )
            {
                budget -= layout.Levels * Solve(lanes, ring, form, pending, out T solved);
                int span = VortexOutput.Forms + 2 * (int)form;
                solved &= pending;
                if (ring < layout.Rings - 1)
                {
                    LaneAccess<TLanes, T>.Update(lanes, span, solved, T.Max(lanes[span], T.Of(ring)));
                    LaneAccess<TLanes, T>.Update(lanes, span + 1, solved, T.Of(ring));
                }

                pending &= !solved;
            }

            LaneAccess<TLanes, T>.End(lanes, pending, Outcome.BlownUp);
            VortexRecords<TLanes, T>.Keep(lanes, layout, ring);
        }

        if (ring == 0)
        {
            VortexRecords<TLanes, T>.Summarise(lanes, layout);
            LaneAccess<TLanes, T>.End(lanes, LaneAccess<TLanes, T>.Running(lanes), Outcome.Converged);
        }

        return T.Any(LaneAccess<TLanes, T>.Running(lanes));
    }

    /// <summary>Solves a ring in one form in the pending lanes, and gives the steps that took.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Solve<TLanes, T>(TLanes lanes, int ring, RingForm form, T pending, out T solved)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var equations = new RingEquations<TLanes, T>(lanes, layout, ring, form);
        Guess(lanes, ring, form, pending);
        int most = form == RingForm.SecondOrder ? 8 : 80,
            steps = 0;
        T scale = equations.Wind / lanes[VortexInput.PeakWind],
            damping = T.Of(form == RingForm.SecondOrder ? 0 : 4),
            moving = pending,
            settled = pending & !pending;
        for (; steps < most && T.Any(moving); steps++)
        {
            equations.Eliminate(lanes, constant != 0, damping);
            T size = Step(lanes, layout.State(ring), moving, scale);
            lanes[LaneShape.Steps] += T.Select(moving, 1, 0);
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
    private void Guess<TLanes, T>(TLanes lanes, int ring, RingForm form, T pending)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        int state = layout.State(ring),
            near = layout.State(ring + 1),
            far = form == RingForm.SecondOrder && ring + 3 < layout.Rings ? layout.State(ring + 2) : near;
        for (int level = 0; level < layout.Levels; level++)
        {
            var guess = LaneAccess<TLanes, T>.Load(lanes, near + 2 * level);
            guess += guess - LaneAccess<TLanes, T>.Load(lanes, far + 2 * level);
            if (form == RingForm.Column)
            {
                T fade = 1 / T.MulAdd(1 / 800.0, lanes.Shared(VortexLayout.LevelLength * level, VortexLayout.FaceHeight), 1);
                guess = fade * fade * fade * new Pair<T>(-0.2, -0.3);
            }

            LaneAccess<TLanes, T>.Store(
                lanes,
                state + 2 * level,
                Pair<T>.Select(pending, guess, LaneAccess<TLanes, T>.Load(lanes, state + 2 * level))
            );
        }
    }

    /// <summary>Takes the eliminated step, or as much of it as is allowed. Gives its full size over the greatest gradient wind.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T Step<TLanes, T>(TLanes lanes, int state, T moving, T scale)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T size = scale * BlockRows<TLanes, T>.Substitute(lanes, layout.Rows, layout.Levels, state, moving),
            excess = T.Select(moving & (size > LongestStep) & (size < 1e3), LongestStep / size - 1, 0);
        if (T.Any(excess < 0))
            BlockRows<TLanes, T>.AddMultiple(lanes, layout.Rows, layout.Levels, state, excess);
        return T.Select(size < 1e3, size, Magnitude.Lost);
    }

    /// <summary>
    /// Whether a ring can follow from the one outside. Friction only takes momentum, so no air is much faster than the fastest
    /// there or than the gradient wind; the wind does not reverse; and second order holds only where the change is small.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private T Follows<TLanes, T>(TLanes lanes, int ring, RingForm form, T scale)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        bool alone = ring == layout.Rings - 1;
        T outside = alone ? 0 : RingEquations<TLanes, T>.Ring(lanes, ring + 1).V / lanes[VortexInput.PeakWind],
            fastest = 0,
            before = scale * scale,
            change = 0,
            least = 0;
        for (int level = 0; level < layout.Levels; level++)
        {
            var upright = new Pair<T>(0, 1);
            Pair<T> here = scale * (LaneAccess<TLanes, T>.Load(lanes, layout.State(ring) + 2 * level) + upright),
                there = outside * (LaneAccess<TLanes, T>.Load(lanes, layout.State(ring + 1) + 2 * level) + upright);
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
