namespace Hbl.Cli.Runs;

/// <summary>The output of a run that keeps nothing until its end, and so cannot be resumed.</summary>
internal sealed class NoFiles : IRunFiles
{
    public static IRunFiles Instance { get; } = new NoFiles();

    public string[] Staged => [];

    public string? Holdings => null;

    public FileRecord[] Begin() => [];

    public void Resume(RunRecord record) { }

    public FileRecord[] Capture() => [];

    public void Secure(Action saveRecord) { }

    public FileRecord[] Finish() => [];

    public void Abandon() { }

    public void Publish(string path, FileRecord record) { }
}
