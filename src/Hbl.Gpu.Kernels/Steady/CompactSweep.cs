using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>
/// The sixth-order compact scheme of <see cref="GridRow"/>, for a given K(z). The Jacobian lumps each row's forces on its own
/// level, which makes it block-tridiagonal and costs a factor of order h² in each step's contraction.
/// </summary>
internal readonly struct CompactSweep<TGrid> : IScheme
    where TGrid : struct, IGridSource
{
    public static int FreeSteps => 0;

    public static int Slots(ColumnLayout layout) => TGrid.Slots(layout);

    [MethodImpl(AggressiveInlining)]
    public static void Prepare<TLanes, T>(TLanes lanes, ColumnLayout layout, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => TGrid.Prepare<TLanes, T>(lanes, layout, entry);

    /// <summary>The gradient wind, all the way down.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Start<TLanes, T>(TLanes lanes, LaneGrid grid)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T shear = lanes[ColumnInput.Shear];
        for (int level = 0; level < grid.Levels; level++)
        {
            lanes[grid.Wind + 2 * level] = 0;
            lanes[grid.Wind + 2 * level, 1] =
                shear * TGrid.Weight<TLanes, T>(lanes, grid.Source, grid.Row(level), GridRow.Height);
        }

        lanes[grid.Wind, 1] = lanes[ColumnInput.Slips] - 1;
    }

    [MethodImpl(AggressiveOptimization)]
    public static T Residual<TLanes, T>(TLanes lanes, LaneGrid grid, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var physics = trial.Physics(lanes);
        T shear = trial.Depth * lanes[ColumnInput.Shear],
            forcing = trial.Depth * trial.Depth * lanes[ColumnInput.Forcing],
            greatest = 0;
        Pair<T> f0 = Force(lanes, grid, physics, shear, 0),
            f1 = Force(lanes, grid, physics, shear, 1),
            f2 = Force(lanes, grid, physics, shear, 2);
        Pair<T> f3 = Force(lanes, grid, physics, shear, 3),
            f4 = Force(lanes, grid, physics, shear, 4);
        var wind = LaneAccess<TLanes, T>.Load(lanes, grid.Wind);
        var stressBelow = SurfaceDrag<T>.Stress(trial.Depth * lanes[ColumnInput.Drag], wind);
        for (int level = 0, top = grid.Levels - 1, source = grid.Source; level <= top; level++)
        {
            if (level > 2 && level + 2 <= top)
                (f0, f1, f2, f3, f4) = (f1, f2, f3, f4, Force(lanes, grid, physics, shear, level + 2));

            int row = grid.Row(level);
            var above = level < top ? LaneAccess<TLanes, T>.Load(lanes, grid.Wind + 2 * level + 2) : wind;
            var stress =
                level < top
                    ? TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Upper) * (above - wind)
                    : new(0, trial.Depth * lanes[ColumnInput.TopStress]);
            var force = (TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Force) * f0)
                .Plus(TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Force + 1), f1)
                .Plus(TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Force + 2), f2)
                .Plus(TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Force + 3), f3)
                .Plus(TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Force + 4), f4);
            var imbalance = (stress - stressBelow).Plus(forcing, force);
            if (level == 0)
                imbalance = lanes[ColumnInput.Slips] * imbalance;
            if (level == top && grid.HoldsTop != 0)
                imbalance = new Pair<T>(0, shear) - wind;

            LaneAccess<TLanes, T>.Store(lanes, grid.Rows + BlockRows.Length * level, imbalance);
            greatest = T.Max(greatest, Magnitude.Of(TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Rate) * imbalance));
            (wind, stressBelow) = (above, stress);
        }

        return greatest * lanes[ColumnInput.Rate];
    }

    [MethodImpl(AggressiveOptimization)]
    public static T Eliminate<TLanes, T>(TLanes lanes, LaneGrid grid, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var physics = trial.Physics(lanes);
        T shear = trial.Depth * lanes[ColumnInput.Shear],
            forcing = trial.Depth * trial.Depth * lanes[ColumnInput.Forcing];
        var done = Elimination<T>.Start();
        for (int level = 0, top = grid.Levels - 1, source = grid.Source; level <= top; level++)
        {
            int row = grid.Row(level),
                slot = grid.Rows + BlockRows.Length * level;
            Pair<T> wind = LaneAccess<TLanes, T>.Load(lanes, grid.Wind + 2 * level),
                right = LaneAccess<TLanes, T>.Load(lanes, slot);
            T lower = TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Lower),
                upper = TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Upper);
            var diagonal = Block<T>.Diagonal(lower + upper);
            T mass = forcing * TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Mass);
            if (level == 0)
            {
                // Without slip the row's imbalance is zero, so cutting it off from all else holds the ground still.
                diagonal += SurfaceDrag<T>.Jacobian(trial.Depth * lanes[ColumnInput.Drag], 0, wind);
                (upper, mass) = (upper * lanes[ColumnInput.Slips], mass * lanes[ColumnInput.Slips]);
            }

            T excess = shear * TGrid.Weight<TLanes, T>(lanes, source, row, GridRow.Height);
            diagonal = diagonal.Minus(mass, physics.Jacobian(wind, excess));
            done = level == top && grid.HoldsTop != 0 ? done.Hold(right) : done.Next(lower, diagonal, upper, right);
            BlockRows<TLanes, T>.Store(lanes, slot, done);
        }

        return done.Sign;
    }

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Force<TLanes, T>(TLanes lanes, LaneGrid grid, in Momentum<T> physics, T shear, int level)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> =>
        physics.Force(
            LaneAccess<TLanes, T>.Load(lanes, grid.Wind + 2 * level),
            shear * TGrid.Weight<TLanes, T>(lanes, grid.Source, grid.Row(level), GridRow.Height)
        );
}
