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
    /// <summary>The least work of a launch, in levels times steps.</summary>
    private const int LeastBudget = 4000;

    /// <summary>The same for the plain march, in steps.</summary>
    private const int LeastSteps = 4;

    private readonly DeviceBuffer<T> slots = runner.Buffer<T>();
    private readonly DeviceBuffer<T> table = runner.Buffer<T>();
    private readonly DeviceBuffer<Real32> scoutSlots = runner.Buffer<Real32>();
    private readonly DeviceBuffer<Real32> scoutTable = runner.Buffer<Real32>();
    private readonly DeviceBuffer<byte> unfinished = runner.Buffer<byte>();
    private readonly DeviceBuffer<MarchControl> controls = runner.Buffer<MarchControl>();
    private readonly DeviceBuffer<int> active = runner.Buffer<int>();

    public DeviceInfo Device => runner.Device;

    public int? Capacity => runner.Capacity;

    public KernelRunner Runner => runner;

    private static int NumberSize => Unsafe.SizeOf<TScalar>();

    public void Run<TRoutine>(TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TRoutine : unmanaged, ILaneRoutine => Run(routine, batch, 0, null, cancellation);

    public void Run<TScout, TRoutine>(TScout scout, TRoutine routine, LaneBatch batch, CancellationToken cancellation)
        where TScout : unmanaged, ILaneRoutine
        where TRoutine : unmanaged, ILaneRoutine
    {
        var shape = scout.Shape;
        void Scout(int first, SlotPlace place, ArrayView<T> target)
        {
            float[] inputs = new float[shape.Inputs * place.Stride];
            batch.Spread(first, place.Problems, shape.Inputs, inputs.AsSpan(), place.Stride);
            var own = scoutSlots.Take((long)shape.Length * place.Stride);
            Upload<Real32, float>(own, inputs);
            place = new(place.Problems, place.Stride, inputs.Length);
            Repeat(scout, own, Share<Real32, float>(scoutTable, batch.Table), place, cancellation);
            runner.Launch(LaneKernel<T>.HandOn, place.Problems, own, target, place, shape.Outputs);
        }

        Run(routine, batch, shape.Length * sizeof(float), Scout, cancellation);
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
        const int FewestPadded = 256;
        int oddWarps = ((problems + Warp - 1) / Warp) | 1;
        return problems < FewestPadded ? problems : oddWarps * Warp;
    }

    private static void Upload<TNumber, TValue>(ArrayView<TNumber> view, ReadOnlySpan<TValue> values)
        where TNumber : unmanaged
        where TValue : unmanaged => view.SubView(0, values.Length).CopyFromCPU(MemoryMarshal.Cast<TValue, TNumber>(values));

    private static void Download(ArrayView<T> view, int start, Span<TScalar> values) =>
        view.SubView(start, values.Length).CopyToCPU(MemoryMarshal.Cast<TScalar, T>(values));

    private static ArrayView<TNumber> Share<TNumber, TValue>(DeviceBuffer<TNumber> buffer, double[] shared)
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
        int scoutBytes,
        Action<int, SlotPlace, ArrayView<T>>? scout,
        CancellationToken cancellation
    )
        where TRoutine : unmanaged, ILaneRoutine
    {
        var shape = routine.Shape;
        runner.InParts(batch.Count, (long)shape.Length * NumberSize + scoutBytes, (first, count) =>
        {
            int stride = Stride(count);
            var place = new SlotPlace(count, stride, shape.Inputs * stride);
            var staging = ArrayPool<TScalar>.Shared.Rent(Math.Max(batch.Inputs, batch.Outputs) * stride);
            batch.Spread(first, count, batch.Inputs, staging.AsSpan(), stride);
            runner.Exclusively(() =>
            {
                var view = slots.Take((long)shape.Length * stride);
                Upload<T, TScalar>(view.SubView(place.Origin - batch.Inputs * stride), staging.AsSpan(0, batch.Inputs * stride));
                scout?.Invoke(first, place, view);
                Repeat(routine, view, Share<T, TScalar>(table, batch.Table), place, cancellation);
                Download(view, place.Origin, staging.AsSpan(0, batch.Outputs * stride));
            });
            batch.Collect<TScalar>(first, count, staging, stride);
            ArrayPool<TScalar>.Shared.Return(staging);
        });
    }

    private void Repeat<TRoutine, TNumber>(
        TRoutine routine,
        ArrayView<TNumber> view,
        ArrayView<TNumber> shared,
        SlotPlace place,
        CancellationToken cancellation
    )
        where TRoutine : unmanaged, ILaneRoutine
        where TNumber : unmanaged, IScalar<TNumber>
    {
        var flags = unfinished.Take(place.Problems);
        byte[] read = new byte[place.Problems];
        int resumes = 0;
        bool Launch(int budget)
        {
            runner.Launch(
                LaneKernel<TNumber>.Run<TRoutine>,
                place.Problems,
                view,
                shared,
                flags,
                routine,
                place,
                resumes,
                budget
            );
            resumes = 1;
            flags.CopyToCPU(read);
            return read.Contains((byte)1);
        }

        KernelRunner.Repeat(LeastBudget, Launch, cancellation);
    }

    /// <summary>The kernel for a size of column, and the numbers that each column then takes in global memory.</summary>
    private (Delegate EntryPoint, int Pitch) Placement(MarchLayout layout) =>
        GroupMemory.For(layout) switch
        {
            <= GroupMemory.Short => (MarchKernel<T>.Short, layout.Kept),
            <= GroupMemory.Usual when GroupMemory.Usual * NumberSize <= runner.Accelerator.MaxSharedMemoryPerGroup => (
                MarchKernel<T>.Usual,
                layout.Kept
            ),
            var whole => (MarchKernel<T>.Tall, whole),
        };

    private void March(Delegate entryPoint, TScalar[] blocks, MarchControl[] states, CancellationToken cancellation)
    {
        int[] running = [.. Enumerable.Range(0, states.Length)];
        var view = slots.Take(blocks.Length);
        var counters = controls.Take(states.Length);
        var list = active.Take(running.Length);
        Upload<T, TScalar>(view, blocks);
        counters.CopyFromCPU(states);
        bool Launch(int budget)
        {
            Upload<int, int>(list, running);
            runner.LaunchGroups(
                entryPoint,
                running.Length,
                states[0].Levels,
                view,
                counters,
                list,
                blocks.Length / states.Length,
                budget
            );
            counters.CopyToCPU(states);
            running = Array.FindAll(running, column => states[column].Outcome == Outcome.Running);
            return running.Length > 0;
        }

        KernelRunner.Repeat(LeastSteps, Launch, cancellation);
        Download(view, 0, blocks);
    }
}
