using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;

namespace Hbl.Gpu.Host.Engines.Choice;

/// <summary>A GPU that <c>auto</c> chose. If it fails, the CPU takes over from the batch that it failed in.</summary>
internal sealed class FallbackEngine(IEngine gpu, DeviceOptions options) : IEngine
{
    private IEngine? cpu;

    public DeviceInfo Device => (cpu ?? gpu).Device;

    public int? Capacity => gpu.Capacity;

    public void Run<TRoutine>(TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TRoutine : unmanaged, ILaneRoutine => Try(engine => engine.Run(routine, batch, cancellation));

    public void Run<TScout, TRoutine>(TScout scout, TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TScout : unmanaged, ITransient
        where TRoutine : unmanaged, ILaneRoutine => Try(engine => engine.Run(scout, routine, batch, cancellation));

    public void March(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation) =>
        Try(engine => engine.March(jobs, cancellation));

    public void Dispose() => gpu.Dispose();

    private void Try(Action<IEngine> work)
    {
        try
        {
            work(cpu ?? gpu);
        }
        catch (DeviceException failure)
        {
            if (Interlocked.CompareExchange(ref cpu, CpuEngines.Create(options.Precision), null) is null)
                options.Log?.Invoke($"{failure.Message} auto goes on with cpu");
            work(cpu);
        }
    }
}
