namespace Hbl.Tables.NetCdf;

/// <summary>The strings and lists of an HDF5 file, written to its end in collections as they fill.</summary>
internal sealed class GlobalHeap(Stream file, long start)
{
    private const int HeaderLength = 16;
    private const int SmallestCollection = 4096;
    private const int FullCollection = 60_000;
    private readonly List<byte> objects = [];
    private int count;

    /// <summary>The end of what has been written.</summary>
    public long End { get; private set; } = start;

    /// <summary>Stores a value, given its number of elements, and gives the bytes that refer to it.</summary>
    public byte[] Add(ReadOnlySpan<byte> value, int elements)
    {
        if (objects.Count + value.Length > FullCollection)
            Flush();
        count++;
        objects.AddRange(Hdf5Encoding.Bytes<long>(count, value.Length));
        objects.AddRange(value);
        objects.AddRange(stackalloc byte[(int)Hdf5Encoding.Aligned(value.Length) - value.Length]);
        return [.. Hdf5Encoding.Bytes(elements), .. Hdf5Encoding.Bytes(End), .. Hdf5Encoding.Bytes(count)];
    }

    public void Flush()
    {
        if (count == 0)
            return;

        // Object 0 is the free space at the end.
        long length = Math.Max(SmallestCollection, objects.Count + 2 * HeaderLength);
        long free = length - HeaderLength - objects.Count;
        byte[] signatureAndVersion = [.. "GCOL"u8, 1, 0, 0, 0];
        byte[] freeSpace = [.. Hdf5Encoding.Bytes(0, free), .. new byte[free - HeaderLength]];
        file.Position = End;
        file.Write([.. signatureAndVersion, .. Hdf5Encoding.Bytes(length), .. objects, .. freeSpace]);
        End += length;
        count = 0;
        objects.Clear();
    }
}
