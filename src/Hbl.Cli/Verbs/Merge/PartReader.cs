using System.Buffers;
using System.Buffers.Text;
using Hbl.Cli.Runs;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Merge;

/// <summary>Reads the rows of one finished part as raw bytes, each with its item's number, or else its part's.</summary>
internal sealed class PartReader : IDisposable
{
    private readonly FileStream stream;
    private readonly bool isJson;
    private readonly long end;
    private readonly int? block;
    private readonly ArrayBufferWriter<byte> row = new();
    private int length;

    public PartReader(Part part, Format format)
    {
        var record = part.File;
        block = part.Manifest.Joining == Joining.InOrder ? part.Manifest.Shard : null;
        stream = new(part.Path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1 << 15);
        isJson = format == Format.Json;
        end = record.Length - format.Footer.Length;
        Header = new byte[record.HeaderLength];
        stream.ReadExactly(Header);
        if (isJson)
            stream.ReadByte();
    }

    public byte[] Header { get; }

    /// <summary>The current row as its format's writer made it, separator and all.</summary>
    public ReadOnlySpan<byte> Row => row.WrittenSpan[..length];

    public long Number { get; private set; }

    public bool Next()
    {
        if (stream.Position >= end)
            return false;
        row.ResetWrittenCount();
        row.Write(isJson ? ",\n"u8 : []);

        ReadLine();
        row.Write(isJson ? [] : "\n"u8);

        // JSON has a comma before the next row.
        bool endsInComma = isJson && row.WrittenSpan[^1] == ',';
        length = row.WrittenCount - (endsInComma ? 1 : 0);
        Number = block ?? FirstNumber();
        return true;
    }

    public void Dispose() => stream.Dispose();

    // A CSV cell may hold line feeds within quotes. JSON has none within a row.
    private void ReadLine()
    {
        bool quoted = false;
        while (stream.ReadByte() is >= 0 and var letter && (letter != '\n' || quoted))
        {
            if (letter == '"' && !isJson)
                quoted = !quoted;
            row.GetSpan(1)[0] = (byte)letter;
            row.Advance(1);
        }
    }

    private long FirstNumber()
    {
        var fromDigit = Row[Row.IndexOfAnyInRange((byte)'0', (byte)'9')..];
        if (!Utf8Parser.TryParse(fromDigit, out long number, out _))
            throw new IOException($"{stream.Name} has a row without a number");
        return number;
    }
}
