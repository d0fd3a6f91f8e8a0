using Hbl.Common;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;

namespace Hbl.Gpu.Host.Engines.Choice;

/// <summary>A GPU that <c>auto</c> chose. If it fails, the CPU takes over from the batch that it failed in.</summary>
internal sealed class FallbackEngine(IEngine gpu, DeviceOptions options) : IEngine
{
    /// <summary>The problems that one of the CPU's threads takes at a time.</summary>
    private const int PartOnCpu = 64;

    private IEngine? cpu;

    /// <summary>The engine that does the work now.</summary>
    public IEngine Current => cpu ?? gpu;

    public DeviceInfo Device => Current.Device;

    public int? Capacity => gpu.Capacity;

    public void Run<TRoutine>(TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TRoutine : unmanaged, ILaneRoutine =>
        Try(batch.Count, PartOnCpu, (engine, first, max) => engine.Run(routine, batch.Part(first, max), cancellation));

    public void Run<TFirstStage, TRoutine>(
        TFirstStage firstStage,
        TRoutine routine,
        LaneBatch batch,
        CancellationToken cancellation
    )
        where TFirstStage : unmanaged, ITransient
        where TRoutine : unmanaged, ILaneRoutine =>
        Try(batch.Count, PartOnCpu, (engine, first, max) =>
            engine.Run(firstStage, routine, batch.Part(first, max), cancellation)
        );

    public void March(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation) =>
        Try(jobs.Count, partOnCpu: 1, (engine, first, max) => engine.March([.. jobs.Skip(first).Take(max)], cancellation));

    public void Dispose() => gpu.Dispose();

    /// <summary>
    /// A batch has a GPU's size, and only a few are in flight, so on the CPU each is shared among all the threads.
    /// </summary>
    private void Try(int count, int partOnCpu, Action<IEngine, int, int> work)
    {
        try
        {
            if (cpu is null)
            {
                work(gpu, 0, count);
                return;
            }
        }
        catch (DeviceException failure)
        {
            if (Interlocked.CompareExchange(ref cpu, CpuEngines.Create(options.Precision), null) is null)
                options.Log?.Invoke($"{failure.Message} auto goes on with cpu");
        }

        Workers.For((count + partOnCpu - 1) / partOnCpu, options.Threads, part => work(cpu, part * partOnCpu, partOnCpu));
    }
}
