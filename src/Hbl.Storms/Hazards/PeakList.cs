using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hbl.Storms.Hazards;

/// <summary>A storm's greatest speed at a point. Peaks sort from the strongest down, and equal ones by their storms.</summary>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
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
internal sealed class PeakList(int room)
{
    private KeptPeak[] peaks = new KeptPeak[room];

    public int Count { get; private set; }

    public ReadOnlySpan<KeptPeak> Peaks => peaks.AsSpan(0, Count);

    /// <summary>Adds a peak, and then keeps only the greatest so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(KeptPeak peak, int most)
    {
        int rank = ~Peaks.BinarySearch(peak);
        if (rank >= most)
            return;
        Count = Math.Min(Count + 1, most);
        if (Count > peaks.Length)
            Array.Resize(ref peaks, 2 * peaks.Length);
        Array.Copy(peaks, rank, peaks, rank + 1, Count - 1 - rank);
        peaks[rank] = peak;
    }

    /// <summary>Drops the peaks that are not above a speed.</summary>
    public void DropTo(double floor)
    {
        while (Count > 0 && peaks[Count - 1].Speed <= floor)
            Count--;
    }

    /// <summary>A speed just under that of a rank, counted from 1; NaN if there are too few peaks.</summary>
    public float Under(int rank) => rank <= Count ? float.BitDecrement((float)peaks[rank - 1].Speed) : float.NaN;
}
