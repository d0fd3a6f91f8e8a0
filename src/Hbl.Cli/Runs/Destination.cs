using Hbl.Cli.Shell;
using Hbl.Tables.Reading;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>An open output: a staged file, or standard output, a pipe or a device, which are written directly.</summary>
internal sealed class Destination : IDisposable
{
    private const string ConvertedSuffix = ".converted";
    private readonly ResultShape shape;
    private readonly Stream? direct;
    private readonly Stream sink;
    private byte[] header = [];
    private bool hasRows;

    public Destination(OutputPlan plan, string? stagedPath, ResultShape shape, Terminal terminal)
    {
        Plan = plan;
        this.shape = shape;
        Staged = stagedPath is null ? null : new(stagedPath);
        if (stagedPath is null && plan.Path is not null)
            direct = new FileStream(plan.Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        var target = Staged ?? direct ?? terminal.Output;
        if (Staged is null && plan.IsExpendable)
            target = new ExpendablePipe(target, terminal);
        sink = plan.Format.Wrap(target, plan.FieldsOf(shape));
    }

    public OutputPlan Plan { get; }

    public StagedFile? Staged { get; }

    /// <summary>What has been written so far; null if it is not staged.</summary>
    public FileEntry? Entry =>
        Staged is null ? null : new(Plan.Content, Plan.Format.Name, header.Length, Staged.Written, Staged.Checksum);

    /// <summary>Gives a finished file its name. It does no harm to repeat this after a crash.</summary>
    public static void Publish(string path, bool converted)
    {
        string partial = path + StagedFile.Suffix;
        string source = converted ? partial + ConvertedSuffix : partial;
        if (File.Exists(source))
            Disk.Replace(source, path);
        File.Delete(partial);
    }

    /// <summary>
    /// The same for a file that <see cref="Finish"/> described. A copy under a new header is longer than its source.
    /// </summary>
    public static void Publish(string path, FileEntry record)
    {
        var partial = new FileInfo(path + StagedFile.Suffix);
        Publish(path, converted: record.Format == Format.NetCdf.Name || (partial.Exists && partial.Length != record.Length));
    }

    public void Begin()
    {
        header = Plan.Format.Header(Plan.FieldsOf(shape), shape.Provenance);
        Staged?.Truncate(0);
        sink.Write(header);
    }

    public bool TryResume(FileEntry record)
    {
        hasRows = record.Length > record.HeaderLength;
        if (Staged?.TryResume(record) != true)
            return false;
        header = Staged.Start((int)record.HeaderLength);
        return true;
    }

    public void Write(ReadOnlySpan<byte> rows)
    {
        if (rows.IsEmpty)
            return;
        sink.Write(hasRows ? rows : rows[Plan.Format.SeparatorLength..]);
        hasRows = true;
    }

    /// <summary>Prints the rows that a table has held back to size its columns.</summary>
    public void ShowHeldRows()
    {
        if (Staged is null && hasRows)
            sink.Flush();
    }

    /// <summary>Ends the file, and gives its record under its final name.</summary>
    public FileEntry? Finish()
    {
        var devices = shape.Provenance.Devices;
        byte[] lastHeader = Plan.Format.WithDevices(header, devices);
        bool isOutdated = lastHeader.Length != header.Length;
        sink.Write(isOutdated && Staged is null ? Plan.Format.FooterWith(devices) : Plan.Format.Footer);
        sink.Flush();
        if (Staged is null)
            return null;
        bool withProfiles = Plan.Content == Content.Both;
        if (Plan.Format == Format.NetCdf)
            return Convert(0, (spool, target) => NetCdfTable.Convert(spool, target, shape, withProfiles));
        return isOutdated ? Convert(lastHeader.Length, (source, target) => CopyUnder(lastHeader, source, target)) : Entry;
    }

    public void Dispose()
    {
        Staged?.Dispose();
        direct?.Dispose();
    }

    private FileEntry Convert(long headerLength, Action<Stream, Stream> convert)
    {
        using var converted = new FileStream(Staged!.PartialPath + ConvertedSuffix, FileMode.Create, FileAccess.ReadWrite);
        convert(Staged.Rewind(), converted);
        converted.Flush(flushToDisk: true);
        converted.Position = 0;
        return new(Plan.Content, Plan.Format.Name, headerLength, converted.Length, Checksum.Of(converted));
    }

    private void CopyUnder(byte[] newHeader, Stream source, Stream target)
    {
        target.Write(newHeader);
        source.Position = header.Length;
        source.CopyTo(target);
    }
}
