using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Choice;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Host.Tests;

public class FallbackTests
{
    private const int Threads = 5;

    [Fact]
    public void AfterAGpuFailsItsBatchIsSharedAmongAllTheThreads()
    {
        using var engine = new FallbackEngine(new BrokenGpu(), new() { Threads = Threads });
        using var batch = new LaneBatch(4096, inputs: 1, outputs: 2, table: []);
        engine.Run(new Meeting(), batch, default);
        Assert.Equal("cpu", engine.Device.Name);
        Assert.True(Meeting.Everyone.IsSet);
    }

    /// <summary>Holds each thread until all have come, so it ends only if they all run at once.</summary>
    private readonly struct Meeting : ILaneRoutine
    {
        public static readonly CountdownEvent Everyone = new(Threads);

        public LaneShape Shape => new(1, 2, 2);

        public bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
            where TLanes : struct, ILanes<T>
            where T : unmanaged, IReal<T>
        {
            if (!Everyone.IsSet)
                Everyone.Signal();
            Assert.True(Everyone.Wait(TimeSpan.FromMinutes(5)), "fewer threads came than were allowed");
            return false;
        }
    }

    private sealed class BrokenGpu : IEngine
    {
        public DeviceInfo Device => throw Failure;

        public int? Capacity => 4096;

        private static DeviceException Failure => new("the GPU failed.");

        public void Run<TRoutine>(TRoutine routine, LaneBatch batch, CancellationToken cancellation)
            where TRoutine : unmanaged, ILaneRoutine => throw Failure;

        public void Run<TFirstStage, TRoutine>(
            TFirstStage firstStage,
            TRoutine routine,
            LaneBatch batch,
            CancellationToken cancellation
        )
            where TFirstStage : unmanaged, ITransient
            where TRoutine : unmanaged, ILaneRoutine => throw Failure;

        public void March(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation) => throw Failure;

        public void Dispose() { }
    }
}
