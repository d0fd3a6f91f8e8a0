namespace Hbl.Gpu.Kernels;

/// <summary>
/// Finds the physical steady state by Newton's method from the gradient wind. On the stable side of a fold the steps contract and
/// the determinant stays positive; a trial that breaks either rule is dropped, and n is then approached from below in shorter
/// strides. A column is past the fold when a short stride from a solved n fails too.
/// </summary>
internal static class SteadyNewton<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>Each step must be at most this fraction of the last.</summary>
    public const double Contraction = 0.8;

    /// <summary>A short stride, as a fraction of the way from the solved n to inertial instability.</summary>
    private const double ShortStride = 0.06;

    private const double SmallChange = 1e-3,
        MostTrialSteps = 40;

    /// <summary>Takes at most <paramref name="budget"/> steps, and says whether any column is still running.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Run(TLanes lanes, in NewtonSettings<T> settings, int budget)
    {
        var layout = new NewtonLayout(settings.Levels);
        if (!T.Any(lanes[NewtonLayout.Steps] > 0))
            Begin(lanes, settings);

        for (; budget > 0 && T.Any(Running(lanes)); budget--)
        {
            T residual = CompactSweep<TLanes, T>.Residual(lanes, layout, settings.HoldsTop != 0);
            T atTarget = !(lanes[NewtonLayout.Trial] < lanes[NewtonLayout.Decay]);
            T last = lanes[NewtonLayout.LastChange];
            T small = T.IsSingle
                ? (residual < settings.Tolerance) | (last < SinglePrecision.SettledChange)
                : residual < settings.Tolerance;

            lanes[NewtonLayout.Residual] = T.Select(Running(lanes), residual, lanes[NewtonLayout.Residual]);
            End(lanes, atTarget & small, Outcome.Converged);
            End(
                lanes,
                !(lanes[NewtonLayout.Steps] < settings.MostSteps) | (lanes[NewtonLayout.TrialSteps] > MostTrialSteps),
                Outcome.OutOfSteps
            );
            T running = Running(lanes);
            if (!T.Any(running))
                break;

            T change = CompactSweep<TLanes, T>.Step(lanes, layout, settings.HoldsTop != 0, running, residual);
            lanes[NewtonLayout.Steps] += T.Select(running, 1, 0);
            lanes[NewtonLayout.TrialSteps] += 1;
            lanes[NewtonLayout.LastChange] = change;

            T contracts = (change < Contraction * last) | (change < SinglePrecision.SettledChange);
            T failed = running & !contracts,
                reached = running & contracts & !atTarget & (change < SmallChange);
            if (T.Any(failed | reached))
                Restart(lanes, layout, failed, reached);
        }

        return T.Any(Running(lanes));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Begin(TLanes lanes, in NewtonSettings<T> settings)
    {
        // Until an n is solved, strides are measured from one so low that the equations are nearly linear there.
        T decay = lanes[NewtonLayout.Decay];
        lanes[NewtonLayout.Reached] = -T.Max(-decay, 0) - 0.5;
        lanes[NewtonLayout.Trial] = decay;
        lanes[NewtonLayout.LastChange] = Magnitude.Lost;
        FirstGuess<TLanes, T>.Fill(lanes, settings);
    }

    /// <summary>
    /// After a solved trial, saves it and strides twice as far; after a failed one, returns to the last and strides half as far.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Restart(TLanes lanes, NewtonLayout layout, T failed, T reached)
    {
        T from = lanes[NewtonLayout.Reached],
            trial = lanes[NewtonLayout.Trial],
            stride = trial - from;
        T stuck = failed & (stride < ShortStride * (1 + lanes[NewtonLayout.InverseRossby] - from));
        End(lanes, stuck & (lanes[NewtonLayout.HasReached] > 0), Outcome.PastFold);
        End(lanes, stuck, Outcome.BlownUp);

        for (int slot = 0; slot < 2 * layout.Levels; slot++)
        {
            T now = lanes[layout.Wind + slot],
                saved = lanes[layout.Saved + slot];
            lanes[layout.Wind + slot] = T.Select(failed, saved, now);
            lanes[layout.Saved + slot] = T.Select(reached, now, saved);
        }

        T further = -T.Max(-lanes[NewtonLayout.Decay], -(trial + 2 * stride));
        lanes[NewtonLayout.Trial] = T.Select(reached, further, T.Select(failed, from + 0.5 * stride, trial));
        lanes[NewtonLayout.Reached] = T.Select(reached, trial, from);
        lanes[NewtonLayout.HasReached] = T.Select(reached, 1, lanes[NewtonLayout.HasReached]);
        lanes[NewtonLayout.TrialSteps] = T.Select(failed | reached, 0, lanes[NewtonLayout.TrialSteps]);
        lanes[NewtonLayout.LastChange] = T.Select(failed | reached, Magnitude.Lost, lanes[NewtonLayout.LastChange]);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Running(TLanes lanes) => lanes[NewtonLayout.Outcome] < 0.5;

    [MethodImpl(AggressiveInlining)]
    private static void End(TLanes lanes, T when, Outcome outcome) =>
        lanes[NewtonLayout.Outcome] = T.Select(when & Running(lanes), (double)outcome, lanes[NewtonLayout.Outcome]);
}
