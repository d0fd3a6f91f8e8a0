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
    private readonly ColumnLayout layout = layout;

    public LaneShape Shape => new(ColumnInput.Count, Origin + March.Kept, Origin + March.Length);

    /// <summary>The slot at which the <see cref="MarchLayout"/> starts.</summary>
    public int Origin => layout.Grid + TGrid.Slots(layout);

    private MarchLayout March => new(layout.Levels);

    public bool Run<TLanes, T>(TLanes lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        TGrid.Prepare<TLanes, T>(lanes, layout, entry);
        Load<TLanes, T>(lanes, layout.Full(0, 0), Origin);
        StartLinear<TLanes, T>(lanes, layout.Full(0, 0), Origin);
        return false;
    }

    /// <summary>Fills all but the state.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Load<TLanes, T>(TLanes lanes, LaneGrid grid, int origin)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var march = new MarchLayout(grid.Levels);
        LaneAccess<TLanes, T>.Clear(lanes, origin, march.Length);
        T rate = lanes[ColumnInput.Rate],
            forceRate = rate * lanes[ColumnInput.Forcing],
            shear = lanes[ColumnInput.Shear],
            stiffness = 0;
        for (int level = 0; level < grid.Levels; level++)
        {
            T diffusion = rate * TGrid.Weight<TLanes, T>(lanes, grid.Source, grid.Row(level), GridRow.Diffusion),
                drift = rate * TGrid.Weight<TLanes, T>(lanes, grid.Source, grid.Row(level), GridRow.Drift);
            lanes[origin + level, march.Diffusion] = diffusion;
            lanes[origin + level, march.Drift] = drift;
            lanes[origin + level, march.Pace] =
                forceRate * TGrid.Weight<TLanes, T>(lanes, grid.Source, grid.Row(level), GridRow.Pace);
            lanes[origin + level, march.GradientExcess] =
                shear * TGrid.Weight<TLanes, T>(lanes, grid.Source, grid.Row(level), GridRow.Height);

            // At the shortest wavelength WENO5 damps 0.18 times as fast as WENO6, for equal coefficients.
            stiffness = T.Max(stiffness, T.MulAdd(0.18, T.Abs(drift), diffusion));
        }

        // The second bound keeps the fastest inertial motion, of the flipped state or of a strong initial inflow, within RK3's reach.
        T h = 1 / T.Of(grid.Levels - 1),
            spin = 2 + lanes[ColumnInput.InverseRossby] + T.Abs(lanes[ColumnInput.Decay]),
            frequency = forceRate * (T.Max(spin, HalfAlpha<TLanes, T>(lanes)) + 2 * T.Abs(shear));
        T ground = TGrid.Weight<TLanes, T>(lanes, grid.Source, grid.Row(0), GridRow.Conductance),
            top = TGrid.Weight<TLanes, T>(lanes, grid.Source, grid.Row(grid.Levels - 1), GridRow.Stretch);
        lanes[origin, MarchLayout.TimeStep] = T.Min(SspRk3.DiffusionNumber / stiffness, 0.25 / frequency);
        lanes[origin, MarchLayout.Epsilon] = Weno6.Epsilon(h);
        lanes[origin, MarchLayout.InverseRossby] = lanes[ColumnInput.InverseRossby];
        lanes[origin, MarchLayout.Decay] = lanes[ColumnInput.Decay];
        lanes[origin, MarchLayout.Local] = lanes[ColumnInput.Local];
        lanes[origin, MarchLayout.Drag] = T.Select(lanes[ColumnInput.Slips] > 0, lanes[ColumnInput.Drag] * h / ground, 0);
        lanes[origin, MarchLayout.TopSlope] = shear * h * top;
    }

    /// <summary>u = −(α/2) e^−ξ sin ξ and v = −e^−ξ cos ξ, about the gradient wind.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void StartLinear<TLanes, T>(TLanes lanes, LaneGrid grid, int origin)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var march = new MarchLayout(grid.Levels);
        T inflow = HalfAlpha<TLanes, T>(lanes);
        for (int level = 0; level < grid.Levels; level++)
        {
            T height = TGrid.Weight<TLanes, T>(lanes, grid.Source, grid.Row(level), GridRow.Height);
            var spiral = Elementary<T>.Spiral(lanes[ColumnInput.Top] * height);
            lanes[origin + level, MarchLayout.Wind] = -inflow * spiral.V;
            lanes[origin + level, MarchLayout.Wind + march.Pitch] = lanes[origin + level, march.GradientExcess] - spiral.U;
        }
    }

    /// <summary>Copies the march's state to slots that hold u and v of each level in turn.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Export<TLanes, T>(TLanes lanes, int origin, int levels, int wind)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        for (int level = 0, pitch = new MarchLayout(levels).Pitch; level < levels; level++)
        {
            lanes[wind + 2 * level] = lanes[origin + level, MarchLayout.Wind];
            lanes[wind + 2 * level, 1] = lanes[origin + level, MarchLayout.Wind + pitch];
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static T HalfAlpha<TLanes, T>(TLanes lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> =>
        T.Sqrt((lanes[ColumnInput.InverseRossby] + 2) / (lanes[ColumnInput.InverseRossby] + 1 - lanes[ColumnInput.Decay]));
}
