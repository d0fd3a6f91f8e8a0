using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Launch;
using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Numbers;
using ILGPU;
using ILGPU.Runtime;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>
/// Runs the kernels through ILGPU. A batch's inputs go up once and its outputs come down once; between launches, one byte says
/// whether a problem is finished. Batches are packed and unpacked while another thread's has the device.
/// </summary>
/// <typeparam name="T">The kernels' number type, which wraps one <typeparamref name="TScalar"/>.</typeparam>
/// <typeparam name="TScalar">float or double.</typeparam>
internal sealed class IlgpuEngine<T, TScalar>(KernelRunner runner) : IEngine
    where T : unmanaged, IScalar<T>
    where TScalar : unmanaged, INumberBase<TScalar>
{
    /// <summary>The minimum work of a launch, in levels times steps.</summary>
    private const int MinBudget = 4000;

    /// <summary>The same for the plain march, in steps.</summary>
    private const int MinSteps = 4;

    /// <summary>
    /// Even the shortest launch of a march is long, so the first is limited to this many columns, until the device has been
    /// timed.
    /// </summary>
    private const int FirstMarches = 2048;

    private readonly DeviceBuffer<T> slots = runner.Buffer<T>();
    private readonly DeviceBuffer<T> table = runner.Buffer<T>();
    private readonly DeviceBuffer<Real32> firstStageSlots = runner.Buffer<Real32>();
    private readonly DeviceBuffer<Real32> firstStageTable = runner.Buffer<Real32>();
    private readonly DeviceBuffer<byte> unfinished = runner.Buffer<byte>();
    private readonly DeviceBuffer<MarchControl> controls = runner.Buffer<MarchControl>();
    private readonly DeviceBuffer<int> active = runner.Buffer<int>();

    public DeviceInfo Device => runner.Device;

    public int? Capacity => runner.Capacity;

    public KernelRunner Runner => runner;

    private static int NumberSize => Unsafe.SizeOf<TScalar>();

    public void Run<TRoutine>(TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TRoutine : unmanaged, ILaneRoutine => Run(routine, batch, 0, null, cancellation);

    public void Run<TFirstStage, TRoutine>(
        TFirstStage firstStage,
        TRoutine routine,
        LaneBatch batch,
        CancellationToken cancellation
    )
        where TFirstStage : unmanaged, ITransient
        where TRoutine : unmanaged, ILaneRoutine
    {
        var shape = firstStage.Shape;
        void FirstStage(int first, SlotRange place, ArrayView<T> target)
        {
            float[] inputs = new float[shape.Inputs * place.Stride];
            batch.Spread(first, place.Count, shape.Inputs, inputs.AsSpan(), place.Stride);
            var own = firstStageSlots.Take((long)shape.Length * place.Stride);
            Upload<Real32, float>(own, inputs);
            place = new(0, place.Count, place.Stride, inputs.Length);
            Transient(firstStage, own, SharedTable<Real32, float>(firstStageTable, batch.Table), place, cancellation);
            runner.Launch(LaneKernel<T>.HandOn, place.Count, own, target, place, shape.Outputs);
        }

        Run(routine, batch, shape.Length * sizeof(float), FirstStage, cancellation);
    }

    public void March(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation)
    {
        if (jobs.Count == 0)
            return;
        var layout = jobs[0].Layout;
        var (entryPoint, pitch) = Placement(layout);
        runner.InParts(jobs.Count, (long)pitch * NumberSize, (first, count) =>
        {
            MarchJob[] part = [.. jobs.Skip(first).Take(count)];
            var blocks = new TScalar[count * pitch];
            for (int column = 0; column < count; column++)
                Conversion.Copy<double, TScalar>(part[column].Block, blocks.AsSpan(column * pitch));
            MarchControl[] states = [.. part.Select(job => job.Control)];

            runner.Exclusively(() => March(entryPoint, blocks, states, cancellation));
            for (int column = 0; column < count; column++)
            {
                Conversion.Copy<TScalar, double>(blocks.AsSpan(column * pitch, layout.Diffusion), part[column].Block);
                part[column].Control = states[column];
            }
        });
    }

    public void Dispose() => runner.Dispose();

    /// <summary>An odd number of warps keeps accesses aligned, and a problem's slots out of each other's cache sets.</summary>
    private static int Stride(int problems)
    {
        const int Warp = 32;
        const int MinPadded = 256;
        int oddWarps = ((problems + Warp - 1) / Warp) | 1;
        return problems < MinPadded ? problems : oddWarps * Warp;
    }

    private static void Upload<TNumber, TValue>(ArrayView<TNumber> view, ReadOnlySpan<TValue> values)
        where TNumber : unmanaged
        where TValue : unmanaged => view.SubView(0, values.Length).CopyFromCPU(MemoryMarshal.Cast<TValue, TNumber>(values));

    private static void Download(ArrayView<T> view, int start, Span<TScalar> values) =>
        view.SubView(start, values.Length).CopyToCPU(MemoryMarshal.Cast<TScalar, T>(values));

    private static ArrayView<TNumber> SharedTable<TNumber, TValue>(DeviceBuffer<TNumber> buffer, double[] shared)
        where TNumber : unmanaged
        where TValue : unmanaged, INumberBase<TValue>
    {
        var values = new TValue[Math.Max(1, shared.Length)];
        Conversion.Copy<double, TValue>(shared, values);
        var view = buffer.Take(values.Length);
        Upload<TNumber, TValue>(view, values);
        return view;
    }

    private void Run<TRoutine>(
        TRoutine routine,
        LaneBatch batch,
        int firstStageBytes,
        Action<int, SlotRange, ArrayView<T>>? firstStage,
        CancellationToken cancellation
    )
        where TRoutine : unmanaged, ILaneRoutine
    {
        var shape = routine.Shape;
        runner.InParts(batch.Count, (long)shape.Length * NumberSize + firstStageBytes, (first, count) =>
        {
            int stride = Stride(count);
            var place = new SlotRange(0, count, stride, shape.Inputs * stride);
            var staging = ArrayPool<TScalar>.Shared.Rent(Math.Max(batch.Inputs, batch.Outputs) * stride);
            batch.Spread(first, count, batch.Inputs, staging.AsSpan(), stride);
            runner.Exclusively(() =>
            {
                var view = slots.Take((long)shape.Length * stride);
                Upload<T, TScalar>(view.SubView(place.Origin - batch.Inputs * stride), staging.AsSpan(0, batch.Inputs * stride));
                firstStage?.Invoke(first, place, view);
                Repeat(
                    routine,
                    view,
                    SharedTable<T, TScalar>(table, batch.Table),
                    place,
                    firstStage is null ? int.MaxValue : FirstMarches,
                    cancellation
                );
                Download(view, place.Origin, staging.AsSpan(0, batch.Outputs * stride));
            });
            batch.Collect<TScalar>(first, count, staging, stride);
            ArrayPool<TScalar>.Shared.Return(staging);
        });
    }

    /// <summary>In strips on the chip, if the grid and the device allow; or else with a thread for each column.</summary>
    private void Transient<TFirstStage>(
        TFirstStage firstStage,
        ArrayView<Real32> view,
        ArrayView<Real32> shared,
        SlotRange place,
        CancellationToken cancellation
    )
        where TFirstStage : unmanaged, ITransient
    {
        var plan = firstStage.Plan;
        int threads = plan.Switches.Levels / StripShape.Levels * StripShape.Columns;
        var uniform = StripKernel<Real32>.March<UniformSpacing>;
        var march = plan.Switches.Drifts == 0 ? uniform : StripKernel<Real32>.March<StretchedSpacing>;
        if (!StripShape.Fits(plan.Switches.Levels) || !runner.CanHold(march, threads, StripShape.Memory * sizeof(float)))
        {
            Repeat(firstStage, view, shared, place, FirstMarches, cancellation);
            return;
        }

        runner.Launch(StripKernel<Real32>.Start<TFirstStage>, place.Count, view, shared, firstStage, place);
        var pacer = runner.Pacer(march, MinBudget, FirstMarches);
        void Launch(SlotRange part, ArrayView<byte> flags, bool resumes)
        {
            int groups = (part.Count + StripShape.Columns - 1) / StripShape.Columns;
            runner.LaunchGroups(march, groups, threads, view, flags, plan, part, pacer.Budget);
        }

        Repeat(pacer, place, Launch, cancellation);
    }

    private void Repeat<TRoutine, TNumber>(
        TRoutine routine,
        ArrayView<TNumber> view,
        ArrayView<TNumber> shared,
        SlotRange place,
        int firstProblems,
        CancellationToken cancellation
    )
        where TRoutine : unmanaged, ILaneRoutine
        where TNumber : unmanaged, IScalar<TNumber>
    {
        var run = LaneKernel<TNumber>.Run<TRoutine>;
        var pacer = runner.Pacer(run, MinBudget, firstProblems);
        void Launch(SlotRange part, ArrayView<byte> flags, bool resumes) =>
            runner.Launch(run, part.Count, view, shared, flags, routine, part, resumes ? 1 : 0, pacer.Budget);
        Repeat(pacer, place, Launch, cancellation);
    }

    /// <summary>Launches parts of a batch until no problem's flag says that it is unfinished.</summary>
    private void Repeat(
        LaunchPacer pacer,
        SlotRange place,
        Action<SlotRange, ArrayView<byte>, bool> launch,
        CancellationToken cancellation
    )
    {
        var flags = unfinished.Take(place.Count);
        byte[] read = new byte[place.Count];
        bool Launch(Range problems, bool resumes)
        {
            var (first, count) = problems.GetOffsetAndLength(place.Count);
            launch(new(first, first + count, place.Stride, place.Origin), flags, resumes);
            flags.SubView(first, count).CopyToCPU(read.AsSpan(problems));
            return read.AsSpan(problems).Contains((byte)1);
        }

        pacer.Repeat(place.Count, Launch, cancellation);
    }

    /// <summary>The kernel for a size of column, and the numbers that each column then takes in global memory.</summary>
    private (Delegate EntryPoint, int Pitch) Placement(MarchLayout layout) =>
        GroupMemory.For(layout) switch
        {
            <= GroupMemory.Short => (MarchKernel<T>.Short, layout.Kept),
            <= GroupMemory.Medium when GroupMemory.Medium * NumberSize <= runner.Accelerator.MaxSharedMemoryPerGroup => (
                MarchKernel<T>.Medium,
                layout.Kept
            ),
            var whole => (MarchKernel<T>.Tall, whole),
        };

    private void March(Delegate entryPoint, TScalar[] blocks, MarchControl[] states, CancellationToken cancellation)
    {
        int[] all = [.. Enumerable.Range(0, states.Length)];
        var view = slots.Take(blocks.Length);
        var counters = controls.Take(states.Length);
        var list = active.Take(all.Length);
        Upload<T, TScalar>(view, blocks);
        counters.CopyFromCPU(states);
        var pacer = runner.Pacer(entryPoint, MinSteps, int.MaxValue);
        int pitch = blocks.Length / states.Length;
        bool Launch(Range columns, bool resumes)
        {
            int[] running = Array.FindAll(all[columns], column => states[column].Outcome == Outcome.Running);
            if (running.Length == 0)
                return false;
            Upload<int, int>(list, running);
            runner.LaunchGroups(entryPoint, running.Length, states[0].Levels, view, counters, list, pitch, pacer.Budget);
            counters.CopyToCPU(states);
            return Array.Exists(running, column => states[column].Outcome == Outcome.Running);
        }

        pacer.Repeat(states.Length, Launch, cancellation);
        Download(view, 0, blocks);
    }
}
