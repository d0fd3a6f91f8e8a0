using System.Diagnostics;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>A run's open outputs. Checkpoints keep its finished rows safe, so that it can be resumed after any failure.</summary>
internal sealed class RunOutputs : IDisposable
{
    /// <summary>The key, in an exception's data, of the sentence that tells the user how to go on.</summary>
    public const string ResumeAdvice = "resume";

    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(0.25);
    private readonly List<Destination> destinations = [];
    private readonly SideFiles tables;
    private readonly string[] staged;
    private readonly Stopwatch sinceCheckpoint = Stopwatch.StartNew();
    private Task checkpoint = Task.CompletedTask;

    /// <summary>The state after the last batch that reached every file.</summary>
    private RunRecord committed;

    public RunOutputs(OutputPlan[] plans, ResultShape shape, RunRecord blank, bool resume, SideFiles tables, Terminal terminal)
    {
        string?[] paths = Array.ConvertAll(plans, plan => plan.Path is null ? null : StagedFile.Probe(plan.Path));
        (this.tables, staged, committed) = (tables, [.. paths.OfType<string>()], blank);
        if (
            Array.Find(plans, plan => paths[Array.IndexOf(plans, plan)] is null && (resume || plan.Format == Format.NetCdf)) is
            { } unfit
        )
        {
            throw new UsageException(
                $"{(resume ? "--resume" : "NetCDF")} needs an ordinary file, not {unfit.Path ?? "standard output"}; give --out FILE"
            );
        }

        var earlier = staged.Length > 0 ? new EarlierRun(staged, committed, tables) : null;
        if (!resume && earlier?.SetAside() is { } kept)
            terminal.Note($"an unfinished run was here and is kept as {kept}; --resume would have completed it");
        var found = resume ? earlier?.Find() : null;
        if (found is { Finished: true })
        {
            Publish(committed = found);
            return;
        }

        try
        {
            foreach (var (plan, path) in plans.Zip(paths))
                destinations.Add(new(plan, path, shape, terminal));
            Start(found is { Through: > 0 } ? found : null);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>How far the run has got; at the start, how far the run that it resumes got.</summary>
    public RunRecord Progress => committed;

    /// <summary>Writes one batch: the rows for each plan, in order.</summary>
    public void Write(IReadOnlyList<RowWriter[]> rows, long through, Tally tally)
    {
        foreach (var (destination, writers) in destinations.Zip(rows))
        {
            foreach (var writer in writers)
                destination.Write(writer.Written);
        }

        var state = committed = Snapshot(through, tally.Counts);
        if (staged.Length == 0 || !checkpoint.IsCompleted || sinceCheckpoint.Elapsed < CheckpointInterval)
            return;
        checkpoint.GetAwaiter().GetResult();
        checkpoint = Task.Factory.StartNew(() => Save(state), TaskCreationOptions.LongRunning);
        sinceCheckpoint.Restart();
    }

    public void Finish()
    {
        checkpoint.GetAwaiter().GetResult();
        var finished = committed with
        {
            Finished = true,
            Files = [.. destinations.Select(destination => destination.Finish()).OfType<FileRecord>()],
        };
        if (staged.Length == 0)
            return;
        finished.SaveBeside(staged[0] + StagedFile.Suffix);
        committed = finished;
        Dispose();
        Publish(finished);
    }

    /// <summary>
    /// After a failure, leaves whole rows and a record of them, as far as the disk allows, and says how to go on.
    /// </summary>
    public void Preserve(Exception failure)
    {
        Task.WaitAny(checkpoint);
        if (committed.Finished)
            return;
        try
        {
            foreach (var (file, record) in Files.Zip(committed.Files))
                file.Truncate(record.Length);
            Save(committed);
            destinations.ForEach(destination => destination.ShowHeldRows());
        }
        catch (Exception second) when (second is IOException or UnauthorizedAccessException)
        {
            // The last checkpoint still stands.
        }

        if (staged.Length == destinations.Count && failure is not UsageException)
        {
            failure.Data[ResumeAdvice] =
                $"the finished rows are in {staged[0]}{StagedFile.Suffix}; run the same command with --resume to complete it";
        }
    }

    public void Dispose() => destinations.ForEach(destination => destination.Dispose());

    private IEnumerable<StagedFile> Files => destinations.Select(destination => destination.Staged).OfType<StagedFile>();

    private void Start(RunRecord? resumed)
    {
        if (resumed is null)
        {
            destinations.ForEach(destination => destination.Begin());
            Save(committed = Snapshot(0, []));
            return;
        }

        foreach (var (destination, record) in destinations.Zip(resumed.Files))
        {
            if (!destination.TryResume(record))
            {
                throw EarlierRun.Refusal(
                    destination.Staged?.PartialPath ?? "",
                    "has been changed or removed since its run wrote it"
                );
            }
        }

        foreach (var file in Files)
            file.Truncate(file.Written);
        committed = resumed;
    }

    private RunRecord Snapshot(long through, Dictionary<string, long> counts) =>
        committed with
        {
            Through = through,
            Counts = counts,
            Tables = new(tables.Checksums),
            Files = [.. destinations.Select(destination => destination.Record).OfType<FileRecord>()],
        };

    private void Save(RunRecord state)
    {
        foreach (var file in Files)
            file.Flush();
        if (staged.Length > 0)
            state.SaveBeside(staged[0] + StagedFile.Suffix);
    }

    private void Publish(RunRecord finished)
    {
        foreach (var (path, file) in staged.Zip(finished.Files))
        {
            Destination.Publish(path, converted: file.Format == Format.NetCdf.Name);
            (finished with { Files = [file] }).SaveBeside(path);
        }

        File.Delete(staged[0] + StagedFile.Suffix + RunRecord.Suffix);
    }
}
