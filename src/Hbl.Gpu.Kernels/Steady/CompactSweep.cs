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
    /// <summary>The forces on each side of a row's own level.</summary>
    private const int Reach = GridRow.Forces / 2;

    public static int FreeSteps => 0;

    public static int Slots(ColumnLayout layout) => TGrid.Slots(layout);

    [MethodImpl(AggressiveInlining)]
    public static void Prepare<TLanes, T>(LaneView<TLanes, T> lanes, ColumnLayout layout, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => TGrid.Prepare(lanes, layout, entry);

    /// <summary>The gradient wind, all the way down.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Start<TLanes, T>(LaneView<TLanes, T> lanes, GridState state)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T shear = lanes[ScaledInput.Shear];
        for (int level = 0; level < state.Grid.Levels; level++)
            lanes[state.Wind, level] = new(0, shear * Row(lanes, state.Grid, level)[GridRow.Height]);
        lanes[state.Wind, 0] = new(0, lanes[ScaledInput.Slips] - 1);
    }

    [MethodImpl(AggressiveOptimization)]
    public static T Residual<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var physics = trial.Physics(lanes);
        T shear = trial.Depth * lanes[ScaledInput.Shear];
        T forcing = trial.Depth * trial.Depth * lanes[ScaledInput.Forcing];
        var f0 = Force(lanes, state, physics, shear, 0);
        var f1 = Force(lanes, state, physics, shear, 1);
        var f2 = Force(lanes, state, physics, shear, 2);
        var f3 = Force(lanes, state, physics, shear, 3);
        var f4 = Force(lanes, state, physics, shear, 4);
        var wind = lanes[state.Wind, 0];
        // The wind of the last force is held, so that each level's is read once.
        var ahead = lanes[state.Wind, 2 * Reach];
        var stressBelow = SurfaceDrag<T>.Stress(trial.Depth * lanes[ScaledInput.Drag], wind);
        T greatest = 0;
        int top = state.Grid.Levels - 1;
        for (int level = 0; level <= top; level++)
        {
            bool slides = level > Reach && level + Reach <= top;
            var above = slides ? ahead : lanes[state.Wind, Math.Min(level + 1, top)];
            if (slides)
            {
                ahead = lanes[state.Wind, level + Reach];
                f0 = f1;
                f1 = f2;
                f2 = f3;
                f3 = f4;
                f4 = physics.Force(ahead, shear * Row(lanes, state.Grid, level + Reach)[GridRow.Height]);
            }

            var row = Row(lanes, state.Grid, level);

            var stress = level < top ? row[GridRow.Upper] * (above - wind) : new(0, trial.Depth * lanes[ScaledInput.TopStress]);
            var force = (row[GridRow.Force] * f0)
                .Plus(row[GridRow.Force + 1], f1)
                .Plus(row[GridRow.Force + 2], f2)
                .Plus(row[GridRow.Force + 3], f3)
                .Plus(row[GridRow.Force + 4], f4);
            var imbalance = (stress - stressBelow).Plus(forcing, force);
            if (level == 0)
                imbalance = lanes[ScaledInput.Slips] * imbalance;
            if (level == top && state.Grid.HoldsTop)
                imbalance = new Pair<T>(0, shear) - wind;

            lanes.SetPair(state.Rows.At(level), imbalance);
            greatest = T.Max(greatest, Magnitude.Of(row[GridRow.Rate] * imbalance));
            wind = above;
            stressBelow = stress;
        }

        return greatest * lanes[ScaledInput.DiffusionRate];
    }

    [MethodImpl(AggressiveOptimization)]
    public static T Eliminate<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var physics = trial.Physics(lanes);
        T shear = trial.Depth * lanes[ScaledInput.Shear];
        T forcing = trial.Depth * trial.Depth * lanes[ScaledInput.Forcing];
        var done = Elimination<T>.Start();
        int top = state.Grid.Levels - 1;
        for (int level = 0; level <= top; level++)
        {
            var row = Row(lanes, state.Grid, level);
            int slot = state.Rows.At(level);
            var wind = lanes[state.Wind, level];
            var right = lanes.Pair(slot);
            T lower = row[GridRow.Lower];
            T upper = row[GridRow.Upper];
            T mass = forcing * row[GridRow.Mass];
            var diagonal = Block<T>.Diagonal(lower + upper);
            if (level == 0)
            {
                // Without slip the row's imbalance is zero, so cutting it off from all else holds the ground still.
                diagonal += SurfaceDrag<T>.Jacobian(trial.Depth * lanes[ScaledInput.Drag], 0, wind);
                upper *= lanes[ScaledInput.Slips];
                mass *= lanes[ScaledInput.Slips];
            }

            diagonal = diagonal.Minus(mass, physics.Jacobian(wind, shear * row[GridRow.Height]));
            done = level == top && state.Grid.HoldsTop ? done.Hold(right) : done.Next(lower, diagonal, upper, right);
            BlockRows.Store(lanes, slot, done);
        }

        return done.Sign;
    }

    [MethodImpl(AggressiveInlining)]
    private static GridLevel<TGrid, TLanes, T> Row<TLanes, T>(LaneView<TLanes, T> lanes, LaneGrid grid, int level)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => new(lanes, grid, level);

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Force<TLanes, T>(
        LaneView<TLanes, T> lanes,
        GridState state,
        in Momentum<T> physics,
        T shear,
        int level
    )
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> =>
        physics.Force(lanes[state.Wind, level], shear * Row(lanes, state.Grid, level)[GridRow.Height]);
}
