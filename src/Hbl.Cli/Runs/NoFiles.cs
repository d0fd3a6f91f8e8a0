namespace Hbl.Cli.Runs;

/// <summary>The output of a run that keeps nothing until its end, and so cannot be resumed.</summary>
internal sealed class NoFiles : IRunFiles
{
    public static IRunFiles Instance { get; } = new NoFiles();

    public string[] Staged => [];

    public string? Holdings => null;

    public FileEntry[] Begin() => [];

    public void Resume(RunManifest record) { }

    public FileEntry[] Capture() => [];

    public void Secure(Action saveRecord) { }

    public FileEntry[] Finish() => [];

    public void Abandon() { }

    public void Publish(string path, FileEntry record) { }
}
