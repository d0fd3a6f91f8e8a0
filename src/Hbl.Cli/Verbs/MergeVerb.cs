using CommandLine;

namespace Hbl.Cli;

[Verb("merge", HelpText = "Joins the parts of a sharded run into the file that one run would have written.")]
internal sealed class MergeVerb : Verb
{
    [Value(0)]
    public IEnumerable<string> Paths { get; set; } = [];

    [Option('o', "out", MetaValue = "FILE", HelpText = "The file to write, in the parts' own format.")]
    public string? Out { get; set; }

    public override string Operands => "PART... --out FILE";

    public override string[] Examples =>
        ["hbl merge winds.part-*.csv --out winds.csv", "hbl merge levels.part-*.csv --out levels.csv"];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        string path = StagedFile.Probe(Out ?? throw new UsageException("merge needs a file to write; give --out FILE"))
            ?? throw new UsageException($"--out is '{Out}'; merge needs an ordinary file");
        var parts = Parts.Check(Paths);
        var format = Format.Named(parts[0].File.Format) ?? Format.Csv;
        if (Format.For(path, null, terminal) != format)
        {
            throw new UsageException(
                $"--out is '{Out}', but the parts are {format.Name}, and merge does not convert; name a .{format.Name} file"
            );
        }

        if (parts.Any(part => Path.GetFullPath(part.Path) == Path.GetFullPath(path)))
            throw new UsageException($"--out is '{Out}', which is one of the parts; give it its own name");
        if (File.Exists(path + StagedFile.Suffix + RunRecord.Suffix))
            throw new UsageException($"--out is '{Out}', which an unfinished run is writing; give another name");

        using var merged = new StagedFile(path);
        merged.Truncate(0);
        long headerLength = Interleave(parts, format, merged, cancellation);
        var tally = new Tally();
        foreach (var part in parts)
            tally.Add(new(part.Record.Counts));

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

    /// <summary>Writes the parts' rows in the order of their columns, and gives the length of the header.</summary>
    private static long Interleave(Part[] parts, Format format, StagedFile target, CancellationToken cancellation)
    {
        List<PartReader> readers = [];
        try
        {
            readers.AddRange(parts.Select(part => new PartReader(part.Path, part.File, format)));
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
