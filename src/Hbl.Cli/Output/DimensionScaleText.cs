using System.Buffers.Binary;
using System.Reflection;
using System.Text;
using PureHDF;

namespace Hbl.Cli;

/// <summary>
/// HDF5 knows a dimension by a CLASS attribute that is a string of exactly 16 bytes, but PureHDF gives all strings one length, or
/// none. So such attributes are written as tagged opaque values, and their type is then changed to a string in place.
/// </summary>
internal static class DimensionScaleText
{
    private const int Size = 16;
    private const string Tag = "hbl";

    private delegate uint HeaderChecksum(ReadOnlySpan<byte> bytes, uint seed);

    /// <summary>The datatype message: version 3 of class 5 (opaque), the tag's padded length, the size, and the tag.</summary>
    private static ReadOnlySpan<byte> OpaqueType => [0x35, 8, 0, 0, Size, 0, 0, 0, (byte)'h', (byte)'b', (byte)'l', 0];

    public static H5Attribute Attribute(string text) =>
        new(Encoding.ASCII.GetBytes(text.PadRight(Size, '\0')), opaqueInfo: new(Size, Tag));

    /// <summary>Changes the type of each such attribute within the first bytes of a file, and says how many there were.</summary>
    public static int Retype(Stream file, long within)
    {
        var checksum = typeof(H5File)
            .Assembly.GetType("PureHDF.ChecksumUtils", throwOnError: true)!
            .GetMethod("JenkinsLookup3", BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)!
            .CreateDelegate<HeaderChecksum>();
        Span<byte> bytes = new byte[Math.Min(within, file.Length)];
        file.Position = 0;
        file.ReadExactly(bytes);

        int count = 0;
        for (int at; (at = bytes.IndexOf(OpaqueType)) >= 0; count++)
        {
            // Version 1 of class 3: a null-terminated ASCII string.
            (bytes[at], bytes[at + 1]) = (0x13, 0);
            var header = bytes[bytes[..at].LastIndexOf("OHDR"u8)..];
            int length = HeaderLength(header);
            BinaryPrimitives.WriteUInt32LittleEndian(header[length..], checksum(header[..length], 0));
        }

        file.Position = 0;
        file.Write(bytes);
        return count;
    }

    // A version 2 object header: its signature, version and flags, two optional fields, and the length of its messages.
    private static int HeaderLength(ReadOnlySpan<byte> header)
    {
        int flags = header[5],
            start = 6 + ((flags & 0x20) != 0 ? 16 : 0) + ((flags & 0x10) != 0 ? 4 : 0),
            width = 1 << (flags & 3);
        Span<byte> length = stackalloc byte[sizeof(long)];
        header.Slice(start, width).CopyTo(length);
        return start + width + BinaryPrimitives.ReadInt32LittleEndian(length);
    }
}
