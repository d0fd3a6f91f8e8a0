using Hbl.Cli.Runs;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Merge;

/// <summary>Joins parts that each hold some of the rows.</summary>
internal static class RowParts
{
    /// <summary>Writes the parts' rows in the order of their items, and gives the length of the header.</summary>
    public static long Join(Part[] parts, Format format, DevicesUsed devices, StagedFile target, CancellationToken cancellation)
    {
        List<PartReader> readers = [];
        try
        {
            readers.AddRange(parts.Select(part => new PartReader(part, format)));
            var output = new BufferedStream(target, 1 << 18);
            byte[] header = format.WithDevices(readers[0].Header, devices);
            output.Write(header);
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
            return header.Length;
        }
        finally
        {
            readers.ForEach(reader => reader.Dispose());
        }
    }
}
