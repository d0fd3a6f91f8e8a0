using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;

namespace Hbl.Gpu.Host.Engines;

/// <summary>Runs the kernels on one device in one precision. It may be called from several threads at once.</summary>
internal interface IEngine : IDisposable
{
    DeviceInfo Device { get; }

    /// <summary>How many problems fill a GPU; null for any other device.</summary>
    int? Capacity { get; }

    /// <summary>Fills a batch's outputs.</summary>
    void Run<TRoutine>(TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TRoutine : unmanaged, ILaneRoutine;

    /// <summary>
    /// Runs a first stage in single precision, and then a routine whose lowest inputs are that stage's outputs. Those stay on the
    /// device.
    /// </summary>
    void Run<TFirstStage, TRoutine>(TFirstStage firstStage, TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TFirstStage : unmanaged, ITransient
        where TRoutine : unmanaged, ILaneRoutine;

    /// <summary>Runs each plain march until its outcome is no longer <see cref="Outcome.Running"/>.</summary>
    void March(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation);
}

/// <summary>One column's plain march: the numbers that its <see cref="MarchLayout"/> keeps, and its counters.</summary>
internal sealed class MarchJob(double[] block, MarchControl control)
{
    public double[] Block => block;

    public MarchControl Control { get; set; } = control;

    public MarchLayout Layout => new(Control.Levels);

    public Span<double> U => block.AsSpan(MarchLayout.Wind, Layout.Levels);

    public Span<double> V => block.AsSpan(MarchLayout.Wind + Layout.Pitch, Layout.Levels);

    public double TimeStep => block[MarchLayout.TimeStep];

    /// <summary>Readies the job to run on until it converges, or has taken <paramref name="maxSteps"/> in all.</summary>
    public void Arm(double tolerance, int maxSteps, int minSteps = 0)
    {
        block[MarchLayout.Tolerance] = tolerance;
        Control = Control with { MinSteps = minSteps, MaxSteps = maxSteps, Outcome = Outcome.Running };
    }
}
