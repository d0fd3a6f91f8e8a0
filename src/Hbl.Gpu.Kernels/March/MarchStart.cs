using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Stencils;

namespace Hbl.Gpu.Kernels.March;

/// <summary>
/// Sets a march up from a column's parameters: its coefficients, its time step, and the paper's linear no-slip solution. As a
/// routine, it gives what the plain march keeps from launch to launch.
/// </summary>
internal readonly struct MarchStart<TGrid>(ColumnLayout layout) : ILaneRoutine
    where TGrid : struct, IGridSource
{
    /// <summary>At the shortest wavelength WENO5 damps this much as fast as WENO6, for equal coefficients.</summary>
    private const double DriftStiffness = 0.18;

    /// <summary>
    /// The maximum angle, in radians, that the fastest inertial motion turns in a step; well within RK3's stability region.
    /// </summary>
    private const double MaxTurn = 0.25;

    private readonly ColumnLayout layout = layout;

    public LaneShape Shape => new(ColumnInput.Count, Origin + March.Kept, Origin + March.Length);

    /// <summary>The slot at which the <see cref="MarchLayout"/> starts.</summary>
    public int Origin => layout.Grid + TGrid.Slots(layout);

    private MarchLayout March => new(layout.Levels);

    public bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        TGrid.Prepare(lanes, layout, entry);
        Load(lanes, layout.Full, Origin);
        StartLinear(lanes, layout.Full, Origin);
        return false;
    }

    /// <summary>Fills all but the state.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Load<TLanes, T>(LaneView<TLanes, T> lanes, LaneGrid grid, int origin)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var march = new MarchLayout(grid.Levels);
        lanes.Clear(origin, march.Length);
        T rate = lanes[ScaledInput.DiffusionRate];
        T forceRate = rate * lanes[ScaledInput.Forcing];
        T shear = lanes[ScaledInput.Shear];
        T stiffness = 0;
        for (int level = 0; level < grid.Levels; level++)
        {
            var row = Row(lanes, grid, level);
            T diffusion = rate * row[GridRow.Diffusion];
            T drift = rate * row[GridRow.Drift];
            lanes[origin + level, march.Diffusion] = diffusion;
            lanes[origin + level, march.Drift] = drift;
            lanes[origin + level, march.StepRatio] = forceRate * row[GridRow.StepRatio];
            lanes[origin + level, march.GradientExcess] = shear * row[GridRow.Height];
            stiffness = T.Max(stiffness, T.MulAdd(DriftStiffness, T.Abs(drift), diffusion));
        }

        // The fastest inertial motion is that of the flipped state, or of a strong initial inflow.
        T spin = 2 + lanes[ColumnInput.InverseRossby] + T.Abs(lanes[ColumnInput.Decay]);
        T frequency = forceRate * (T.Max(spin, HalfAlpha(lanes)) + 2 * T.Abs(shear));
        T h = 1 / T.Of(grid.Levels - 1);
        T drag = lanes[ScaledInput.Drag] * h / Row(lanes, grid, 0)[GridRow.Conductance];
        lanes[origin, MarchLayout.TimeStep] = T.Min(SspRk3.DiffusionNumber / stiffness, MaxTurn / frequency);
        lanes[origin, MarchLayout.Epsilon] = Weno6.Epsilon(h);
        lanes[origin, MarchLayout.InverseRossby] = lanes[ColumnInput.InverseRossby];
        lanes[origin, MarchLayout.Decay] = lanes[ColumnInput.Decay];
        lanes[origin, MarchLayout.Local] = lanes[ColumnInput.Local];
        lanes[origin, MarchLayout.Drag] = T.Select(lanes[ScaledInput.Slips] > 0, drag, 0);
        lanes[origin, MarchLayout.TopSlope] = shear * h * Row(lanes, grid, grid.Levels - 1)[GridRow.Stretch];
    }

    /// <summary>u = −(α/2) e^−ξ sin ξ and v = −e^−ξ cos ξ, about the gradient wind.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void StartLinear<TLanes, T>(LaneView<TLanes, T> lanes, LaneGrid grid, int origin)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var march = new MarchLayout(grid.Levels);
        T inflow = HalfAlpha(lanes);
        for (int level = 0; level < grid.Levels; level++)
        {
            var spiral = Elementary<T>.Spiral(lanes[ScaledInput.Top] * Row(lanes, grid, level)[GridRow.Height]);
            lanes[origin + level, MarchLayout.Wind] = -inflow * spiral.V;
            lanes[origin + level, MarchLayout.Wind + march.Pitch] = lanes[origin + level, march.GradientExcess] - spiral.U;
        }
    }

    /// <summary>Copies the march's state to pairs.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Export<TLanes, T>(LaneView<TLanes, T> lanes, int origin, int levels, PairSlots target)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        int pitch = new MarchLayout(levels).Pitch;
        for (int level = 0; level < levels; level++)
            lanes[target, level] = new(lanes[origin + level, MarchLayout.Wind], lanes[origin + level, MarchLayout.Wind + pitch]);
    }

    /// <summary>Takes the march's state from pairs.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Import<TLanes, T>(LaneView<TLanes, T> lanes, int origin, int levels, PairSlots source)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        int pitch = new MarchLayout(levels).Pitch;
        for (int level = 0; level < levels; level++)
        {
            var wind = lanes[source, level];
            lanes[origin + level, MarchLayout.Wind] = wind.U;
            lanes[origin + level, MarchLayout.Wind + pitch] = wind.V;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static GridLevel<TGrid, TLanes, T> Row<TLanes, T>(LaneView<TLanes, T> lanes, LaneGrid grid, int level)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => new(lanes, grid, level);

    [MethodImpl(AggressiveInlining)]
    private static T HalfAlpha<TLanes, T>(LaneView<TLanes, T> lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T inverseRossby = lanes[ColumnInput.InverseRossby];
        return T.Sqrt((inverseRossby + 2) / (inverseRossby + 1 - lanes[ColumnInput.Decay]));
    }
}
