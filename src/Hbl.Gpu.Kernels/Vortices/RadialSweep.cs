using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>
/// Solves a vortex one ring after another, from a column far out to the eye, since information only travels inward.
/// </summary>
internal readonly struct RadialSweep(VortexLayout layout, bool constant) : ILaneRoutine
{
    private readonly VortexLayout layout = layout;
    private readonly int constant = constant ? 1 : 0;

    public LaneShape Shape => new(layout.Inputs, layout.Outputs, layout.End);

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
            Start(lanes);
        else if (!lanes.Running.Any)
            return false;

        int ring = layout.Rings - 1;
        while (entry == Entry.Resume && (lanes.Running & (lanes[VortexOutput.Ring] < T.Of(ring + 1))).Any)
            ring--;
        for (; ring > 0 && budget > 0 && lanes.Running.Any; ring--)
        {
            lanes.SetWhere(lanes.Running, VortexOutput.Ring, T.Of(ring));
            budget -= layout.Levels * RingSolver<TLanes, T>.Solve(lanes, layout, ring, constant != 0);
            VortexRecords<TLanes, T>.Keep(lanes, layout, ring);
        }

        if (ring == 0)
        {
            VortexRecords<TLanes, T>.Summarise(lanes, layout);
            lanes.End(lanes.Running, Outcome.Converged);
        }

        return lanes.Running.Any;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Start<TLanes, T>(LaneView<TLanes, T> lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        lanes.Clear(0, VortexOutput.Count);

        // The top's face stays so, since nothing crosses it.
        lanes.Clear(layout.VerticalWind, layout.End - layout.VerticalWind);
        for (int level = 0; level < layout.Levels; level++)
        {
            int row = LevelRow.Length * level;
            T height = lanes.Shared(row, LevelRow.FaceHeight) + lanes[VortexInput.Roughness];
            lanes[layout.Lengths + level] = MixingClosure<T>.Factor(height, lanes.Shared(row, LevelRow.Spacing));
        }
    }
}
