using System.IO.Compression;
using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>The bytes of a file or a pipe, unpacked if they are gzip.</summary>
internal sealed class Unzipped
{
    private readonly Stream source;
    private readonly string name;

    public Unzipped(Stream stream, string name)
    {
        byte[] start = new byte[2];
        var whole = new Replay(start.AsMemory(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)), stream);
        source = start is [0x1F, 0x8B] ? new GZipStream(new EndGuard(whole), CompressionMode.Decompress) : whole;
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

    /// <summary>
    /// GZipStream reads a file that is cut short as a shorter one, unless a switch is set for the whole process. So one byte of
    /// padding follows the file. After a whole file the decoder stops at that byte, and within one it asks for more.
    /// </summary>
    private sealed class EndGuard(Stream packed) : OneWayStream
    {
        private bool isPadded;

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            if (isPadded)
                throw new InvalidDataException();
            int count = packed.Read(buffer);
            if (count > 0 || buffer.IsEmpty)
                return count;
            isPadded = true;
            buffer[0] = 0;
            return 1;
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
