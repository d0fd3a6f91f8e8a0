using System.Runtime.InteropServices;
using System.Text;

namespace Hbl.Tables.NetCdf;

internal enum NetCdfType
{
    Int,
    Float,
    Double,
    String,
}

/// <summary>An array of a NetCDF file.</summary>
/// <param name="Name">Its name, in ASCII.</param>
/// <param name="Type">The type of its values.</param>
/// <param name="Axes">The coordinates along which it lies; none for a coordinate, which has a length.</param>
/// <param name="Attributes">Names with text, whole numbers or numbers.</param>
internal sealed record NetCdfVariable(
    string Name,
    NetCdfType Type,
    NetCdfVariable[] Axes,
    List<(string Name, object Value)> Attributes
)
{
    /// <summary>The length of a coordinate; null for any other array.</summary>
    public long? Length { get; init; }

    public long[] Shape => Length is { } length ? [length] : Array.ConvertAll(Axes, axis => axis.Shape[0]);

    public long Bytes =>
        Shape.Aggregate(1L, (product, length) => product * length)
        * Type switch
        {
            NetCdfType.Double => 8,
            NetCdfType.String => Hdf5Encoding.HeapReferenceLength,
            _ => 4,
        };
}

/// <summary>
/// Writes a NetCDF-4 file whose arrays have known sizes. Each array takes its values in order, through a small buffer, so the file
/// may be of any size.
/// </summary>
internal sealed class NetCdfWriter
{
    private readonly Stream file;
    private readonly GlobalHeap heap;
    private readonly long root;

    public NetCdfWriter(Stream file, IEnumerable<(string Name, object Value)> globals, IReadOnlyList<NetCdfVariable> variables)
    {
        // The lengths of the headers do not depend on the addresses in them, so a first draft places everything.
        long[] headers = new long[variables.Count],
            data = new long[variables.Count];
        var draft = new GlobalHeap(Stream.Null, 0);
        root = Hdf5Encoding.SuperblockLength;
        for (int index = 0; index < variables.Count; index++)
            (headers[index], root) = (root, root + Header(variables, index, headers, 0, draft).Length);
        byte[] group = Hdf5Encoding.Group(
            [.. variables.Select((variable, index) => (variable.Name, headers[index]))],
            globals.Select(global => Hdf5Encoding.Attribute(global.Name, global.Value))
        );
        long end = root + group.Length;
        for (int index = 0; index < variables.Count; index++)
            end = (data[index] = (end + 7) & ~7) + variables[index].Bytes;

        (this.file, heap) = (file, new(file, end));
        byte[] all = [.. variables.SelectMany((_, index) => Header(variables, index, headers, data[index], heap)), .. group];
        file.Position = Hdf5Encoding.SuperblockLength;
        file.Write(all);
        Arrays = [.. variables.Select((variable, index) => new Values(this, variable.Type, data[index]))];
    }

    /// <summary>Where the values of each variable go.</summary>
    public Values[] Arrays { get; }

    public void Finish()
    {
        Array.ForEach(Arrays, array => array.Flush());
        heap.Flush();
        file.SetLength(heap.End);
        file.Position = 0;
        file.Write(Hdf5Encoding.Superblock(root, heap.End));
    }

    private static byte[] Header(IReadOnlyList<NetCdfVariable> variables, int index, long[] headers, long data, GlobalHeap heap)
    {
        var variable = variables[index];
        int Find(NetCdfVariable axis) => variables.TakeWhile(other => !ReferenceEquals(other, axis)).Count();
        int Dimension(NetCdfVariable axis) => variables.Take(Find(axis)).Count(other => other.Length is not null);
        List<(string Name, object Value)> named =
            variable.Length is not null
                ? [("CLASS", "DIMENSION_SCALE\0"), ("NAME", variable.Name + "\0"), ("_Netcdf4Dimid", Dimension(variable))]
            : variable.Axes.Length > 0 ? [("_Netcdf4Coordinates", Array.ConvertAll(variable.Axes, Dimension))]
            : [];
        List<byte[]> attributes =
        [
            .. named.Concat(variable.Attributes).Select(pair => Hdf5Encoding.Attribute(pair.Name, pair.Value)),
        ];
        if (variable.Axes.Length > 0)
        {
            byte[] references = [.. variable.Axes.SelectMany(axis => heap.Add(Hdf5Encoding.Bytes(headers[Find(axis)]), 1))];
            attributes.Add(
                Hdf5Encoding.Attribute("DIMENSION_LIST", Hdf5Encoding.ReferencesType, [variable.Axes.Length], references)
            );
        }

        bool fills = variable.Attributes.Exists(pair => pair.Name == "_FillValue");
        var (type, fill) = variable.Type switch
        {
            NetCdfType.Int => (Hdf5Encoding.IntType, null),
            NetCdfType.Float => (Hdf5Encoding.FloatType, Hdf5Encoding.Bytes(float.NaN)),
            NetCdfType.Double => (Hdf5Encoding.DoubleType, Hdf5Encoding.Bytes(double.NaN)),
            _ => (Hdf5Encoding.StringType, (byte[]?)null),
        };
        return Hdf5Encoding.Dataset(type, variable.Shape, data, variable.Bytes, fills ? fill : null, attributes);
    }

    internal sealed class Values(NetCdfWriter owner, NetCdfType type, long address)
    {
        private readonly byte[] buffer = new byte[1 << 14];
        private int filled;
        private long written;

        /// <summary>Where its values start in the file.</summary>
        public long Address => address;

        public long Count { get; private set; }

        public void Write(double value)
        {
            if (type == NetCdfType.Double)
                MemoryMarshal.Write(Room(8), value);
            else if (type == NetCdfType.Float)
                MemoryMarshal.Write(Room(4), (float)value);
            else
                MemoryMarshal.Write(Room(4), (int)value);
        }

        public void Write(string text)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            owner.heap.Add(bytes, bytes.Length).CopyTo(Room(Hdf5Encoding.HeapReferenceLength));
        }

        public void Flush()
        {
            owner.file.Position = address + written;
            owner.file.Write(buffer, 0, filled);
            (written, filled) = (written + filled, 0);
        }

        private Span<byte> Room(int length)
        {
            if (filled + length > buffer.Length)
                Flush();
            (filled, Count) = (filled + length, Count + 1);
            return buffer.AsSpan(filled - length, length);
        }
    }
}
