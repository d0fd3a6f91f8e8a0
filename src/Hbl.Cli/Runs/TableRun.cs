using Hbl.Cli.Figures;
using Hbl.Cli.Shell;
using Hbl.Common;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>
/// Streams a job's items from text to results. Worker threads each parse, solve and encode a batch; this thread only writes.
/// </summary>
internal sealed class TableRun<TItem, TSolved>(Job<TItem, TSolved> job, RunRequest request, Terminal terminal)
{
    private readonly RunInput input = job.Input;
    private readonly ResultShape shape = job.Shape;
    private OutputPlan[] plans = [];
    private long resumedThrough,
        plotStride;

    /// <summary>Rows that do not start with their item's number are merged by joining the parts end to end.</summary>
    private Shard Share => shape.IsNumbered ? request.Shard : request.Shard.InBlocks((long)(input.MostItems ?? 0));

    public ExitCode Execute(CancellationToken cancellation)
    {
        plans = request.Plans(shape, input, terminal);
        using var outputs = new RunOutputs(
            plans,
            shape,
            RunRecord.Blank(input.Identity, shape, plans, Share),
            request.Resume,
            input.SideFiles,
            terminal
        );
        var tally = new Tally(input.Noun, outputs.Progress.Counts);
        resumedThrough = outputs.Progress.Finished ? long.MaxValue : outputs.Progress.Through;
        plotStride = request.Plot is null ? 0 : 1 + (long)((input.MostItems ?? 1) - 1) / request.Shard.Count / job.MostPlotted;
        if (resumedThrough > 0)
        {
            terminal.Note(
                outputs.Progress.Finished ? $"{request.Out} is already complete" : $"resuming after {input.Noun} {resumedThrough}"
            );
        }

        List<TSolved> plotted = [];
        try
        {
            if (!outputs.Progress.Finished || request.Plot is not null)
                Stream(outputs, tally, plotted, cancellation);
            if (!outputs.Progress.Finished)
                outputs.Finish();
        }
        catch (Exception failure)
        {
            outputs.Preserve(failure);
            if (failure is IOException closed && Terminal.IsClosedPipe(closed) && request.Unwritten is { } lost)
                terminal.Note($"the reader of standard output left before the end, so {lost} was not written; use --out FILE");
            throw;
        }

        foreach (string note in job.Assumptions)
            terminal.Note(note);
        tally.Report(terminal);
        if (request.Plot is not null)
            StagedFile.WriteAnywhere(request.Plot, FigureFile.Encode(job.Draw(plotted), request.Plot));
        return tally.ExitCode;
    }

    private bool IsPlotted(long number) => plotStride > 0 && Share.Place(number) % plotStride == 0;

    private void Stream(RunOutputs outputs, Tally tally, List<TSolved> plotted, CancellationToken cancellation)
    {
        double? left = input.MostItems / request.Shard.Count - tally.Total;
        using var progress = new ProgressBar(
            terminal,
            input.Noun,
            left,
            job.AdviceForLongRun,
            request.Out is null && terminal.OutputIsTerminal
        );
        foreach (var slices in OrderedPipeline.Map(Batches(), Process, job.Concurrency, job.BatchSize, cancellation))
        {
            foreach (var slice in slices)
            {
                tally.Add(slice.Tally);
                tally.RaiseWarnings(terminal);
                plotted.AddRange(slice.Plotted);
                if (slice.Through > resumedThrough)
                    progress.Around(() => outputs.Write(slice.Rows, slice.Through, tally));
                progress.Advance(slice.Count);
                Array.ForEach(slice.Rows, writers => Array.ForEach(writers, writer => writer.Dispose()));
            }
        }
    }

    // A resumed run solves again only the items that its plot needs.
    private IEnumerable<Batch> Batches()
    {
        // Long passed-through text ends a batch early, which bounds memory. A short run is shared among the threads.
        long mostText = Math.Max(1 << 20, 256L * job.BatchSize),
            number = 0,
            text = 0;
        int size =
            job.BatchSize > 4096
                ? job.BatchSize
                : (int)
                    Math.Clamp(
                        Math.Ceiling(input.MostItems / job.Concurrency ?? double.MaxValue),
                        Math.Min(16, job.BatchSize),
                        job.BatchSize
                    );
        var (batch, share) = (new Batch([], []), Share);
        foreach (var item in job.Items)
        {
            if (!share.Takes(++number) || (number <= resumedThrough && !IsPlotted(number)))
                continue;
            batch.Numbers.Add(number);
            batch.Items.Add(item);
            text += job.TextLength(item);
            if (batch.Items.Count < size && text < mostText)
                continue;
            yield return batch;
            (batch, text) = (new(new(size), new(size)), 0);
        }

        if (batch.Items.Count > 0)
            yield return batch;
    }

    private Slice[] Process(Batch batch, CancellationToken cancellation)
    {
        var solved = job.Solve(batch.Numbers, batch.Items, cancellation);
        return Slices.Map(solved.Length, (start, end) =>
        {
            var slice = new Slice(end - start, batch.Numbers[end - 1], Array.ConvertAll(plans, Writers), new(input.Noun));
            for (int index = start; index < end; index++)
            {
                if (IsPlotted(batch.Numbers[index]))
                    slice.Plotted.Add(solved[index]);
                if (batch.Numbers[index] > resumedThrough)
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
