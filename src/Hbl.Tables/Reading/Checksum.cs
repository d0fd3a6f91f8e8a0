using System.IO.Hashing;
using System.Text;

namespace Hbl.Tables.Reading;

/// <summary>XXH3 checksums, as hexadecimal text. They tell files apart; they are no defence against forgery.</summary>
internal static class Checksum
{
    public static string Of(string text) => Text(XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(text)));

    public static string Of(Stream stream)
    {
        var hash = new XxHash3();
        Append(hash, stream, long.MaxValue);
        return Text(hash.GetCurrentHashAsUInt64());
    }

    public static string OfFile(string path)
    {
        using var stream = InputBytes.Open(path);
        return Of(stream);
    }

    public static string Text(ulong hash) => $"{hash:x16}";

    /// <summary>Feeds a hash with at most <paramref name="length"/> bytes.</summary>
    public static void Append(XxHash3 hash, Stream stream, long length)
    {
        byte[] buffer = new byte[1 << 16];
        while (length > 0)
        {
            int count = stream.Read(buffer, 0, (int)Math.Min(buffer.Length, length));
            if (count == 0)
                return;
            hash.Append(buffer.AsSpan(0, count));
            length -= count;
        }
    }
}
