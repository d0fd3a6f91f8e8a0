namespace Hbl.Tables.NetCdf;

/// <summary>The strings and lists of an HDF5 file, written to its end in collections as they fill.</summary>
internal sealed class GlobalHeap(Stream file, long start)
{
    private const int HeaderLength = 16,
        SmallestCollection = 4096,
        FullCollection = 60_000;
    private readonly List<byte> objects = [];
    private int count;

    /// <summary>The end of what has been written.</summary>
    public long End { get; private set; } = start;

    /// <summary>Stores a value of so many elements, and gives the bytes that stand for it.</summary>
    public byte[] Add(ReadOnlySpan<byte> value, int elements)
    {
        if (objects.Count + value.Length > FullCollection)
            Flush();
        objects.AddRange(Hdf5Encoding.Bytes<long>(++count, value.Length));
        objects.AddRange(value);
        objects.AddRange(stackalloc byte[-value.Length & 7]);
        return [.. Hdf5Encoding.Bytes(elements), .. Hdf5Encoding.Bytes(End), .. Hdf5Encoding.Bytes(count)];
    }

    public void Flush()
    {
        if (count == 0)
            return;

        // Object 0 is the free space at the end.
        long length = Math.Max(SmallestCollection, objects.Count + 2 * HeaderLength),
            free = length - HeaderLength - objects.Count;
        file.Position = End;
        file.Write([
            .. "GCOL"u8,
            1,
            0,
            0,
            0,
            .. Hdf5Encoding.Bytes(length),
            .. objects,
            .. Hdf5Encoding.Bytes(0, free),
            .. new byte[free - HeaderLength],
        ]);
        (End, count) = (End + length, 0);
        objects.Clear();
    }
}
