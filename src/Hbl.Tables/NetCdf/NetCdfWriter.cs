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

    public long Bytes => Shape.Aggregate(1L, (product, length) => product * length) * BytesEach;

    private int BytesEach =>
        Type switch
        {
            NetCdfType.Int => sizeof(int),
            NetCdfType.Float => sizeof(float),
            NetCdfType.Double => sizeof(double),
            _ => Hdf5Encoding.HeapReferenceLength,
        };
}

/// <summary>
/// Writes a NetCDF-4 file whose arrays have known sizes. Each array takes its values in order, through a small buffer, so the
/// file may be of any size.
/// </summary>
internal sealed class NetCdfWriter
{
    /// <summary>An attribute may have 64 kB, and a character takes up to three bytes.</summary>
    private const int MaxNumbers = 8000;
    private const int MaxCharacters = 20_000;

    private readonly Stream file;
    private readonly GlobalHeap heap;
    private readonly long root;
    private readonly IReadOnlyList<NetCdfVariable> variables;

    /// <summary>The address of each variable's header.</summary>
    private readonly long[] headers;

    private readonly Values[] arrays;

    public NetCdfWriter(Stream file, IEnumerable<(string Name, object Value)> globals, IReadOnlyList<NetCdfVariable> variables)
    {
        this.file = file;
        this.variables = variables;

        // The lengths of the headers do not depend on the addresses in them, so a first draft places everything.
        headers = new long[variables.Count];
        var draft = new GlobalHeap(Stream.Null, 0);
        root = Hdf5Encoding.SuperblockLength;
        foreach (var (index, variable) in variables.Index())
        {
            headers[index] = root;
            root += Header(variable, data: 0, draft).Length;
        }

        var links = variables.Select((variable, index) => (variable.Name, headers[index]));
        byte[] group = Hdf5Encoding.Group([.. links], Encoded(globals));
        long end = root + group.Length;
        arrays = new Values[variables.Count];
        foreach (var (index, variable) in variables.Index())
        {
            arrays[index] = new(this, variable.Type, Hdf5Encoding.Aligned(end));
            end = arrays[index].Address + variable.Bytes;
        }

        heap = new(file, end);
        byte[] all = [.. variables.SelectMany(variable => Header(variable, this[variable].Address, heap)), .. group];
        file.Position = Hdf5Encoding.SuperblockLength;
        file.Write(all);
    }

    /// <summary>Where the values of a variable go.</summary>
    public Values this[NetCdfVariable variable] => arrays[IndexOf(variable)];

    public void Finish()
    {
        Array.ForEach(arrays, array => array.Flush());
        heap.Flush();
        file.SetLength(heap.End);
        file.Position = 0;
        file.Write(Hdf5Encoding.Superblock(root, heap.End));
    }

    /// <summary>An attribute that is too long says so, and its parts follow it.</summary>
    private static IEnumerable<byte[]> Encoded(IEnumerable<(string Name, object Value)> attributes)
    {
        foreach (var (name, value) in attributes)
        {
            object[] parts = value switch
            {
                double[] numbers => [.. numbers.Chunk(MaxNumbers)],
                string text => [.. text.Chunk(MaxCharacters).Select(letters => new string(letters))],
                _ => [],
            };
            if (parts.Length <= 1)
            {
                yield return Hdf5Encoding.Attribute(name, value);
                continue;
            }

            yield return Hdf5Encoding.Attribute(name, $"too long for one attribute: join {name}_1 to {name}_{parts.Length}");
            foreach (var (index, part) in parts.Index())
                yield return Hdf5Encoding.Attribute($"{name}_{index + 1}", part);
        }
    }

    /// <summary>For each array that lies along an axis: the address of its header, and the axis's place in its shape.</summary>
    private IEnumerable<long> UsesOf(NetCdfVariable axis)
    {
        foreach (var (index, variable) in variables.Index())
        {
            int place = Array.FindIndex(variable.Axes, own => ReferenceEquals(own, axis));
            if (place < 0)
                continue;
            yield return headers[index];
            yield return place;
        }
    }

    private int IndexOf(NetCdfVariable variable) => variables.TakeWhile(other => !ReferenceEquals(other, variable)).Count();

    private int DimensionOf(NetCdfVariable axis) => variables.Take(IndexOf(axis)).Count(other => other.Length is not null);

    /// <summary>The attributes by which NetCDF tells its dimensions.</summary>
    private List<(string Name, object Value)> Hidden(NetCdfVariable variable)
    {
        if (variable.Length is not null)
            return [("CLASS", "DIMENSION_SCALE\0"), ("NAME", variable.Name + "\0"), ("_Netcdf4Dimid", DimensionOf(variable))];
        return variable.Axes.Length > 0 ? [("_Netcdf4Coordinates", Array.ConvertAll(variable.Axes, DimensionOf))] : [];
    }

    private byte[] Header(NetCdfVariable variable, long data, GlobalHeap heap)
    {
        List<byte[]> attributes = [.. Encoded(Hidden(variable).Concat(variable.Attributes))];

        // Renaming needs each dimension to list its arrays. Only a table of thousands of columns has too many for that.
        long[] uses = [.. UsesOf(variable)];
        if (uses.Length is > 0 and <= MaxNumbers)
        {
            attributes.Add(
                Hdf5Encoding.Attribute("REFERENCE_LIST", Hdf5Encoding.UseType, [uses.Length / 2], Hdf5Encoding.Bytes<long>(uses))
            );
        }
        if (variable.Axes.Length > 0)
        {
            byte[] references = [.. variable.Axes.SelectMany(axis => heap.Add(Hdf5Encoding.Bytes(headers[IndexOf(axis)]), 1))];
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
                MemoryMarshal.Write(Room(sizeof(double)), value);
            else if (type == NetCdfType.Float)
                MemoryMarshal.Write(Room(sizeof(float)), (float)value);
            else
                MemoryMarshal.Write(Room(sizeof(int)), (int)value);
        }

        public void WriteAll(IEnumerable<double> values)
        {
            foreach (double value in values)
                Write(value);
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
            written = written + filled;
            filled = 0;
        }

        private Span<byte> Room(int length)
        {
            if (filled + length > buffer.Length)
                Flush();
            filled = filled + length;
            Count = Count + 1;
            return buffer.AsSpan(filled - length, length);
        }
    }
}
