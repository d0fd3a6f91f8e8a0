using System.Runtime.InteropServices;
using System.Text;

namespace Hbl.Tables.NetCdf;

/// <summary>
/// The few structures of HDF5 that a NetCDF-4 file of plain arrays needs (HDF5 File Format Specification, version 3.0). Numbers
/// are little-endian, and addresses and lengths have eight bytes.
/// </summary>
internal static class Hdf5Encoding
{
    public const int SuperblockLength = 48;

    /// <summary>The bytes that stand for a string or a list in an array: its length, and its place in a heap.</summary>
    public const int HeapReferenceLength = 16;

    private const long Nowhere = -1;

    /// <summary>Links and attributes keep their order of creation, without which NetCDF cannot open a file to append.</summary>
    private const byte OrderTrackedAndIndexed = 3;

    private enum MessageType : byte
    {
        Dataspace = 0x01,
        LinkInfo = 0x02,
        Datatype = 0x03,
        FillValue = 0x05,
        Link = 0x06,
        Layout = 0x08,
        GroupInfo = 0x0A,
        Attribute = 0x0C,
        AttributeInfo = 0x15,
    }

    // Each type is a datatype message: its class and version, its bit field, its size, and where its bits lie.
    public static byte[] IntType => [0x10, 8, 0, 0, 4, 0, 0, 0, 0, 0, 32, 0];

    public static byte[] FloatType => [0x11, 0x20, 31, 0, 4, 0, 0, 0, 0, 0, 32, 0, 23, 8, 0, 23, 127, 0, 0, 0];

    public static byte[] DoubleType => [0x11, 0x20, 63, 0, 8, 0, 0, 0, 0, 0, 64, 0, 52, 11, 0, 52, 0xFF, 3, 0, 0];

    /// <summary>UTF-8 of any length, held in a heap.</summary>
    public static byte[] StringType => [0x19, 1, 1, 0, HeapReferenceLength, 0, 0, 0, 0x10, 0, 0, 0, 1, 0, 0, 0, 0, 0, 8, 0];

    /// <summary>A list of references to objects, held in a heap.</summary>
    public static byte[] ReferencesType => [0x19, 0, 0, 0, HeapReferenceLength, 0, 0, 0, 0x17, 0, 0, 0, 8, 0, 0, 0];

    /// <summary>A record of 16 bytes: a reference to an array, and the number of one of its dimensions.</summary>
    public static byte[] UseType =>
        [0x36, 2, 0, 0, 16, 0, 0, 0, .. "dataset\0"u8, 0, 0x17, 0, 0, 0, 8, 0, 0, 0, .. "dimension\0"u8, 8, .. IntType];

    public static byte[] Bytes<T>(params ReadOnlySpan<T> values)
        where T : unmanaged => MemoryMarshal.AsBytes(values).ToArray();

    /// <summary>The next multiple of eight.</summary>
    public static long Aligned(long length) => (length + 7) / 8 * 8;

    public static byte[] Superblock(long root, long end)
    {
        const byte Version = 2;
        const byte AddressSize = 8;
        const byte LengthSize = 8;
        byte[] signature = [0x89, .. "HDF\r\n\u001A\n"u8];
        return Summed([.. signature, Version, AddressSize, LengthSize, 0, .. Bytes(0, Nowhere, end, root)]);
    }

    public static byte[] Group(IReadOnlyList<(string Name, long Address)> links, IEnumerable<byte[]> attributes)
    {
        List<Message> messages =
        [
            new(MessageType.LinkInfo, [0, OrderTrackedAndIndexed, .. Bytes(links.Count, Nowhere, Nowhere, Nowhere)]),
            new(MessageType.GroupInfo, [0, 0]),
            .. links.Select((link, order) => Link(link.Name, link.Address, order)),
        ];
        return Header(messages, attributes);
    }

    /// <summary>An array whose values lie in one piece.</summary>
    public static byte[] Dataset(
        byte[] type,
        long[] shape,
        long address,
        long length,
        byte[]? fill,
        IEnumerable<byte[]> attributes
    )
    {
        const byte Version = 3;
        const byte Contiguous = 1;
        const byte NoFill = 0x0A;
        const byte OwnFill = 0x2A;
        List<Message> messages =
        [
            new(MessageType.Dataspace, Space(shape)),
            new(MessageType.Datatype, type),
            new(MessageType.FillValue, fill is null ? [Version, NoFill] : [Version, OwnFill, .. Bytes(fill.Length), .. fill]),
            new(MessageType.Layout, [Version, Contiguous, .. Bytes(length == 0 ? Nowhere : address, length)]),
        ];
        return Header(messages, attributes);
    }

    /// <summary>An attribute of text, which NetCDF reads as characters, or of numbers.</summary>
    public static byte[] Attribute(string name, object value) =>
        value switch
        {
            string text => TextAttribute(name, text),
            int whole => Attribute(name, IntType, [], Bytes(whole)),
            int[] wholes => Attribute(name, IntType, [wholes.Length], Bytes<int>(wholes)),
            float single => Attribute(name, FloatType, [1], Bytes(single)),
            double number => Attribute(name, DoubleType, [1], Bytes(number)),
            double[] numbers => Attribute(name, DoubleType, [numbers.Length], Bytes<double>(numbers)),
            _ => throw new InvalidOperationException($"the attribute {name} is a {value.GetType().Name}."),
        };

    public static byte[] Attribute(string name, byte[] type, long[] shape, byte[] value)
    {
        const byte Version = 3;
        const byte Ascii = 0;
        byte[] space = Space(shape);
        byte[] terminated = [.. Encoding.ASCII.GetBytes(name), 0];
        byte[] lengths = Bytes((ushort)terminated.Length, (ushort)type.Length, (ushort)space.Length);
        return [Version, 0, .. lengths, Ascii, .. terminated, .. type, .. space, .. value];
    }

    private static byte[] Space(long[] shape)
    {
        const byte Version = 2;
        const byte HasMaxima = 1;
        const byte Scalar = 0;
        const byte Simple = 1;
        if (shape.Length == 0)
            return [Version, 0, 0, Scalar];
        return [Version, (byte)shape.Length, HasMaxima, Simple, .. Bytes<long>(shape), .. Bytes<long>(shape)];
    }

    private static Message Link(string name, long address, long order)
    {
        const byte Version = 1;
        const byte HasOrder = 4;
        byte[] counted = [(byte)name.Length, .. Encoding.ASCII.GetBytes(name)];
        return new(MessageType.Link, [Version, HasOrder, .. Bytes(order), .. counted, .. Bytes(address)]);
    }

    private static byte[] TextAttribute(string name, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text.Length > 0 ? text : "\0");
        byte[] fixedStringType = [0x13, 0, 0, 0, .. Bytes(bytes.Length)];
        return Attribute(name, fixedStringType, [], bytes);
    }

    /// <summary>A version 2 object header. A message cannot pass 64 kB.</summary>
    private static byte[] Header(List<Message> messages, IEnumerable<byte[]> attributes)
    {
        const byte Version = 2;
        const byte FourByteLength = 2;
        byte[][] kept = [.. attributes];
        if (Array.Exists(kept, attribute => attribute.Length > ushort.MaxValue))
            throw new InvalidOperationException("an attribute is too long for its header.");
        byte[] info = [0, OrderTrackedAndIndexed, .. Bytes((ushort)kept.Length), .. Bytes(Nowhere, Nowhere, Nowhere)];
        messages.Add(new(MessageType.AttributeInfo, info));
        messages.AddRange(kept.Select((body, order) => new Message(MessageType.Attribute, body, order)));
        byte[] chunk = [.. messages.SelectMany(message => message.Encoded)];
        return Summed([.. "OHDR"u8, Version, FourByteLength | (OrderTrackedAndIndexed << 2), .. Bytes(chunk.Length), .. chunk]);
    }

    private static byte[] Summed(byte[] bytes) => [.. bytes, .. Bytes(Lookup3.Hash(bytes))];

    private sealed record Message(MessageType Type, byte[] Body, int Order = 0)
    {
        public byte[] Encoded => [(byte)Type, .. Bytes((ushort)Body.Length), 0, .. Bytes((ushort)Order), .. Body];
    }
}
