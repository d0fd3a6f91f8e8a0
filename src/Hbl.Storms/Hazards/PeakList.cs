using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hbl.Storms.Hazards;

/// <summary>A storm's greatest speed at a point. Peaks sort from the strongest down, and equal ones by their storms.</summary>
internal readonly record struct KeptPeak(double Speed, int Storm) : IComparable<KeptPeak>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(KeptPeak other)
    {
        if (Speed == other.Speed)
            return Storm - other.Storm;
        return Speed > other.Speed ? -1 : 1;
    }
}

/// <summary>The greatest peaks at one point and height, in order.</summary>
internal abstract class PeakList
{
    public int Count { get; protected set; }

    /// <summary>Each speed in its own precision, and then its storm.</summary>
    public abstract ReadOnlySpan<byte> Bytes { get; }

    /// <summary>The peak of a rank, counted from 0.</summary>
    public abstract KeptPeak this[int rank] { get; }

    /// <summary>Adds a peak, and then keeps at most a given number.</summary>
    public abstract void Add(KeptPeak peak, int max);

    /// <summary>Drops the peaks that are not above a speed.</summary>
    public void DropTo(double threshold)
    {
        while (Count > 0 && this[Count - 1].Speed <= threshold)
            Count--;
    }

    /// <summary>A speed just under the peak of a given rank; NaN if there are fewer peaks.</summary>
    public float Under(int count) => count <= Count ? float.BitDecrement((float)this[count - 1].Speed) : float.NaN;
}

/// <summary>A site's speeds are doubles. A map's are floats, of which it may hold tens of millions.</summary>
internal sealed class PeakList<TSpeed>(int room) : PeakList
    where TSpeed : unmanaged, IFloatingPoint<TSpeed>
{
    // On the ordinary heap, the collector would let garbage grow as large as all these arrays.
    private Entry[] entries = GC.AllocateArray<Entry>(room, pinned: true);

    public override ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(entries.AsSpan(0, Count));

    public override KeptPeak this[int rank] => entries[rank].Peak;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(KeptPeak peak, int max)
    {
        var entry = new Entry(TSpeed.CreateTruncating(peak.Speed), peak.Storm);
        int rank = ~entries.AsSpan(0, Count).BinarySearch(entry);
        if (rank >= max)
            return;
        Count = Math.Min(Count + 1, max);
        if (Count > entries.Length)
            Array.Resize(ref entries, 2 * entries.Length);
        Array.Copy(entries, rank, entries, rank + 1, Count - 1 - rank);
        entries[rank] = entry;
    }

    [StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
    private readonly record struct Entry(TSpeed Speed, int Storm) : IComparable<Entry>
    {
        public KeptPeak Peak => new(double.CreateTruncating(Speed), Storm);

        public int CompareTo(Entry other) => Peak.CompareTo(other.Peak);
    }
}
