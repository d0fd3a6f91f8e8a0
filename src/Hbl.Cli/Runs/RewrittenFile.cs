using Hbl.Cli.Shell;
using Hbl.Tables.Reading;

namespace Hbl.Cli.Runs;

/// <summary>A result that is held in memory, and can only be written whole.</summary>
internal interface IWholeResult
{
    /// <summary>Writes it, waits for the disk, and describes the file.</summary>
    FileEntry Write(string path);

    /// <summary>The same at the end of the run, if that differs from a checkpoint.</summary>
    FileEntry WriteFinished(string path) => Write(path);

    /// <summary>Takes the values of a file that the same run wrote.</summary>
    void Read(string path, FileEntry record);
}

/// <summary>
/// The output of a run whose every checkpoint is the whole result. That is written as a draft, listed in the manifest, and only
/// then renamed; so after a crash one of the two files is the one that the manifest describes.
/// </summary>
internal sealed class RewrittenFile(string path, IWholeResult result, string holdings) : IRunFiles, IDisposable
{
    // Held until the end, it keeps out another run with the same name.
    private readonly FileStream held = StagedFile.Hold(path + ".lock");

    public string[] Staged { get; } = [path];

    public string Holdings => holdings;

    private string Partial => path + StagedFile.Suffix;

    private string Draft => Partial + ".draft";

    public FileEntry[] Begin() => [];

    public void Resume(RunManifest record)
    {
        var file = record.Files[0];
        bool IsRecorded(string name) => File.Exists(name) && Checksum.OfFile(name) == file.Checksum;
        string source = Array.Find([Draft, Partial, path], IsRecorded) ?? throw EarlierRun.Changed(Partial);
        result.Read(source, file);
        if (source == Draft)
            Disk.Replace(Draft, Partial);
    }

    public FileEntry[] Capture() => [result.Write(Draft)];

    public void Secure(Action saveRecord)
    {
        saveRecord();
        Disk.Replace(Draft, Partial);
    }

    public FileEntry[] Finish() => [result.WriteFinished(Draft)];

    // What an unfinished item has left does no harm, since it will leave the same again.
    public void Abandon() { }

    public void Publish(string path, FileEntry record) => Destination.Publish(path, converted: false);

    public void Dispose() => held.Dispose();
}
