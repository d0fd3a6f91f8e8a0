using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Hbl.Tables.NetCdf;

/// <summary>
/// The few structures of HDF5 that a NetCDF-4 file of plain arrays needs (HDF5 File Format Specification, version 3.0). Numbers are
/// little-endian, and addresses and lengths have eight bytes.
/// </summary>
internal static class Hdf5Encoding
{
    public const int SuperblockLength = 48;

    /// <summary>The bytes that stand for a string or a list in an array: its length, and its place in a heap.</summary>
    public const int HeapReferenceLength = 16;

    private const long Nowhere = -1;

    /// <summary>Links and attributes keep their order of creation, without which NetCDF cannot open a file to append.</summary>
    private const byte OrderTrackedAndIndexed = 3;

    public static byte[] IntType => [0x10, 8, 0, 0, 4, 0, 0, 0, 0, 0, 32, 0];

    public static byte[] FloatType => [0x11, 0x20, 31, 0, 4, 0, 0, 0, 0, 0, 32, 0, 23, 8, 0, 23, 127, 0, 0, 0];

    public static byte[] DoubleType => [0x11, 0x20, 63, 0, 8, 0, 0, 0, 0, 0, 64, 0, 52, 11, 0, 52, 0xFF, 3, 0, 0];

    /// <summary>UTF-8 of any length, held in a heap.</summary>
    public static byte[] StringType => [0x19, 1, 1, 0, HeapReferenceLength, 0, 0, 0, 0x10, 0, 0, 0, 1, 0, 0, 0, 0, 0, 8, 0];

    /// <summary>A list of references to objects, held in a heap.</summary>
    public static byte[] ReferencesType => [0x19, 0, 0, 0, HeapReferenceLength, 0, 0, 0, 0x17, 0, 0, 0, 8, 0, 0, 0];

    public static byte[] Bytes<T>(params ReadOnlySpan<T> values)
        where T : unmanaged => MemoryMarshal.AsBytes(values).ToArray();

    public static byte[] Superblock(long root, long end) =>
        Summed([0x89, .. "HDF\r\n\u001A\n"u8, 2, 8, 8, 0, .. Bytes(0, Nowhere, end, root)]);

    public static byte[] Group(IReadOnlyList<(string Name, long Address)> links, IEnumerable<byte[]> attributes) =>
        Header(
            [
                (0x02, [0, OrderTrackedAndIndexed, .. Bytes(links.Count, Nowhere, Nowhere, Nowhere)]),
                (0x0A, [0, 0]),
                .. links.Select(
                    (link, order) =>
                        (
                            (byte)0x06,
                            (byte[])
                                [
                                    1,
                                    4,
                                    .. Bytes((long)order),
                                    (byte)link.Name.Length,
                                    .. Encoding.ASCII.GetBytes(link.Name),
                                    .. Bytes(link.Address),
                                ]
                        )
                ),
            ],
            attributes
        );

    /// <summary>An array whose values lie in one piece.</summary>
    public static byte[] Dataset(
        byte[] type,
        long[] shape,
        long address,
        long length,
        byte[]? fill,
        IEnumerable<byte[]> attributes
    ) =>
        Header(
            [
                (0x01, Space(shape)),
                (0x03, type),
                (0x05, fill is null ? [3, 0x0A] : [3, 0x2A, .. Bytes(fill.Length), .. fill]),
                (0x08, [3, 1, .. Bytes(length == 0 ? Nowhere : address, length)]),
            ],
            attributes
        );

    /// <summary>An attribute of text, which NetCDF reads as characters, or of numbers.</summary>
    public static byte[] Attribute(string name, object value) =>
        value switch
        {
            string text when Encoding.UTF8.GetBytes(text.Length > 0 ? text : "\0") is var bytes => Attribute(
                name,
                [0x13, 0, 0, 0, .. Bytes(bytes.Length)],
                [],
                bytes
            ),
            int whole => Attribute(name, IntType, [], Bytes(whole)),
            int[] wholes => Attribute(name, IntType, [wholes.Length], Bytes<int>(wholes)),
            float single => Attribute(name, FloatType, [1], Bytes(single)),
            double number => Attribute(name, DoubleType, [1], Bytes(number)),
            double[] numbers => Attribute(name, DoubleType, [numbers.Length], Bytes<double>(numbers)),
            _ => throw new InvalidOperationException($"the attribute {name} is a {value.GetType().Name}."),
        };

    public static byte[] Attribute(string name, byte[] type, long[] shape, byte[] value)
    {
        byte[] space = Space(shape);
        return
        [
            3,
            0,
            .. Bytes((ushort)(name.Length + 1), (ushort)type.Length, (ushort)space.Length),
            0,
            .. Encoding.ASCII.GetBytes(name),
            0,
            .. type,
            .. space,
            .. value,
        ];
    }

    private static byte[] Space(long[] shape) =>
        shape.Length == 0 ? [2, 0, 0, 0] : [2, (byte)shape.Length, 1, 1, .. Bytes<long>(shape), .. Bytes<long>(shape)];

    /// <summary>A version 2 object header. A message cannot pass 64 kB, so a longer attribute is left out.</summary>
    private static byte[] Header(List<(byte Type, byte[] Body)> messages, IEnumerable<byte[]> attributes)
    {
        byte[][] kept = [.. attributes.Where(attribute => attribute.Length <= ushort.MaxValue)];
        messages.Add((0x15, [0, OrderTrackedAndIndexed, .. Bytes((ushort)kept.Length), .. Bytes(Nowhere, Nowhere, Nowhere)]));
        static byte[] Message(byte type, byte[] body, int order) =>
            [type, .. Bytes((ushort)body.Length), 0, .. Bytes((ushort)order), .. body];
        byte[] chunk =
        [
            .. messages.SelectMany(message => Message(message.Type, message.Body, 0)),
            .. kept.SelectMany((body, order) => Message(0x0C, body, order)),
        ];
        return Summed([.. "OHDR"u8, 2, 2 | (OrderTrackedAndIndexed << 2), .. Bytes(chunk.Length), .. chunk]);
    }

    /// <summary>The bytes, followed by their checksum: Jenkins's lookup3.</summary>
    private static byte[] Summed(byte[] bytes)
    {
        uint seed = 0xDEADBEEF + (uint)bytes.Length;
        Span<uint> words = [seed, seed, seed];
        byte[] padded = [.. bytes, .. new byte[(12 - bytes.Length % 12) % 12]];
        for (int start = 0; start < padded.Length; start += 12)
        {
            for (int word = 0; word < 3; word++)
                words[word] += BinaryPrimitives.ReadUInt32LittleEndian(padded.AsSpan(start + 4 * word));
            bool last = start + 12 == padded.Length;
            ReadOnlySpan<int> turns = last ? [14, 11, 25, 16, 4, 14, 24] : [4, 6, 8, 16, 19, 4];
            for (int round = 0; round < turns.Length; round++)
            {
                ref uint a = ref words[round % 3],
                    b = ref words[(round + 1) % 3],
                    c = ref words[(round + 2) % 3];
                if (last)
                    c = (c ^ b) - BitOperations.RotateLeft(b, turns[round]);
                else
                    (a, c) = ((a - c) ^ BitOperations.RotateLeft(c, turns[round]), c + b);
            }
        }

        return [.. bytes, .. Bytes(words[2])];
    }
}
