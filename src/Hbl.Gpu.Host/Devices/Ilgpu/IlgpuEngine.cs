using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime;

namespace Hbl.Gpu.Host;

/// <summary>
/// Runs the kernels through ILGPU. A batch goes to the device once and comes back once; between launches only the outcomes are
/// read.
/// </summary>
/// <typeparam name="T">The kernels' number type, which wraps one <typeparamref name="TScalar"/>.</typeparam>
/// <typeparam name="TScalar">float or double.</typeparam>
internal sealed class IlgpuEngine<T, TScalar>(KernelRunner runner) : IEngine
    where T : unmanaged, IReal<T>
    where TScalar : unmanaged, INumberBase<TScalar>
{
    public DeviceInfo Device => runner.Device;

    public KernelRunner Runner => runner;

    private static int NumberSize => Unsafe.SizeOf<TScalar>();

    public void March<TRoutine>(IReadOnlyList<MarchJob> jobs, CancellationToken cancellation)
        where TRoutine : struct, IMarchRoutine
    {
        foreach (var alike in jobs.GroupBy(job => job.Layout.Levels))
        {
            var layout = new MarchLayout(alike.Key);
            var (entryPoint, pitch) = Placement<TRoutine>(layout);
            foreach (var part in alike.Chunk(runner.ColumnsThatFit((long)pitch * NumberSize)))
            {
                var blocks = new TScalar[part.Length * pitch];
                for (int column = 0; column < part.Length; column++)
                    Numbers.Convert<double, TScalar>(part[column].Block, blocks.AsSpan(column * pitch));
                MarchControl[] controls = [.. part.Select(job => job.Control)];

                runner.Exclusively(() => Launch(runner.Load(entryPoint), blocks, controls, cancellation));
                for (int column = 0; column < part.Length; column++)
                {
                    Numbers.Convert<TScalar, double>(blocks.AsSpan(column * pitch, layout.Diffusion), part[column].Block);
                    part[column].Control = controls[column];
                }
            }
        }
    }

    public void Newton(NewtonBatch batch, NewtonSink sink, CancellationToken cancellation)
    {
        var layout = new NewtonLayout(batch.Levels);
        var reader = new NewtonReader<TScalar>(batch.Levels, sink);
        int schemeLength = layout.WeightCount;
        var members = batch.Groups.SelectMany(group => group.Value.Select(index => (Grid: group.Key, Index: index)));
        foreach (var part in members.Chunk(runner.ColumnsThatFit((long)(layout.Length + schemeLength) * NumberSize)))
        {
            var starts = part.Select(member => member.Grid)
                .Distinct()
                .Index()
                .ToDictionary(pair => pair.Item, pair => pair.Index * schemeLength);
            TScalar[] weights = new TScalar[starts.Count * schemeLength],
                slots = new TScalar[layout.Saved * part.Length];
            foreach (var (grid, start) in starts)
                Numbers.Convert<double, TScalar>(CompactScheme.Of(grid).Weights, weights.AsSpan(start));
            for (int column = 0; column < part.Length; column++)
                batch.WriteInputs(part[column].Index, slots.AsSpan(column), part.Length);

            int[] weightStarts = [.. part.Select(member => starts[member.Grid])];
            runner.Exclusively(() => Launch(slots, weights, weightStarts, batch.Settings<T>(), cancellation));
            for (int column = 0; column < part.Length; column++)
                reader.Read(part[column].Index, slots.AsSpan(column), part.Length);
        }
    }

    public void Dispose() => runner.Dispose();

    private static void Upload(ArrayView<T> view, TScalar[] values, int count) =>
        view.SubView(0, count).CopyFromCPU(MemoryMarshal.Cast<TScalar, T>(values.AsSpan(0, count)));

    private static void Download(ArrayView<T> view, TScalar[] values) =>
        view.SubView(0, values.Length).CopyToCPU(MemoryMarshal.Cast<TScalar, T>(values.AsSpan()));

    /// <summary>The kernel for a size of column, and the numbers that each column then takes in global memory.</summary>
    private (Delegate EntryPoint, int Pitch) Placement<TRoutine>(MarchLayout layout)
        where TRoutine : struct, IMarchRoutine =>
        GroupMemory.For(layout) switch
        {
            <= GroupMemory.Short => (MarchKernel<TRoutine, T>.Short, layout.Kept),
            <= GroupMemory.Usual when GroupMemory.Usual * NumberSize <= runner.Accelerator.MaxSharedMemoryPerGroup => (
                MarchKernel<TRoutine, T>.Usual,
                layout.Kept
            ),
            var whole => (MarchKernel<TRoutine, T>.Tall, whole),
        };

    private void Launch(Kernel kernel, TScalar[] blocks, MarchControl[] controls, CancellationToken cancellation)
    {
        var accelerator = runner.Accelerator;
        int group = runner.GroupSize(kernel, controls[0].Levels);
        int[] active = [.. Enumerable.Range(0, controls.Length)];
        using var deviceBlocks = accelerator.Allocate1D<T>(blocks.Length);
        using var deviceControls = accelerator.Allocate1D(controls);
        using var deviceActive = accelerator.Allocate1D(active);
        Upload(deviceBlocks.View, blocks, blocks.Length);
        runner.Repeat(
            firstBudget: 4,
            budget =>
            {
                deviceActive.View.SubView(0, active.Length).CopyFromCPU(active);
                kernel.Launch(
                    accelerator.DefaultStream,
                    new KernelConfig(active.Length, group),
                    deviceBlocks.View.BaseView,
                    deviceControls.View.BaseView,
                    deviceActive.View.BaseView,
                    blocks.Length / controls.Length,
                    budget
                );
                deviceControls.CopyToCPU(controls);
                active = Array.FindAll(active, column => controls[column].Outcome == Outcome.Running);
                return active.Length > 0;
            },
            cancellation
        );
        Download(deviceBlocks.View, blocks);
    }

    private void Launch(
        TScalar[] slots,
        TScalar[] weights,
        int[] weightStarts,
        NewtonSettings<T> settings,
        CancellationToken cancellation
    )
    {
        var accelerator = runner.Accelerator;
        var kernel = runner.Load(NewtonKernel<T>.Solve);
        int columns = weightStarts.Length,
            group = runner.GroupSize(kernel, 64);

        using var deviceSlots = accelerator.Allocate1D<T>((long)new NewtonLayout(settings.Levels).Length * columns);
        using var deviceWeights = accelerator.Allocate1D<T>(weights.Length);
        using var deviceStarts = accelerator.Allocate1D(weightStarts);
        Upload(deviceSlots.View, slots, NewtonLayout.Header * columns);
        Upload(deviceWeights.View, weights, weights.Length);
        var outcomes = new TScalar[columns];
        runner.Repeat(
            firstBudget: 8,
            budget =>
            {
                kernel.Launch(
                    accelerator.DefaultStream,
                    new KernelConfig((columns + group - 1) / group, group),
                    deviceSlots.View.BaseView,
                    deviceWeights.View.BaseView,
                    deviceStarts.View.BaseView,
                    settings,
                    columns,
                    budget
                );
                Download(deviceSlots.View.SubView(NewtonLayout.Outcome * columns, columns), outcomes);
                return outcomes.Any(outcome => (Outcome)int.CreateTruncating(outcome) == Outcome.Running);
            },
            cancellation
        );
        Download(deviceSlots.View, slots);
    }
}
