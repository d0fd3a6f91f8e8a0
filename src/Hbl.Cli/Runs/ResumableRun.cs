using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>Keeps a run's finished items safe by checkpoints, so that it can be resumed after any failure.</summary>
internal sealed class ResumableRun
{
    /// <summary>The key, in an exception's data, of the sentence that tells the user how to go on.</summary>
    public const string ResumeAdvice = "resume";

    /// <summary>
    /// Checkpoints are this many times as far apart as one takes to capture, if that keeps them within a second.
    /// </summary>
    private const int PreferredWorkPerCapture = 20;

    /// <summary>
    /// A very large result is saved less often than each second, so that the run does not spend itself on that.
    /// </summary>
    private const int MinWorkPerCapture = 4;

    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongestInterval = TimeSpan.FromSeconds(1);
    private readonly IRunFiles files;
    private readonly DevicesUsed devices;
    private readonly SideFiles sideFiles;
    private readonly TimeProvider clock;
    private readonly RunManifest start;
    private readonly HashSet<long> doneBefore;
    private RunManifest progress;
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
        RunManifest blank,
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
            terminal.Note(earlier.Finished ? $"{request.Out} is already complete" : Resuming(earlier, input.Noun));
            Corrections.Report($"the earlier results in {request.Out}", earlier.Edition, blank.Edition, terminal);
            progress = earlier with
            {
                SkippedRows = input.SkippedRows,
                Format = earlier.Finished ? earlier.Format : blank.Format,
            };
        }
        else
        {
            progress = blank with { Tables = new(sideFiles.Checksums), Files = files.Begin(), SkippedRows = input.SkippedRows };
            Save(progress);
        }

        start = progress;
        doneBefore = [.. start.Ahead ?? []];
        Tally = new(input.Noun, start.Counts) { SkippedRows = input.SkippedRows };
    }

    /// <summary>The items so far, those of the earlier run too.</summary>
    public Tally Tally { get; }

    /// <summary>Whether the earlier run reached its end.</summary>
    public bool WasFinished => start.Finished;

    private string Partial => files.Staged[0] + StagedFile.Suffix;

    /// <summary>Whether the earlier run wrote an item.</summary>
    public bool WasDone(long number) => start.Finished || number <= start.Through || doneBefore.Contains(number);

    /// <summary>Notes that the files now hold the items up to one, which <see cref="Tally"/> has counted.</summary>
    public void Reach(long number) =>
        progress = progress with
        {
            Through = number,
            Counts = Tally.Counts,
            Tables = new(sideFiles.Checksums),
            Device = devices.ToString(),
        };

    /// <summary>Notes that the files now hold one more item, whether or not they hold all those before it.</summary>
    public void ReachOutOfOrder(long number, Shard shard)
    {
        long[] ahead = [.. progress.Ahead ?? [], number];
        long through = progress.Through;
        Array.Sort(ahead);
        int joined = 0;
        while (joined < ahead.Length && ahead[joined] == shard.NextAfter(through))
            through = ahead[joined++];
        Reach(through);
        progress = progress with { Ahead = joined < ahead.Length ? ahead[joined..] : null };
    }

    /// <summary>Starts a checkpoint if it is time for one, and does not wait for the disk.</summary>
    public void SaveIfDue()
    {
        if (files.Staged.Length == 0 || ReferenceEquals(progress, start))
            return;
        long now = clock.GetTimestamp();
        if (clock.GetElapsedTime(lastSaved, now) < interval || !saving.IsCompleted)
            return;

        saving.GetAwaiter().GetResult();
        var state = progress with { Files = files.Capture() };
        saving = Task.Factory.StartNew(() => Save(state), TaskCreationOptions.LongRunning);
        lastSaved = now;
        interval = IntervalFor(clock.GetElapsedTime(now));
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

    private static TimeSpan IntervalFor(TimeSpan capture)
    {
        long preferred = Math.Clamp(PreferredWorkPerCapture * capture.Ticks, ShortestInterval.Ticks, LongestInterval.Ticks);
        return new(Math.Max(preferred, MinWorkPerCapture * capture.Ticks));
    }

    private static string Resuming(RunManifest earlier, string noun) =>
        earlier.Ahead is null
            ? $"resuming after {noun} {earlier.Through}"
            : $"resuming after {noun} {earlier.Through} and {earlier.Ahead.Length} later ones";

    private RunManifest? FindEarlier(RunManifest blank, bool resume, Terminal terminal)
    {
        if (files.Staged.Length == 0)
            return null;
        var earlier = new EarlierRun(files.Staged, blank, sideFiles);
        if (resume && earlier.IsRenumbered)
        {
            string aside = earlier.SetAside() is { } name ? $", and that is kept as {name}" : "";
            terminal.Note($"the unfinished run {Corrections.OtherNumbering}; this run starts afresh{aside}");
            return null;
        }

        if (resume)
            return earlier.Find() is { HasWork: true } found ? found : null;
        if (earlier.SetAside() is { } kept)
            terminal.Note($"an unfinished run was here and is kept as {kept}; --resume would have completed it");
        return null;
    }

    private void Save(RunManifest state)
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
            File.Delete(Partial + RunManifest.Suffix);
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
