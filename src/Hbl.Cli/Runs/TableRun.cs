using Hbl.Cli.Shell;
using Hbl.Common;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>
/// Streams a job's items from text to results. Worker threads each parse, solve and encode a batch; this thread only writes.
/// </summary>
internal sealed class TableRun<TItem, TSolved>(Job<TItem, TSolved> job, RunRequest request, Terminal terminal)
{
    /// <summary>Long passed-through text ends a batch early, which bounds memory. These are in characters.</summary>
    private const long TextPerItem = 256;
    private const long MinTextPerBatch = 1 << 20;

    /// <summary>A smaller batch would leave lanes of a vector idle.</summary>
    private const int SmallestBatch = 16;

    private readonly RunInput input = job.Input;
    private readonly ResultShape shape = job.Shape;
    private readonly List<TSolved> plotted = [];
    private OutputPlan[] plans = [];

    /// <summary>Rows that do not start with their item's number are merged by joining the parts end to end.</summary>
    private Shard Shard => field ??= shape.IsNumbered ? request.Shard : request.Shard.InBlocks((long)(input.MaxItems ?? 0));

    /// <summary>The picture shows every n-th item.</summary>
    private long PlotStride => 1 + (long)((input.MaxItems ?? 1) - 1) / request.Shard.Count / job.MaxPlotted;

    public ExitCode Execute(CancellationToken cancellation)
    {
        plans = request.Plans(shape, input, terminal);
        using var files = new RowFiles(plans, shape, request.Resume, terminal);
        var blank = RunManifest.Blank(input, shape, plans, Shard);
        var run = new ResumableRun(files, blank, shape.Provenance.Devices, input, request, terminal);
        run.Complete(() => Stream(run, files, cancellation));
        foreach (string note in job.Assumptions)
            terminal.Note(note);
        run.Tally.Report(terminal);
        request.WritePlot(() => job.Draw(plotted));
        return job.NeedsAnItem && run.Tally.Total == 0 ? ExitCode.SomeUnanswered : run.Tally.ExitCode;
    }

    private bool IsPlotted(long number) =>
        request.Plot is not null && (job.Plots(number) ?? Shard.IndexOf(number) % PlotStride == 0);

    private bool PlotNeeds(long number) => IsPlotted(number) || (request.Plot is not null && job.DrawsFromEveryItem);

    private void Stream(ResumableRun run, RowFiles files, CancellationToken cancellation)
    {
        if (run.WasFinished && request.Plot is null)
            return;
        double? left = input.MaxItems / request.Shard.Count - run.Tally.Total;
        bool printsToTerminal = request.Out is null && terminal.OutputIsTerminal;
        using var progress = new ProgressBar(terminal, input.Noun, left, job.AdviceForLongRun, printsToTerminal);
        var batches = OrderedPipeline.Map(
            Batches(run),
            (batch, stop) => Process(run, batch, stop),
            job.Concurrency,
            job.BatchSize,
            cancellation
        );
        foreach (var slice in batches.SelectMany(slices => slices))
        {
            run.Tally.Add(slice.Tally);
            run.Tally.RaiseWarnings(terminal);
            plotted.AddRange(slice.Plotted);
            if (!run.WasDone(slice.Through))
            {
                progress.Around(() => files.Write(slice.Rows));
                run.Reach(slice.Through);
                run.SaveIfDue();
            }

            progress.Advance(slice.Count);
            foreach (var writer in slice.Rows.SelectMany(writers => writers))
                writer.Dispose();
        }
    }

    /// <summary>A short run is shared among the CPU's threads. A GPU's batch is not cut.</summary>
    private int BatchSize()
    {
        if (job.BatchSize >= Slices.Length || input.MaxItems is not { } items)
            return job.BatchSize;
        return (int)Math.Clamp(Math.Ceiling(items / job.Concurrency), Math.Min(SmallestBatch, job.BatchSize), job.BatchSize);
    }

    // A resumed run solves again only the items that its plot needs.
    private IEnumerable<Batch> Batches(ResumableRun run)
    {
        long maxText = Math.Max(MinTextPerBatch, TextPerItem * job.BatchSize);
        int size = BatchSize();
        var batch = new Batch([], []);
        long number = 0;
        long text = 0;
        foreach (var item in job.Items)
        {
            number++;
            if (!Shard.Takes(number) || (run.WasDone(number) && !PlotNeeds(number)))
                continue;
            batch.Numbers.Add(number);
            batch.Items.Add(item);
            text += job.TextLength(item);
            if (batch.Items.Count < size && text < maxText)
                continue;
            yield return batch;
            batch = new(new(size), new(size));
            text = 0;
        }

        if (batch.Items.Count > 0)
            yield return batch;
    }

    private Slice[] Process(ResumableRun run, Batch batch, CancellationToken cancellation)
    {
        var solved = job.Solve(batch.Numbers, batch.Items, cancellation);
        return Slices.Map(solved.Length, (start, end) =>
        {
            var slice = new Slice(end - start, batch.Numbers[end - 1], Array.ConvertAll(plans, Writers), new(input.Noun));
            for (int index = start; index < end; index++)
            {
                if (IsPlotted(batch.Numbers[index]))
                    slice.Plotted.Add(solved[index]);
                if (!run.WasDone(batch.Numbers[index]))
                    Encode(slice, solved[index]);
            }

            return slice;
        });
    }

    private RowWriter[] Writers(OutputPlan plan) =>
        plan.Content == Content.Both
            ? [plan.Format.CreateWriter(shape.Summary), plan.Format.CreateWriter(shape.Profiles)]
            : [plan.Format.CreateWriter(plan.FieldsOf(shape))];

    private void Encode(Slice slice, TSolved solved)
    {
        for (int index = 0; index < plans.Length; index++)
        {
            if (plans[index].Content != Content.Profiles)
                job.Write(slice.Rows[index][0], solved);
            if (plans[index].Content != Content.Summary)
                job.WriteProfile(slice.Rows[index][^1], solved, slice.Tally);
        }

        job.Count(slice.Tally, solved);
    }

    private sealed record Batch(List<long> Numbers, List<TItem> Items);

    /// <summary>Encoded items: their rows for each plan.</summary>
    private sealed record Slice(int Count, long Through, RowWriter[][] Rows, Tally Tally)
    {
        public List<TSolved> Plotted { get; } = [];
    }
}

internal static class TableRun
{
    public static ExitCode Run<TItem, TSolved>(
        this Job<TItem, TSolved> job,
        RunRequest request,
        Terminal terminal,
        CancellationToken cancellation
    ) => new TableRun<TItem, TSolved>(job, request, terminal).Execute(cancellation);
}
