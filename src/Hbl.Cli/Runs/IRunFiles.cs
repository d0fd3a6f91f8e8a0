using Hbl.Tables.Text;

namespace Hbl.Cli.Runs;

/// <summary>
/// What a <see cref="ResumableRun"/> writes. These know their bytes; the run knows when to save, and what to say.
/// </summary>
internal interface IRunFiles
{
    /// <summary>The files that grow under a partial name. The run's record lies beside the first.</summary>
    string[] Staged { get; }

    /// <summary>What the files hold, in the plural; null if some of it goes where it cannot be resumed.</summary>
    string? Holdings { get; }

    /// <summary>Starts afresh, and gives the records of whatever that put on the disk.</summary>
    FileEntry[] Begin();

    /// <summary>Takes up what an earlier run left.</summary>
    /// <exception cref="UsageException">It is no longer what the record says.</exception>
    void Resume(RunManifest record);

    /// <summary>Fixes the state after the last whole item, and describes it.</summary>
    FileEntry[] Capture();

    /// <summary>
    /// Makes a captured state safe, with <paramref name="saveRecord"/> at the right moment. The run may go on meanwhile.
    /// </summary>
    void Secure(Action saveRecord);

    /// <summary>Ends the files, and describes them as they will be under their own names.</summary>
    FileEntry[] Finish();

    /// <summary>After a failure, drops whatever followed the last whole item.</summary>
    void Abandon();

    /// <summary>Gives a finished file its own name. It does no harm to repeat this after a crash.</summary>
    void Publish(string path, FileEntry record);
}
