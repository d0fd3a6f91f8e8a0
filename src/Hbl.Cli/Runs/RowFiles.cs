using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>The outputs of a run that writes rows. A checkpoint is how much of each file is whole.</summary>
internal sealed class RowFiles : IRunFiles, IDisposable
{
    private readonly OutputPlan[] plans;
    private readonly ResultShape shape;
    private readonly Terminal terminal;

    /// <summary>The file behind each plan; null where that is standard output, a pipe or a device.</summary>
    private readonly string?[] paths;

    private readonly List<Destination> destinations = [];

    /// <summary>The files after the last batch that reached them all.</summary>
    private FileEntry[] whole = [];

    public RowFiles(OutputPlan[] plans, ResultShape shape, bool resume, Terminal terminal)
    {
        this.plans = plans;
        this.shape = shape;
        this.terminal = terminal;
        paths = Array.ConvertAll(plans, plan => plan.Path is null ? null : StagedFile.Probe(plan.Path));
        Staged = [.. paths.OfType<string>()];
        foreach (var (plan, path) in plans.Zip(paths))
        {
            if (path is null && (resume || plan.Format == Format.NetCdf))
            {
                string need = resume ? "--resume" : "NetCDF";
                throw new UsageException($"{need} needs an ordinary file, not {plan.Path ?? "standard output"}; give --out FILE");
            }
        }
    }

    public string[] Staged { get; }

    public string? Holdings => Staged.Length == plans.Length ? "rows" : null;

    private IEnumerable<StagedFile> Files => destinations.Select(destination => destination.Staged).OfType<StagedFile>();

    public FileEntry[] Begin()
    {
        Open();
        destinations.ForEach(destination => destination.Begin());
        MarkWhole();
        return whole;
    }

    public void Resume(RunManifest record)
    {
        if (record.Finished)
            return;
        Open();
        foreach (var (destination, file) in destinations.Zip(record.Files))
        {
            if (!destination.TryResume(file))
                throw EarlierRun.Changed(destination.Staged!.PartialPath);
        }

        whole = record.Files;
        CutToWhole();
    }

    /// <summary>Writes one batch: the rows for each plan, in order.</summary>
    public void Write(IReadOnlyList<RowWriter[]> rows)
    {
        foreach (var (destination, writers) in destinations.Zip(rows))
        {
            foreach (var writer in writers)
                destination.Write(writer.Written);
        }

        MarkWhole();
    }

    public FileEntry[] Capture() => whole;

    public void Secure(Action saveRecord)
    {
        foreach (var file in Files)
            file.Flush();
        saveRecord();
    }

    public FileEntry[] Finish() => [.. destinations.Select(destination => destination.Finish()).OfType<FileEntry>()];

    public void Abandon()
    {
        CutToWhole();
        destinations.ForEach(destination => destination.ShowHeldRows());
    }

    public void Publish(string path, FileEntry record)
    {
        Dispose();
        Destination.Publish(path, record);
    }

    public void Dispose() => destinations.ForEach(destination => destination.Dispose());

    private void Open()
    {
        foreach (var (plan, path) in plans.Zip(paths))
            destinations.Add(new(plan, path, shape, terminal));
    }

    private void MarkWhole() => whole = [.. destinations.Select(destination => destination.Entry).OfType<FileEntry>()];

    private void CutToWhole()
    {
        foreach (var (file, record) in Files.Zip(whole))
            file.Truncate(record.Length);
    }
}
