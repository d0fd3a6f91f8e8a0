using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>
/// The sixth-order compact scheme of <see cref="GridRow"/>, for a given K(z). The Jacobian lumps each row's forces on its own
/// level, which makes it block-tridiagonal and costs a factor of order h² in each step's contraction.
/// </summary>
internal readonly struct CompactEquations<TGrid> : IScheme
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
        var column = Coefficients<T>.Of(lanes, trial);
        T radial = InteriorResidual<Radial, TLanes, T>(lanes, state, column);
        T tangential = InteriorResidual<Tangential, TLanes, T>(lanes, state, column);
        T boundary = BoundaryResidual(lanes, state, trial);
        return T.Max(T.Max(radial, tangential), boundary) * lanes[ScaledInput.DiffusionRate];
    }

    [MethodImpl(AggressiveOptimization)]
    public static T Eliminate<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var column = Coefficients<T>.Of(lanes, trial);
        var row = Row(lanes, state.Grid, 0);
        var wind = lanes[state.Wind, 0];
        int slot = state.Rows.At(0);

        // Without slip the row's imbalance is zero, so cutting it off from all else holds the ground still.
        T slips = lanes[ScaledInput.Slips];
        var drag = SurfaceDrag<T>.Jacobian(trial.Depth * lanes[ScaledInput.Drag], 0, wind);
        var diagonal = Block<T>.Diagonal(row[GridRow.Lower] + row[GridRow.Upper]) + drag;
        diagonal = diagonal.Minus(slips * column.Forcing * row[GridRow.Mass], column.Jacobian(wind, row[GridRow.Height]));
        var ground = Elimination<T>.Start().Next(row[GridRow.Lower], diagonal, slips * row[GridRow.Upper], lanes.Pair(slot));
        BlockRows.Store(lanes, slot, ground);
        return EliminateAbove(lanes, state, column, ground);
    }

    /// <summary>A coupling C is Upper times the inverse pivot, so the offset is y[i] = C (r + Lower y[i−1]) / Upper.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool TryReuseFactors<TLanes, T>(LaneView<TLanes, T> lanes, GridState state)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var grid = state.Grid;
        var offset = Pair<T>.Zero;
        int slot = state.Rows.At(0);
        for (int level = 0; level < Unknowns(grid); level++)
        {
            var row = Row(lanes, grid, level);
            T perUpper = 1 / Upper(row, level, grid);
            var right = (perUpper * lanes.Pair(slot)).Plus(perUpper * row[GridRow.Lower], offset);
            offset = lanes.Block(slot, BlockRows.Matrix) * right;
            lanes.SetPair(slot, offset);
            slot += BlockRows.Length;
        }

        return true;
    }

    /// <summary>
    /// Stores one component of Upper (w[i+1] − w[i]) − Lower (w[i] − w[i−1]) + λ Σ_j Force_j F_j, with no stress through the
    /// ground or the top. Gives the greatest between them. The forces and winds are held, so that each level is read once.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static T InteriorResidual<TComponent, TLanes, T>(
        LaneView<TLanes, T> lanes,
        GridState state,
        in Coefficients<T> column
    )
        where TComponent : struct, IComponent
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var grid = state.Grid;
        var winds = state.Wind;
        T f0 = TComponent.Of(column.Force(lanes[winds, 0], Row(lanes, grid, 0)[GridRow.Height]));
        T f1 = TComponent.Of(column.Force(lanes[winds, 1], Row(lanes, grid, 1)[GridRow.Height]));
        T f2 = TComponent.Of(column.Force(lanes[winds, 2], Row(lanes, grid, 2)[GridRow.Height]));
        T f3 = TComponent.Of(column.Force(lanes[winds, 3], Row(lanes, grid, 3)[GridRow.Height]));
        T f4 = TComponent.Of(column.Force(lanes[winds, 4], Row(lanes, grid, 4)[GridRow.Height]));
        T wind = TComponent.Of(lanes[winds, 0]);
        T ahead = TComponent.Of(lanes[winds, 2 * Reach]);
        T stressBelow = 0;
        T max = 0;
        T sum = 0;
        int top = grid.Levels - 1;
        int slot = state.Rows.At(0) + TComponent.Offset;
        for (int level = 0; level <= top; level++)
        {
            T above = ahead;
            if (level > Reach && level + Reach <= top)
            {
                var entering = lanes[winds, level + Reach];
                ahead = TComponent.Of(entering);
                f0 = f1;
                f1 = f2;
                f2 = f3;
                f3 = f4;
                f4 = TComponent.Of(column.Force(entering, Row(lanes, grid, level + Reach)[GridRow.Height]));
            }
            else
            {
                above = TComponent.Of(lanes[winds, Math.Min(level + 1, top)]);
            }

            var row = Row(lanes, grid, level);
            T force = row[GridRow.Force] * f0;
            force = T.MulAdd(row[GridRow.Force + 1], f1, force);
            force = T.MulAdd(row[GridRow.Force + 2], f2, force);
            force = T.MulAdd(row[GridRow.Force + 3], f3, force);
            force = T.MulAdd(row[GridRow.Force + 4], f4, force);
            T stress = row[GridRow.Upper] * (above - wind);
            T imbalance = T.MulAdd(column.Forcing, force, stress - stressBelow);
            lanes[slot] = imbalance;
            if (level > 0 && level < top)
            {
                T size = T.Abs(row[GridRow.Rate] * imbalance);
                max = T.Max(max, size);
                sum += size;
            }

            wind = above;
            stressBelow = stress;
            slot += BlockRows.Length;
        }

        // A maximum may lose a NaN, and a sum cannot.
        return T.Select(sum.IsNonFinite(), Norm.NonFinite, max);
    }

    /// <summary>
    /// Puts the boundary conditions into the first and the last row, and gives the greater of their imbalances.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static T BoundaryResidual<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var surfaceStress = SurfaceDrag<T>.Stress(trial.Depth * lanes[ScaledInput.Drag], lanes[state.Wind, 0]);
        var atGround = lanes[ScaledInput.Slips] * (lanes.Pair(state.Rows.At(0)) - surfaceStress);
        lanes.SetPair(state.Rows.At(0), atGround);

        int top = state.Grid.Levels - 1;
        var atTop = state.Grid.HoldsTop
            ? new Pair<T>(0, trial.Depth * lanes[ScaledInput.Shear]) - lanes[state.Wind, top]
            : new Pair<T>(0, trial.Depth * lanes[ScaledInput.TopStress]) + lanes.Pair(state.Rows.At(top));
        lanes.SetPair(state.Rows.At(top), atTop);
        return T.Max(
            Norm.Of(Row(lanes, state.Grid, 0)[GridRow.Rate] * atGround),
            Norm.Of(Row(lanes, state.Grid, top)[GridRow.Rate] * atTop)
        );
    }

    /// <summary>The rows over the ground's, whose diagonal blocks are (Lower + Upper) I − λ Mass ∂F/∂w.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T EliminateAbove<TLanes, T>(
        LaneView<TLanes, T> lanes,
        GridState state,
        in Coefficients<T> column,
        in Elimination<T> ground
    )
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var grid = state.Grid;
        var winds = state.Wind;
        var done = ground;
        int slot = state.Rows.At(1);
        for (int level = 1; level < Unknowns(grid); level++)
        {
            var row = Row(lanes, grid, level);
            var jacobian = column.Jacobian(lanes[winds, level], row[GridRow.Height]);
            var diagonal = Block<T>.Diagonal(row[GridRow.Lower] + row[GridRow.Upper]);
            diagonal = diagonal.Minus(column.Forcing * row[GridRow.Mass], jacobian);
            done = done.Next(row[GridRow.Lower], diagonal, Upper(row, level, grid), lanes.Pair(slot));
            BlockRows.Store(lanes, slot, done);
            slot += BlockRows.Length;
        }

        if (grid.HoldsTop)
            BlockRows.Store(lanes, slot, done.Hold(lanes.Pair(slot)));
        return done.Sign;
    }

    [MethodImpl(AggressiveInlining)]
    private static GridLevel<TGrid, TLanes, T> Row<TLanes, T>(LaneView<TLanes, T> lanes, LaneGrid grid, int level)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => new(lanes, grid, level);

    [MethodImpl(AggressiveInlining)]
    private static int Unknowns(LaneGrid grid) => grid.HoldsTop ? grid.Levels - 1 : grid.Levels;

    /// <summary>The top's coupling multiplies no step, so 1 in the place of its Upper keeps the inverse pivot there.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Upper<TLanes, T>(in GridLevel<TGrid, TLanes, T> row, int level, LaneGrid grid)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => level + 1 < grid.Levels ? row[GridRow.Upper] : 1;
}
