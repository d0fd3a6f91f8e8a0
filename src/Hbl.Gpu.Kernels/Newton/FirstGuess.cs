namespace Hbl.Gpu.Kernels;

/// <summary>
/// Where Newton's method starts. The first steps from the gradient wind are taken on a coarse grid, which leaves two or three for
/// the full one. A column that does not settle there starts from the gradient wind itself.
/// </summary>
internal static class FirstGuess<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>A step this small leaves an error like the coarse grid's own.</summary>
    private const double SmallChange = 0.01;

    /// <summary>Fills the state with the guess, and the saved state with the gradient wind.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Fill(TLanes lanes, in NewtonSettings<T> settings)
    {
        var layout = new NewtonLayout(settings.Levels);
        Calm(lanes, layout, layout.Wind);
        if (layout.HasCoarse)
            Refine(lanes, layout, SolveCoarse(lanes, layout.Coarse, settings));
        Calm(lanes, layout, layout.Saved);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Calm(TLanes lanes, NewtonLayout layout, int state)
    {
        T shear = lanes[NewtonLayout.Shear];
        for (int level = 0; level < layout.Levels; level++)
        {
            lanes[state + 2 * level] = 0;
            lanes[state + 2 * level, 1] = shear * lanes.Weight(layout.Weights(level), CompactRow.Height);
        }

        lanes[state, 1] = lanes[NewtonLayout.Slips] - 1;
    }

    /// <summary>Gives the mask of the columns that settled.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T SolveCoarse(TLanes lanes, NewtonLayout coarse, in NewtonSettings<T> settings)
    {
        Calm(lanes, coarse, coarse.Wind);
        T last = Magnitude.Lost,
            moving = last > 0,
            settled = !moving;
        while (T.Any(moving))
        {
            T residual = CompactSweep<TLanes, T>.Residual(lanes, coarse, settings.HoldsTop != 0);
            T change = CompactSweep<TLanes, T>.Step(lanes, coarse, settings.HoldsTop != 0, moving, residual);
            lanes[NewtonLayout.Steps] += T.Select(moving, 1, 0);
            moving &= change < SteadyNewton<TLanes, T>.Contraction * last;
            settled |= moving & (change < SmallChange);
            moving &= !settled & (lanes[NewtonLayout.Steps] < settings.MostSteps);
            last = change;
        }

        return settled;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Refine(TLanes lanes, NewtonLayout layout, T settled)
    {
        for (int level = 0; level < layout.Levels; level++)
        {
            int row = layout.Weights(level),
                source = layout.Coarse.Wind + 2 * CompactRow.FirstCoarse(level, layout.Levels),
                target = layout.Wind + 2 * level;
            var wind =
                Term(lanes, row, source, 0)
                + Term(lanes, row, source, 1)
                + Term(lanes, row, source, 2)
                + (Term(lanes, row, source, 3) + Term(lanes, row, source, 4) + Term(lanes, row, source, 5));
            lanes[target] = T.Select(settled, wind.U, lanes[target]);
            lanes[target, 1] = T.Select(settled, wind.V, lanes[target, 1]);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Term(TLanes lanes, int row, int source, int index) =>
        lanes.Weight(row, CompactRow.Coarse + index) * new Pair<T>(lanes[source, 2 * index], lanes[source, 2 * index + 1]);
}
