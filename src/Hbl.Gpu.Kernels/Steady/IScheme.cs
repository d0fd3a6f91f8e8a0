using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>The discrete steady equations of a column, as Newton's method and the search for folds need them.</summary>
internal interface IScheme
{
    /// <summary>The first steps from <see cref="Start"/>, which need not contract.</summary>
    static abstract int FreeSteps { get; }

    static abstract int Slots(ColumnLayout layout);

    static abstract void Prepare<TLanes, T>(LaneView<TLanes, T> lanes, ColumnLayout layout, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>;

    /// <summary>Fills the state with a first guess.</summary>
    static abstract void Start<TLanes, T>(LaneView<TLanes, T> lanes, GridState state)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>;

    /// <summary>Stores each row's imbalance, and gives the greatest as dw/dτ.</summary>
    static abstract T Residual<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>;

    /// <summary>Eliminates the rows from the ground up, and gives the sign of the determinant.</summary>
    static abstract T Eliminate<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>;

    /// <summary>Takes new imbalances through the last elimination, if the scheme kept its factors; else it gives false.</summary>
    static abstract bool TryReuseFactors<TLanes, T>(LaneView<TLanes, T> lanes, GridState state)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>;
}

/// <summary>A grid, with the slots of a state on it and of the rows of its linear system.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct GridState(LaneGrid grid, PairSlots wind, int rows)
{
    public readonly LaneGrid Grid = grid;
    public readonly PairSlots Wind = wind;
    public readonly BlockRows Rows = new(rows, grid.Levels);
}

/// <summary>An n at which the equations are taken, and the top there over the top at the column's own n.</summary>
internal readonly struct Trial<T>(T decay, T depth)
    where T : unmanaged, IReal<T>
{
    public readonly T Decay = decay;
    public readonly T Depth = depth;

    [MethodImpl(AggressiveInlining)]
    public Momentum<T> Physics<TLanes>(LaneView<TLanes, T> lanes)
        where TLanes : struct, ILanes<T> => new(lanes[ColumnInput.InverseRossby], Decay, lanes[ColumnInput.Local]);
}
