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
    private long headerLength;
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
    public FileRecord? Record =>
        Staged is null ? null : new(Plan.Content, Plan.Format.Name, headerLength, Staged.Written, Staged.Checksum);

    /// <summary>Gives a finished file its name. It does no harm to repeat this after a crash.</summary>
    public static void Publish(string path, bool converted)
    {
        string partial = path + StagedFile.Suffix;
        string source = converted ? partial + ConvertedSuffix : partial;
        if (File.Exists(source))
            Disk.Replace(source, path);
        File.Delete(partial);
    }

    public void Begin()
    {
        byte[] header = Plan.Format.Header(Plan.FieldsOf(shape), shape.Provenance);
        Staged?.Truncate(0);
        sink.Write(header);
        headerLength = header.Length;
    }

    public bool TryResume(FileRecord record)
    {
        headerLength = record.HeaderLength;
        hasRows = record.Length > record.HeaderLength;
        return Staged?.TryResume(record) == true;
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
    public FileRecord? Finish()
    {
        sink.Write(Plan.Format.Footer);
        sink.Flush();
        if (Plan.Format != Format.NetCdf || Staged is null)
            return Record;

        using var converted = new FileStream(Staged.PartialPath + ConvertedSuffix, FileMode.Create, FileAccess.ReadWrite);
        NetCdfTable.Convert(Staged.Rewind(), converted, shape, withProfiles: Plan.Content == Content.Both);
        converted.Flush(flushToDisk: true);
        converted.Position = 0;
        return new(Plan.Content, Plan.Format.Name, 0, converted.Length, Checksum.Of(converted));
    }

    public void Dispose()
    {
        Staged?.Dispose();
        direct?.Dispose();
    }
}
