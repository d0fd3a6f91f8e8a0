using System.Runtime.CompilerServices;

namespace Hbl.Storms.Hazards;

/// <summary>A peak at one of a pool's members, with that member's weight and the storm's year.</summary>
internal readonly record struct PooledPeak(double Speed, int Storm, int Member, float Weight, int Year) : IComparable<PooledPeak>
{
    private const int PeaksInBand = 4;

    /// <summary>
    /// All the peaks of a pool, from the strongest down. They are dealt into narrow bands of speed, and only each band is sorted,
    /// since a map sorts thousands of peaks at every point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PooledPeak[] InOrder(List<(PeakList Peaks, float Weight)> pool, StormYears storms)
    {
        if (pool.Count == 0)
            return [];
        var peaks = new PooledPeak[pool.Sum(member => member.Peaks.Count)];
        double strongest = pool.Max(member => member.Peaks[0].Speed);
        double weakest = pool.Min(member => member.Peaks[member.Peaks.Count - 1].Speed);
        int lastBand = peaks.Length / PeaksInBand;
        double bandsPerSpeed = strongest > weakest ? lastBand / (strongest - weakest) : 0;
        int BandOf(KeptPeak peak) => (int)((strongest - peak.Speed) * bandsPerSpeed);

        // Each band starts where those before it end.
        int[] next = new int[lastBand + 2];
        foreach (var (own, _) in pool)
        {
            for (int rank = 0; rank < own.Count; rank++)
                next[BandOf(own[rank]) + 1]++;
        }

        for (int band = 1; band < next.Length; band++)
            next[band] += next[band - 1];

        for (int member = 0; member < pool.Count; member++)
        {
            var (own, weight) = pool[member];
            for (int rank = 0; rank < own.Count; rank++)
            {
                var peak = own[rank];
                int band = BandOf(peak);
                peaks[next[band]] = new(peak.Speed, peak.Storm, member, weight, storms.YearOf(peak.Storm));
                next[band]++;
            }
        }

        int start = 0;
        foreach (int end in next)
        {
            peaks.AsSpan(start..end).Sort();
            start = end;
        }

        return peaks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(PooledPeak other)
    {
        int order = new KeptPeak(Speed, Storm).CompareTo(new(other.Speed, other.Storm));
        return order != 0 ? order : Member - other.Member;
    }
}
