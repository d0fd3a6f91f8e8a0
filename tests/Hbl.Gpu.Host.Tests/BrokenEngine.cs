using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;

namespace Hbl.Gpu.Host.Tests;

internal enum Defect
{
    None,
    MarchDrifts,
    MarchBlowsUp,
    MarchFlipsEarly,
    FlippedWindsDrift,
    NewtonDrifts,
    NewtonFindsNothing,
    NewtonFindsNothingUnderLocalAdvection,
    DeviceCrashes,
}

/// <summary>The CPU's engine, with one defect such as a faulty device or compiler might give it.</summary>
internal sealed class BrokenEngine(Defect defect) : IEngine
{
    private const double Drift = 1e-3;

    private readonly IEngine sound = CpuEngines.Create(Precision.Double);

    public DeviceInfo Device { get; } = new("cuda:0", "broken");

    public int? Capacity => null;

    public void Run<TRoutine>(TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TRoutine : unmanaged, ILaneRoutine
    {
        CrashIfAsked();
        Change(batch, Defect.NewtonDrifts, row => row[ColumnInput.Decay] += Drift);
        sound.Run(routine, batch, cancellation);
        Change(batch, Defect.NewtonFindsNothing, row => End(row, Outcome.PastFold));
        Change(batch, Defect.NewtonFindsNothingUnderLocalAdvection, row =>
            End(row, row[ColumnInput.Local] > 0 ? Outcome.PastFold : row.Outcome)
        );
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
        CrashIfAsked();
        Change(batch, Defect.MarchDrifts, row => row[ColumnInput.Decay] += Drift);
        Change(batch, Defect.MarchFlipsEarly, row => row[ScaledInput.Top] *= 0.05);
        sound.Run(firstStage, routine, batch, cancellation);
        Change(batch, Defect.MarchBlowsUp, row => End(row, Outcome.BlownUp));
        Change(batch, Defect.FlippedWindsDrift, row =>
            row[ColumnOutput.Samples.At(50)] += row[ColumnOutput.Min] < -2 ? Drift : 0
        );
    }

    public void March(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation)
    {
        foreach (var job in defect == Defect.MarchBlowsUp ? jobs : [])
            job.Control = job.Control with { Outcome = Outcome.BlownUp };
        sound.March(jobs, cancellation);
    }

    public void Dispose() => sound.Dispose();

    private static void End(LaneRow row, Outcome outcome) => row[LaneShape.Outcome] = (int)outcome;

    private void CrashIfAsked()
    {
        if (defect == Defect.DeviceCrashes)
            throw new DeviceException("the GPU failed.");
    }

    private void Change(LaneBatch batch, Defect cause, Action<LaneRow> change)
    {
        for (int problem = 0; defect == cause && problem < batch.Count; problem++)
            change(batch[problem]);
    }
}
