namespace Hbl.Gpu.Kernels;

/// <summary>
/// One Newton step on the sixth-order compact scheme of <see cref="CompactRow"/>. The Jacobian lumps each row's forces on its own
/// level, which makes it block-tridiagonal and costs a factor of order h² in each step's contraction.
/// </summary>
internal static class CompactSweep<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>Stores each row's imbalance, and gives the greatest as dw/dτ.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Residual(TLanes lanes, NewtonLayout layout, bool holdsTop)
    {
        var physics = Physics(lanes);
        T shear = lanes[NewtonLayout.Shear],
            forcing = lanes[NewtonLayout.Forcing],
            greatest = 0;
        Pair<T> f0 = Force(lanes, layout, physics, shear, 0),
            f1 = Force(lanes, layout, physics, shear, 1),
            f2 = Force(lanes, layout, physics, shear, 2);
        Pair<T> f3 = Force(lanes, layout, physics, shear, 3),
            f4 = Force(lanes, layout, physics, shear, 4);
        var wind = Load(lanes, layout.Wind);
        var stressBelow = SurfaceDrag<T>.Stress(lanes[NewtonLayout.Drag], wind);
        for (int level = 0, top = layout.Levels - 1; level <= top; level++)
        {
            if (level > 2 && level + 2 <= top)
                (f0, f1, f2, f3, f4) = (f1, f2, f3, f4, Force(lanes, layout, physics, shear, level + 2));

            int row = layout.Weights(level);
            var above = level < top ? Load(lanes, layout.Wind + 2 * level + 2) : wind;
            var stress =
                level < top ? lanes.Weight(row, CompactRow.Upper) * (above - wind) : new(0, lanes[NewtonLayout.TopStress]);
            var force = (lanes.Weight(row, CompactRow.Force) * f0)
                .Plus(lanes.Weight(row, CompactRow.Force + 1), f1)
                .Plus(lanes.Weight(row, CompactRow.Force + 2), f2)
                .Plus(lanes.Weight(row, CompactRow.Force + 3), f3)
                .Plus(lanes.Weight(row, CompactRow.Force + 4), f4);
            var imbalance = (stress - stressBelow).Plus(forcing, force);
            if (level == 0)
                imbalance = lanes[NewtonLayout.Slips] * imbalance;
            if (level == top && holdsTop)
                imbalance = new(0, 0);

            lanes[layout.Rows + NewtonLayout.RowLength * level] = imbalance.U;
            lanes[layout.Rows + NewtonLayout.RowLength * level, 1] = imbalance.V;
            greatest = T.Max(greatest, Magnitude.Of(lanes.Weight(row, CompactRow.Rate) * imbalance));
            (wind, stressBelow) = (above, stress);
        }

        return greatest * lanes[NewtonLayout.Rate];
    }

    /// <summary>
    /// Takes the step that removes the stored imbalances, in the columns that move. Gives its greatest size, or a lost one where
    /// the state has blown up or its determinant is negative.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T Step(TLanes lanes, NewtonLayout layout, bool holdsTop, T moves, T residual)
    {
        T sound = (Up(lanes, layout, holdsTop) > 0) & (residual < 1e15);
        return T.Select(sound, Down(lanes, layout, moves & sound), Magnitude.Lost);
    }

    /// <summary>Eliminates the rows from the ground up, and gives the sign of the determinant.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T Up(TLanes lanes, NewtonLayout layout, bool holdsTop)
    {
        var physics = Physics(lanes);
        T shear = lanes[NewtonLayout.Shear],
            forcing = lanes[NewtonLayout.Forcing];
        var done = Elimination<T>.Start();
        for (int level = 0, top = layout.Levels - 1; level <= top; level++)
        {
            int row = layout.Weights(level),
                slot = layout.Rows + NewtonLayout.RowLength * level;
            var wind = Load(lanes, layout.Wind + 2 * level);
            T lower = lanes.Weight(row, CompactRow.Lower),
                upper = lanes.Weight(row, CompactRow.Upper);
            var diagonal = Block<T>.Diagonal(lower + upper);
            T mass = forcing * lanes.Weight(row, CompactRow.Mass);
            if (level == 0)
            {
                // Without slip the row's imbalance is zero, so cutting it off from all else holds the ground still.
                diagonal = diagonal.Minus(-1, SurfaceDrag<T>.Jacobian(lanes[NewtonLayout.Drag], wind));
                (upper, mass) = (upper * lanes[NewtonLayout.Slips], mass * lanes[NewtonLayout.Slips]);
            }

            diagonal = diagonal.Minus(mass, physics.Jacobian(wind, shear * lanes.Weight(row, CompactRow.Height)));
            done = level == top && holdsTop ? done.Hold() : done.Next(lower, diagonal, upper, Load(lanes, slot));
            (lanes[slot], lanes[slot, 1]) = (done.Offset.U, done.Offset.V);
            (lanes[slot, 2], lanes[slot, 3]) = (done.Coupling.UU, done.Coupling.UV);
            (lanes[slot, 4], lanes[slot, 5]) = (done.Coupling.VU, done.Coupling.VV);
        }

        return done.Sign;
    }

    /// <summary>Substitutes from the top down, and adds the step to the columns that move. Gives its greatest size.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T Down(TLanes lanes, NewtonLayout layout, T moves)
    {
        var change = new Pair<T>(0, 0);
        T greatest = 0;
        for (int level = layout.Levels - 1; level >= 0; level--)
        {
            int row = layout.Rows + NewtonLayout.RowLength * level,
                wind = layout.Wind + 2 * level;
            change = new Block<T>(lanes[row, 2], lanes[row, 3], lanes[row, 4], lanes[row, 5]).MulAdd(change, Load(lanes, row));
            lanes[wind] += T.Select(moves, change.U, 0);
            lanes[wind, 1] += T.Select(moves, change.V, 0);
            greatest = T.Max(greatest, T.Max(T.Abs(change.U), T.Abs(change.V)));
        }

        return greatest;
    }

    [MethodImpl(AggressiveInlining)]
    private static Momentum<T> Physics(TLanes lanes) =>
        new(lanes[NewtonLayout.InverseRossby], lanes[NewtonLayout.Trial], lanes[NewtonLayout.Local]);

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Force(TLanes lanes, NewtonLayout layout, in Momentum<T> physics, T shear, int level) =>
        physics.Force(Load(lanes, layout.Wind + 2 * level), shear * lanes.Weight(layout.Weights(level), CompactRow.Height));

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Load(TLanes lanes, int slot) => new(lanes[slot], lanes[slot, 1]);
}
