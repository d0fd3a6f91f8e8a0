using System.Numerics;
using Hbl.Gpu.Kernels.Lanes;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>The memory in which one core runs a routine, on a vector's worth of problems at a time.</summary>
internal readonly unsafe ref struct CoreSlots<T, TScalar>
    where T : unmanaged, ISimd<T, TScalar>
    where TScalar : unmanaged, INumberBase<TScalar>
{
    private readonly LaneShape shape;
    private readonly AlignedMemory<TScalar> memory;

    public CoreSlots(LaneShape shape, double[] table)
    {
        this.shape = shape;
        memory = new(shape.Length * T.Count + table.Length);

        // Lanes that are masked out compute on whatever they hold, and a subnormal number there would be slow.
        memory.Span.Clear();
        Conversion.Copy<double, TScalar>(table, From(shape.End));
    }

    /// <summary>The numbers from a slot on, lane by lane.</summary>
    public Span<TScalar> From(int slot) => memory.Span[((shape.Inputs + slot) * T.Count)..];

    /// <summary>Puts the inputs of some of a batch's problems in place.</summary>
    public LaneView<CoreLanes<T, TScalar>, T> Load(LaneBatch batch, int first)
    {
        int taken = Math.Min(shape.Inputs, batch.Inputs);
        batch.Spread(first, Math.Min(T.Count, batch.Count - first), taken, From(-taken), T.Count);
        var origin = (T*)memory.Start + shape.Inputs;
        return new(new(origin, (TScalar*)(origin + shape.End)));
    }

    /// <summary>Runs some of a batch's problems to their end. Inputs that the batch lacks must be in place.</summary>
    public void Run<TRoutine>(in TRoutine routine, LaneBatch batch, int first, CancellationToken cancellation)
        where TRoutine : unmanaged, ILaneRoutine
    {
        var lanes = Load(batch, first);
        var entry = first == 0 ? Entry.First : Entry.Next;
        while (routine.Run(lanes, entry, CpuEngines.WorkPerSlice))
        {
            cancellation.ThrowIfCancellationRequested();
            entry = Entry.Resume;
        }

        cancellation.ThrowIfCancellationRequested();
    }

    public void Dispose() => memory.Dispose();
}
