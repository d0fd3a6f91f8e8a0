using System.Numerics;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>Runs the kernels' arithmetic on the calling thread, in vector instructions.</summary>
/// <typeparam name="T">A vector in the engine's precision.</typeparam>
/// <typeparam name="TScalar">float or double.</typeparam>
/// <typeparam name="TSingle">A vector of floats in the same registers.</typeparam>
internal sealed unsafe class CpuEngine<T, TScalar, TSingle> : IEngine
    where T : unmanaged, ISimd<T, TScalar>
    where TScalar : unmanaged, INumberBase<TScalar>
    where TSingle : unmanaged, ISimd<TSingle, float>
{
    public DeviceInfo Device => CpuEngines.Device;

    public int? Capacity => null;

    public void Run<TRoutine>(TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TRoutine : unmanaged, ILaneRoutine
    {
        using var slots = new CoreSlots<T, TScalar>(routine.Shape, batch.Table);
        for (int first = 0; first < batch.Count; first += T.Count)
        {
            slots.Run(routine, batch, first, cancellation);
            batch.Collect<TScalar>(first, Math.Min(T.Count, batch.Count - first), slots.From(0), T.Count);
        }
    }

    public void Run<TFirstStage, TRoutine>(
        TFirstStage firstStage,
        TRoutine routine,
        LaneBatch batch,
        CancellationToken cancellation
    )
        where TFirstStage : unmanaged, ITransient
        where TRoutine : unmanaged, ILaneRoutine
    {
        using var scouts = new CoreSlots<TSingle, float>(firstStage.Shape, batch.Table);
        using var slots = new CoreSlots<T, TScalar>(routine.Shape, batch.Table);
        for (int first = 0; first < batch.Count; first += T.Count)
        {
            if (first % TSingle.Count == 0)
                CoreTransient<TSingle>.Run(firstStage, scouts, batch, first, cancellation);
            for (int slot = 0; slot < firstStage.Shape.Outputs; slot++)
            {
                Conversion.Copy<float, TScalar>(
                    scouts.From(slot).Slice(first % TSingle.Count, T.Count),
                    slots.From(slot - routine.Shape.Inputs)
                );
            }

            slots.Run(routine, batch, first, cancellation);
            batch.Collect<TScalar>(first, Math.Min(T.Count, batch.Count - first), slots.From(0), T.Count);
        }
    }

    public void March(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation)
    {
        foreach (var job in jobs)
        {
            using var memory = new AlignedMemory<TScalar>(job.Layout.Length);
            memory.Span.Clear();
            Conversion.Copy<double, TScalar>(job.Block, memory.Span);
            while (job.Control.Outcome == Outcome.Running)
            {
                cancellation.ThrowIfCancellationRequested();
                job.Control = ExplicitMarch.Run<CoreTeam<T, TScalar>, T>(
                    new(memory.Start),
                    job.Control,
                    CpuEngines.WorkPerSlice / job.Layout.Levels
                );
            }

            Conversion.Copy<TScalar, double>(memory.Span[..job.Layout.Diffusion], job.Block);
        }
    }

    public void Dispose() { }
}
