using CommandLine;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Merge;

[Verb("merge", HelpText = "Joins the parts of a sharded run into the file that one run would have written.")]
internal sealed class MergeVerb : Verb
{
    [Value(0, Hidden = true)]
    public IEnumerable<string> PartPaths { get; init; } = [];

    [Option('o', "out", MetaValue = "FILE", HelpText = "The file to write, in the parts' own format.")]
    public Flag? Out { get; init; }

    public override string Usage => "PART... --out FILE";

    public override string[] Examples =>
        ["hbl merge winds.part-*.csv --out winds.csv", "hbl merge levels.part-*.csv --out levels.csv"];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        if (Out is null or { Text: "-" })
            throw new UsageException("merge needs a file to write; give --out FILE");
        string name = Out.Text;
        string path = StagedFile.Probe(name) ?? throw Out.Refusal("merge needs an ordinary file");
        var parts = Parts.Check(PartPaths.SelectMany(Disk.Expand));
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
        var tally = new Tally(joining == Joining.ByNumber ? "row" : "storm");
        if (parts.DistinctBy(part => part.Record.Edition).Count() > 1)
            terminal.Note($"some of these parts {RunRecord.EarlierEdition}");
        foreach (var part in parts)
            tally.Add(new("", part.Record.Counts));

        var record = parts[0].Record with
        {
            Shards = 1,
            Edition = parts.Min(part => part.Record.Edition),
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
            var queue = new PriorityQueue<PartReader, long>();
            void Advance(PartReader reader)
            {
                if (reader.Next())
                    queue.Enqueue(reader, reader.Number);
            }

            readers.ForEach(Advance);
            int skipped = format.SeparatorLength;
            while (queue.TryDequeue(out var next, out _))
            {
                cancellation.ThrowIfCancellationRequested();
                output.Write(next.Row[skipped..]);
                skipped = 0;
                Advance(next);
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
