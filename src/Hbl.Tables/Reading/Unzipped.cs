using System.IO.Compression;
using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>The bytes of a file or a pipe, unpacked if they are gzip.</summary>
internal sealed class Unzipped
{
    private readonly Stream source;
    private readonly string name;

    // Otherwise a file that is cut short would read as a shorter one.
    static Unzipped() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public Unzipped(Stream stream, string name)
    {
        byte[] start = new byte[2];
        var whole = new Replay(start.AsMemory(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)), stream);
        source = start is [0x1F, 0x8B] ? new GZipStream(whole, CompressionMode.Decompress) : whole;
        this.name = name;
    }

    /// <summary>Reads until there are some bytes, or all that fit if <paramref name="fill"/>, or the end.</summary>
    public int Read(byte[] buffer, bool fill)
    {
        try
        {
            return source.ReadAtLeast(buffer, fill ? buffer.Length : 1, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            throw new UsageException($"{name} is a gzip file that is damaged or cut short; copy it again");
        }
    }

    /// <summary>A stream whose first bytes have already been read.</summary>
    private sealed class Replay(ReadOnlyMemory<byte> start, Stream rest) : OneWayStream
    {
        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            if (start.IsEmpty)
                return rest.Read(buffer);
            int count = Math.Min(buffer.Length, start.Length);
            start.Span[..count].CopyTo(buffer);
            start = start[count..];
            return count;
        }
    }
}
