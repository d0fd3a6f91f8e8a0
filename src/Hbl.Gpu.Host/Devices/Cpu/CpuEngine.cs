using System.Numerics;

namespace Hbl.Gpu.Host;

/// <summary>Runs the kernels' arithmetic on the calling thread, in vector instructions.</summary>
internal sealed unsafe class CpuEngine<T, TScalar> : IEngine
    where T : unmanaged, ISimd<T, TScalar>
    where TScalar : unmanaged, INumberBase<TScalar>
{
    /// <summary>Levels times steps between looks at the cancellation token: a few milliseconds.</summary>
    private const int WorkPerSlice = 400_000;

    public DeviceInfo Device => CpuEngines.Device;

    public void March<TRoutine>(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation)
        where TRoutine : struct, IMarchRoutine
    {
        foreach (var job in jobs)
        {
            using var memory = new AlignedMemory<TScalar>(job.Layout.Length);
            memory.Span.Clear();
            Numbers.Convert<double, TScalar>(job.Block, memory.Span);
            while (job.Control.Outcome == Outcome.Running)
            {
                cancellation.ThrowIfCancellationRequested();
                job.Control = TRoutine.Run<CoreTeam<T, TScalar>, T>(
                    new(memory.Start),
                    job.Control,
                    WorkPerSlice / job.Layout.Levels
                );
            }

            Numbers.Convert<TScalar, double>(memory.Span[..job.Layout.Diffusion], job.Block);
        }
    }

    public void Newton(NewtonBatch batch, NewtonSink sink, CancellationToken cancellation)
    {
        var layout = new NewtonLayout(batch.Levels);
        var settings = batch.Settings<T>();
        var reader = new NewtonReader<TScalar>(batch.Levels, sink);
        using var weights = new AlignedMemory<TScalar>(layout.WeightCount);
        using var slots = new AlignedMemory<TScalar>(layout.Length * T.Count);
        foreach (var (grid, members) in batch.Groups)
        {
            Numbers.Convert<double, TScalar>(CompactScheme.Of(grid).Weights, weights.Span);
            for (int first = 0; first < members.Count; first += T.Count)
            {
                // Spare lanes repeat the last column.
                slots.Span[..(NewtonLayout.Header * T.Count)].Clear();
                for (int lane = 0; lane < T.Count; lane++)
                    batch.WriteInputs(members[Math.Min(first + lane, members.Count - 1)], slots.Span[lane..], T.Count);

                var lanes = new CoreLanes<T, TScalar>((T*)slots.Start, weights.Start);
                do cancellation.ThrowIfCancellationRequested();
                while (SteadyNewton<CoreLanes<T, TScalar>, T>.Run(lanes, settings, WorkPerSlice / batch.Levels));

                for (int lane = 0; lane < Math.Min(T.Count, members.Count - first); lane++)
                    reader.Read(members[first + lane], slots.Span[lane..], T.Count);
            }
        }
    }

    public void Dispose() { }
}
