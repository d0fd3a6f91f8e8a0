using System.Runtime.CompilerServices;

namespace Hbl.Cli;

/// <summary>
/// Streams a verb's cases from text to results. Worker threads each parse, solve and encode a batch; this thread only writes.
/// </summary>
internal sealed class TableRun<TResult>(
    CaseSource source,
    IBatchWork<TResult> work,
    IReport<TResult> report,
    RunRequest request,
    Terminal terminal
)
    where TResult : class
{
    private const int MostPlotted = 2000;
    private OutputPlan[] plans = [];
    private long resumedThrough,
        plotStride;

    public ExitCode Execute(Provenance provenance, CancellationToken cancellation)
    {
        var shape = new ResultShape(report.Fields, report.Profiles?.Fields ?? [], report.Profiles?.Levels ?? 0, provenance);
        plans = request.Plans(shape, source.MostCases, source.Files, terminal);
        using var outputs = new RunOutputs(
            plans,
            shape,
            Fingerprint(shape),
            request.Shard,
            request.Resume,
            source.Tables,
            terminal
        );
        var tally = new Tally(outputs.Progress.Counts);
        resumedThrough = outputs.Progress.Finished ? long.MaxValue : outputs.Progress.Through;
        plotStride = request.Plot is null ? 0 : 1 + (long)((source.MostCases ?? 1) - 1) / request.Shard.Count / MostPlotted;
        if (resumedThrough > 0)
        {
            terminal.Note(
                outputs.Progress.Finished ? $"{request.Out} is already complete" : $"resuming after column {resumedThrough}"
            );
        }

        List<(Case, TResult)> plotted = [];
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
            throw;
        }

        foreach (string note in source.Assumptions)
            terminal.Note(note);
        tally.Report(terminal);
        if (request.Plot is not null)
            FigureFile.Save(report.Draw(plotted), request.Plot);
        return tally.ExitCode;
    }

    // The device and the threads are left out, so that a run can be finished, or shared, on other hardware.
    private string Fingerprint(ResultShape shape) =>
        Checksum.Of(
            string.Join(
                '\n',
                [
                    source.Identity,
                    $"{shape.Provenance.Verb} {shape.Provenance.Method}",
                    .. shape.Provenance.Settings.Select(setting =>
                        $"{setting.Name}={(setting.Value is double[] list ? string.Join(',', list) : setting.Value)}"
                    ),
                    .. plans.Select(plan => $"{plan.Content} {plan.Format.Name}"),
                    .. shape.Summary.Concat(shape.Profiles).Select(field => field.Name),
                ]
            )
        );

    private bool IsPlotted(long number) => plotStride > 0 && (number - 1) / request.Shard.Count % plotStride == 0;

    private void Stream(RunOutputs outputs, Tally tally, List<(Case, TResult)> plotted, CancellationToken cancellation)
    {
        using var progress = new ProgressBar(
            terminal,
            source.MostCases / request.Shard.Count - tally.Total,
            report.AdviceForLongRun,
            request.Out is null && terminal.OutputIsTerminal
        );
        foreach (var batch in OrderedPipeline.Map(Batches(), Process, work.Threads, cancellation))
        {
            tally.Add(batch.Tally);
            plotted.AddRange(batch.Plotted);
            if (batch.Through > resumedThrough)
                progress.Around(() => outputs.Write(batch.Rows, batch.Through, tally));
            progress.Advance(batch.Count);
            Array.ForEach([.. batch.Rows.SelectMany(writers => writers)], writer => writer.Dispose());
        }
    }

    // A resumed run solves again only the columns that its plot needs.
    private IEnumerable<List<(long Number, FileRow Row)>> Batches()
    {
        // Long passed-through text ends a batch early, which bounds memory.
        const int MostText = 1 << 20;
        List<(long, FileRow)> batch = [];
        long text = 0;
        foreach (var (number, row) in source.Pending)
        {
            if (!request.Shard.Takes(number) || (number <= resumedThrough && !IsPlotted(number)))
                continue;
            batch.Add((number, row));
            foreach (string cell in row.Cells ?? [])
                text += cell.Length;
            if (batch.Count < work.BatchSize && text < MostText)
                continue;
            yield return batch;
            (batch, text) = (new(batch.Count), 0);
        }

        if (batch.Count > 0)
            yield return batch;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Batch Process(List<(long Number, FileRow Row)> pending, CancellationToken cancellation)
    {
        Case[] cases = [.. pending.Select(item => source.Build(item.Number, item.Row))];
        var results = work.Run([.. cases.Select(given => given.Column).OfType<Column>()], cancellation);
        var batch = new Batch(cases.Length, cases[^1].Number, [.. plans.Select(Writers)]);
        int next = 0;
        foreach (var given in cases)
        {
            var result = given.Column is null ? null : results[next++];
            if (result is not null && IsPlotted(given.Number))
                batch.Plotted.Add((given, result));
            if (given.Number > resumedThrough)
                Encode(batch, given, result);
        }

        return batch;
    }

    private RowWriter[] Writers(OutputPlan plan) =>
        [
            .. plan.Content.HasFlag(Content.Summary) ? [plan.Format.CreateWriter(report.Fields)] : Array.Empty<RowWriter>(),
            .. plan.Content.HasFlag(Content.Profiles)
                ? [plan.Format.CreateWriter(report.Profiles?.Fields ?? [])]
                : Array.Empty<RowWriter>(),
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Encode(Batch batch, Case given, TResult? result)
    {
        for (int index = 0; index < plans.Length; index++)
        {
            if (plans[index].Content.HasFlag(Content.Summary))
                report.Write(batch.Rows[index][0], given, result);
            if (plans[index].Content.HasFlag(Content.Profiles) && result is not null)
                report.WriteProfile(batch.Rows[index][^1], given, result, batch.Tally);
        }

        if (result is null)
            batch.Tally.Count(Tally.Invalid, given.Number, given.WhyInvalid());
        else
            report.Count(batch.Tally, given, result);
    }

    private sealed record Batch(int Count, long Through, RowWriter[][] Rows)
    {
        public Tally Tally { get; } = new();

        public List<(Case, TResult)> Plotted { get; } = [];
    }
}
