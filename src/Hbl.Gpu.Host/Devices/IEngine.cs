namespace Hbl.Gpu.Host;

/// <summary>Runs the kernels on one device in one precision. It may be called from several threads at once.</summary>
internal interface IEngine : IDisposable
{
    DeviceInfo Device { get; }

    /// <summary>Runs each job until its outcome is no longer <see cref="Outcome.Running"/>.</summary>
    void March<TRoutine>(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation)
        where TRoutine : struct, IMarchRoutine;

    void Newton(NewtonBatch batch, NewtonSink sink, CancellationToken cancellation);
}
