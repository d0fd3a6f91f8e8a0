using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Merge;

internal sealed class MergeVerb : Verb
{
    private static readonly Flag Out = new("--out", "FILE", "The file to write, in the parts' own format.") { Letter = 'o' };

    public override string Name => "merge";

    public override string Summary => "Joins the parts of a sharded run into the file that one run would have written.";

    public override Flag[] Flags => [Out];

    public override int MostOperands => int.MaxValue;

    public override string Usage => "PART... --out FILE";

    public override string[] Examples =>
        ["hbl merge winds.part-*.csv --out winds.csv", "hbl merge levels.part-*.csv --out levels.csv"];

    public override ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        string name = arguments[Out] is { } given and not "-"
            ? given
            : throw new UsageException("merge needs a file to write; give --out FILE");
        string path = StagedFile.Probe(name) ?? throw new UsageException($"--out is '{name}'; merge needs an ordinary file");
        var parts = Parts.Check(arguments.Operands.SelectMany(Disk.Expand));
        var format = Format.Named(parts[0].File.Format) ?? Format.Csv;
        if (Format.For(path, null, toTerminal: false) != format)
        {
            throw new UsageException(
                $"--out is '{name}', but the parts are {format.Name}, and merge does not convert; name a .{format.Name} file"
            );
        }

        if (parts.Any(part => Path.GetFullPath(part.Path) == Path.GetFullPath(path)))
            throw new UsageException($"--out is '{name}', which is one of the parts; give it its own name");
        if (File.Exists(path + StagedFile.Suffix + RunRecord.Suffix))
            throw new UsageException($"--out is '{name}', which an unfinished run is writing; give another name");

        using var merged = new StagedFile(path);
        merged.Truncate(0);
        var joining = parts[0].Record.Joining;
        long headerLength =
            joining == Joining.ByGreatest
                ? GridParts.Join(parts, merged, cancellation)
                : Interleave(parts, format, merged, cancellation);
        var tally = new Tally(joining == Joining.ByNumber ? "row" : "item");
        foreach (var part in parts)
            tally.Add(new("", part.Record.Counts));

        var record = parts[0].Record with
        {
            Shards = 1,
            Through = parts.Max(part => part.Record.Through),
            Counts = tally.Counts,
            Tables = new(parts.SelectMany(part => part.Record.Tables).DistinctBy(table => table.Key).ToDictionary()),
            Files = [parts[0].File with { HeaderLength = headerLength, Length = merged.Written, Checksum = merged.Checksum }],
        };
        merged.Publish();
        record.SaveBeside(path);
        tally.Report(terminal);
        return tally.ExitCode;
    }

    /// <summary>Writes the parts' rows in the order of their items, and gives the length of the header.</summary>
    private static long Interleave(Part[] parts, Format format, StagedFile target, CancellationToken cancellation)
    {
        List<PartReader> readers = [];
        try
        {
            readers.AddRange(parts.Select(part => new PartReader(part, format)));
            var output = new BufferedStream(target, 1 << 18);
            output.Write(readers[0].Header);
            var queue = new PriorityQueue<PartReader, long>(
                readers.Where(reader => reader.Next()).Select(reader => (reader, reader.Number))
            );
            for (int skipped = format.SeparatorLength; queue.TryDequeue(out var reader, out _); skipped = 0)
            {
                cancellation.ThrowIfCancellationRequested();
                output.Write(reader.Row[skipped..]);
                if (reader.Next())
                    queue.Enqueue(reader, reader.Number);
            }

            output.Write(format.Footer);
            output.Flush();
            return readers[0].Header.Length;
        }
        finally
        {
            readers.ForEach(reader => reader.Dispose());
        }
    }
}
