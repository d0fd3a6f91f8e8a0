using System.Diagnostics;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>Keeps a run's finished items safe by checkpoints, so that it can be resumed after any failure.</summary>
internal sealed class ResumableRun
{
    /// <summary>The key, in an exception's data, of the sentence that tells the user how to go on.</summary>
    public const string ResumeAdvice = "resume";

    /// <summary>The run works at least so many times as long as it takes to capture its state.</summary>
    private const int WorkPerCapture = 20;

    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(0.25);
    private readonly IRunFiles files;
    private readonly DevicesUsed devices;
    private readonly SideFiles sideFiles;
    private readonly TimeProvider clock;
    private readonly RunRecord start;
    private RunRecord progress;
    private Task saving = Task.CompletedTask;
    private TimeSpan interval = ShortestInterval;
    private long lastSaved;

    /// <param name="files">What it writes.</param>
    /// <param name="blank">Its record before any work.</param>
    /// <param name="devices">Where it runs. This adds those of an earlier run.</param>
    /// <param name="input">What it reads.</param>
    /// <param name="request">Says whether to resume.</param>
    /// <param name="terminal">Is told what was found.</param>
    public ResumableRun(
        IRunFiles files,
        RunRecord blank,
        DevicesUsed devices,
        RunInput input,
        RunRequest request,
        Terminal terminal
    )
    {
        this.files = files;
        this.devices = devices;
        sideFiles = input.SideFiles;
        clock = terminal.Clock;
        lastSaved = clock.GetTimestamp();
        if (FindEarlier(blank, request.Resume, terminal) is { } earlier)
        {
            files.Resume(earlier);
            devices.Include(earlier.Device);
            terminal.Note(
                earlier.Finished ? $"{request.Out} is already complete" : $"resuming after {input.Noun} {earlier.Through}"
            );
            if (earlier.Edition < blank.Edition)
                terminal.Note($"the earlier results in {request.Out} {RunRecord.EarlierEdition}");
            progress = earlier with { SkippedRows = input.SkippedRows };
        }
        else
        {
            progress = blank with { Tables = new(sideFiles.Checksums), Files = files.Begin(), SkippedRows = input.SkippedRows };
            Save(progress);
        }

        start = progress;
        Tally = new(input.Noun, start.Counts) { SkippedRows = input.SkippedRows };
    }

    /// <summary>The items so far, those of the earlier run too.</summary>
    public Tally Tally { get; }

    /// <summary>Whether the earlier run reached its end.</summary>
    public bool WasFinished => start.Finished;

    private string Partial => files.Staged[0] + StagedFile.Suffix;

    /// <summary>Whether the earlier run wrote an item.</summary>
    public bool WasDone(long number) => start.Finished || number <= start.Through;

    /// <summary>Notes that the files now hold the items up to one, which <see cref="Tally"/> has counted.</summary>
    public void Reach(long number) =>
        progress = progress with
        {
            Through = number,
            Counts = Tally.Counts,
            Tables = new(sideFiles.Checksums),
            Device = devices.ToString(),
        };

    /// <summary>Starts a checkpoint if it is time for one, and does not wait for the disk.</summary>
    public void SaveIfDue()
    {
        if (files.Staged.Length == 0 || progress.Through == start.Through)
            return;
        long now = clock.GetTimestamp();
        if (clock.GetElapsedTime(lastSaved, now) < interval || !saving.IsCompleted)
            return;

        saving.GetAwaiter().GetResult();
        var capturing = Stopwatch.StartNew();
        var state = progress with { Files = files.Capture() };
        interval = TimeSpan.FromTicks(Math.Max(ShortestInterval.Ticks, WorkPerCapture * capturing.Elapsed.Ticks));
        lastSaved = now;
        saving = Task.Factory.StartNew(() => Save(state), TaskCreationOptions.LongRunning);
    }

    /// <summary>Does the work, and gives the files their names. If the work fails, what it finished is kept.</summary>
    public void Complete(Action work)
    {
        try
        {
            work();
            if (!progress.Finished)
                Finish();
        }
        catch (Exception failure) when (!progress.Finished)
        {
            Preserve(failure);
            throw;
        }

        Publish();
    }

    private RunRecord? FindEarlier(RunRecord blank, bool resume, Terminal terminal)
    {
        if (files.Staged.Length == 0)
            return null;
        var earlier = new EarlierRun(files.Staged, blank, sideFiles);
        if (resume)
            return earlier.Find() is { HasWork: true } found ? found : null;
        if (earlier.SetAside() is { } kept)
            terminal.Note($"an unfinished run was here and is kept as {kept}; --resume would have completed it");
        return null;
    }

    private void Save(RunRecord state)
    {
        if (state.Files.Length > 0)
            files.Secure(() => state.SaveBeside(Partial));
    }

    private void Finish()
    {
        saving.GetAwaiter().GetResult();
        var finished = progress with { Finished = true, Files = files.Finish() };
        Save(finished);
        progress = finished;
    }

    private void Publish()
    {
        foreach (var (path, file) in files.Staged.Zip(progress.Files))
        {
            files.Publish(path, file);
            var own = progress with { Files = [file] };
            own.SaveBeside(path);
        }

        if (files.Staged.Length > 0)
            File.Delete(Partial + RunRecord.Suffix);
    }

    /// <summary>Leaves whole items and a record of them, as far as the disk allows, and says how to go on.</summary>
    private void Preserve(Exception failure)
    {
        Task.WaitAny(saving);
        bool nothingWritten = !progress.HasWork && progress.Files.Length == 0;
        try
        {
            files.Abandon();
            if (!nothingWritten)
                Save(progress with { Files = files.Capture() });
        }
        catch (Exception second) when (second is IOException or UnauthorizedAccessException)
        {
            // The last checkpoint still stands.
        }

        if (!nothingWritten && files.Holdings is { } holdings && failure is not UsageException)
        {
            failure.Data[ResumeAdvice] =
                $"the finished {holdings} are in {Partial}; run the same command with --resume to complete it";
        }
    }
}
