using System.Runtime.CompilerServices;

namespace Hbl.Storms.Hazards;

/// <summary>
/// The pooled peaks of one place and height, from the strongest down. The wind of a period T in a record of N years is that at
/// which their weights add up to N/T storms. No distribution is fitted.
/// </summary>
internal sealed class Ranking
{
    private const int FewStorms = 5;

    /// <summary>The fraction of the bootstrap samples beyond each end of the interval.</summary>
    private const double Tail = 0.05;

    /// <summary>
    /// A bootstrap sample has no storm stronger than the record's own, so its interval is too narrow. This factor was chosen on
    /// synthetic records of 125 years, and not on observations.
    /// </summary>
    private const double IntervalWidening = 1.25;

    private readonly ArraySegment<PooledPeak> peaks;

    /// <summary>For each peak, the weight of all those down to it.</summary>
    private readonly double[] totals;

    private readonly int years;

    /// <summary>The weight of one storm that reaches every point of the pool.</summary>
    private readonly double wholeStorm;

    /// <summary>Whether the record has weaker peaks than these.</summary>
    private readonly bool isCut;

    /// <param name="store">Holds the peaks.</param>
    /// <param name="place">One of its places.</param>
    /// <param name="height">One of its heights.</param>
    /// <param name="storms">Gives each storm's year.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ranking(PeakStore store, int place, int height, StormYears storms)
    {
        var pool = store.PoolOf(place);
        years = storms.Years;
        wholeStorm = pool.Sum(member => (double)member.Weight);
        List<(PeakList, float)> reached = new(pool.Count);
        foreach (var member in pool)
        {
            if (store.PeaksAt(store.CellOf(height, member.Point)) is { Count: > 0 } own)
                reached.Add((own, member.Weight));
        }

        // What a store holds below its depth depends on the order in which the storms came, so that is left unread.
        var all = PooledPeak.InOrder(reached, storms);
        totals = new double[all.Length];
        double total = 0;
        int count = 0;
        while (!isCut && count < all.Length)
        {
            total += all[count].Weight;
            totals[count] = total;
            isCut = total > (store.Depth - 0.5) * wholeStorm;
            count++;
        }

        peaks = new(all, 0, count);
    }

    public ReturnWind[] Winds(IReadOnlyList<double> periods, BootstrapSamples samples)
    {
        int beyond = (int)(Tail * BootstrapSamples.Count);
        var upper = new BootstrapQuantile(peaks, samples, quantileRank: beyond + 1);
        var lower = new BootstrapQuantile(peaks, samples, quantileRank: BootstrapSamples.Count - beyond);
        var winds = new ReturnWind[periods.Count];
        foreach (int index in Enumerable.Range(0, periods.Count).OrderByDescending(index => periods[index]))
            winds[index] = Wind(periods[index], upper, lower);
        return winds;
    }

    private ReturnWind Wind(double period, BootstrapQuantile upper, BootstrapQuantile lower)
    {
        double wanted = years / period * wholeStorm;
        var flags = period > years ? HazardFlags.BeyondRecord : HazardFlags.None;
        if (wanted < 1 || peaks.Count == 0 || wanted > totals[peaks.Count - 1])
            return new(period, double.NaN, double.NaN, double.NaN, 0, flags | HazardFlags.FewStorms);

        double speed = SpeedAt(wanted);
        double range = SpeedOf(upper.Reaching((float)wanted)) - SpeedOf(lower.Reaching((float)wanted));
        double margin = IntervalWidening * range / 2;
        int storms = StormsReaching(speed);
        if (storms < FewStorms)
            flags |= HazardFlags.FewStorms;
        return new(period, speed, Math.Max(0, speed - margin), speed + margin, storms, flags);
    }

    /// <summary>Between two peaks the speed is linear in the logarithm of the total weight.</summary>
    private double SpeedAt(double total)
    {
        int found = totals.AsSpan(0, peaks.Count).BinarySearch(total);
        if (found >= 0)
            return peaks[found].Speed;
        int weaker = ~found;
        int stronger = weaker - 1;
        double fraction = Math.Log(total / totals[stronger]) / Math.Log(totals[weaker] / totals[stronger]);
        return peaks[stronger].Speed + fraction * (peaks[weaker].Speed - peaks[stronger].Speed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StormsReaching(double speed)
    {
        HashSet<int> storms = [];
        for (int rank = 0; rank < peaks.Count && peaks[rank].Speed >= speed; rank++)
            storms.Add(peaks[rank].Storm);
        return storms.Count;
    }

    /// <summary>A bootstrap sample that uses up all the record's storms has no wind of that period.</summary>
    private double SpeedOf(int rank) => rank < peaks.Count || isCut ? peaks[Math.Min(rank, peaks.Count - 1)].Speed : 0;
}
