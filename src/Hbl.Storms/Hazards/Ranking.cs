using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hbl.Storms.Hazards;

/// <summary>
/// The pooled peaks of one place and height, from the strongest down. The wind of a period T in a record of N years is that at
/// which their weights add up to N/T storms. No distribution is fitted.
/// </summary>
internal sealed class Ranking
{
    private const int FewStorms = 5;

    /// <summary>The share of the draws that lies beyond each end of their range.</summary>
    private const double Tail = 0.05;

    /// <summary>
    /// A resampled record has no storm stronger than the record's own, so its range is too narrow. This factor was chosen on
    /// made-up records of 125 years, and not on observations.
    /// </summary>
    private const double Widening = 1.25;

    private readonly List<RankedPeak> peaks;
    private readonly int years;

    /// <summary>The weight of one storm that reaches every point of the pool.</summary>
    private readonly double wholeStorm;

    /// <summary>Whether the record has weaker peaks than these.</summary>
    private readonly bool isCut;

    /// <param name="sheet">Holds the peaks.</param>
    /// <param name="place">One of its places.</param>
    /// <param name="height">One of its heights.</param>
    /// <param name="storms">Gives each storm's year.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ranking(Sheet sheet, int place, int height, StormYears storms)
    {
        var pool = sheet.PoolOf(place);
        years = storms.Years;
        wholeStorm = pool.Sum(member => (double)member.Weight);
        peaks = new(sheet.Depth * pool.Count);
        var heads = new PriorityQueue<int, Head>(pool.Count);
        void Offer(int member, int rank)
        {
            var own = sheet.PeaksAt(sheet.CellOf(height, pool[member].Point));
            if (rank < own?.Count)
                heads.Enqueue(rank, new(own[rank], member));
        }

        for (int member = 0; member < pool.Count; member++)
            Offer(member, 0);

        // What a sheet holds below its depth depends on the order in which the storms came, so that is left unread.
        double total = 0;
        while (!isCut && heads.TryDequeue(out int rank, out var head))
        {
            float weight = pool[head.Member].Weight;
            total += weight;
            peaks.Add(new(head.Peak.Speed, total, weight, head.Peak.Storm, storms.YearOf(head.Peak.Storm)));
            isCut = total > (sheet.Depth - 0.5) * wholeStorm;
            Offer(head.Member, rank + 1);
        }
    }

    public ReturnWind Wind(double period, YearDraws draws)
    {
        double wanted = years / period * wholeStorm;
        var flags = period > years ? HazardFlags.BeyondRecord : HazardFlags.None;
        if (wanted < 1 || peaks.Count == 0 || wanted > peaks[^1].Total)
            return new(period, double.NaN, double.NaN, double.NaN, 0, flags | HazardFlags.FewStorms);

        double speed = SpeedAt(wanted);
        double margin = Widening * ResampledRange((float)wanted, draws) / 2;
        int storms = StormsReaching(speed);
        if (storms < FewStorms)
            flags |= HazardFlags.FewStorms;
        return new(period, speed, Math.Max(0, speed - margin), speed + margin, storms, flags);
    }

    /// <summary>Between two peaks the speed is linear in the logarithm of the total weight.</summary>
    private double SpeedAt(double total)
    {
        int rank = peaks.FindIndex(peak => peak.Total >= total);
        var weaker = peaks[rank];
        if (weaker.Total == total)
            return weaker.Speed;
        var stronger = peaks[rank - 1];
        double share = Math.Log(total / stronger.Total) / Math.Log(weaker.Total / stronger.Total);
        return stronger.Speed + share * (weaker.Speed - stronger.Speed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StormsReaching(double speed)
    {
        HashSet<int> storms = [];
        for (int rank = 0; rank < peaks.Count && peaks[rank].Speed >= speed; rank++)
            storms.Add(peaks[rank].Storm);
        return storms.Count;
    }

    private double ResampledRange(float wanted, YearDraws draws)
    {
        Span<int> ranks = stackalloc int[YearDraws.Count];
        foreach (var (index, block) in draws.Blocks.Index())
            RanksReaching(wanted, block).CopyTo(ranks[(index * Vector<int>.Count)..]);
        ranks.Sort();
        int beyond = (int)(Tail * YearDraws.Count);
        return SpeedOf(ranks[beyond]) - SpeedOf(ranks[^(beyond + 1)]);
    }

    /// <summary>A draw that uses up all the record's storms has no wind of that period.</summary>
    private double SpeedOf(int rank) => rank < peaks.Count || isCut ? peaks[Math.Min(rank, peaks.Count - 1)].Speed : 0;

    /// <summary>For a vector of draws, the first rank at which each has the wanted weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<int> RanksReaching(float wanted, float[] block)
    {
        var picks = MemoryMarshal.Cast<float, Vector<float>>(block);
        var totals = Vector<float>.Zero;
        var ranks = Vector<int>.Zero;
        foreach (ref readonly var peak in CollectionsMarshal.AsSpan(peaks))
        {
            totals += peak.Weight * picks[peak.Year];
            var isShort = Vector.LessThan(totals, new(wanted));
            if (isShort == Vector<int>.Zero)
                break;
            ranks += isShort & Vector<int>.One;
        }

        return ranks;
    }

    /// <summary>A peak, with the weight of all those down to it.</summary>
    private readonly record struct RankedPeak(double Speed, double Total, float Weight, int Storm, int Year);

    /// <summary>The strongest peak of a pool's member that has not been ranked yet.</summary>
    private readonly record struct Head(KeptPeak Peak, int Member) : IComparable<Head>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CompareTo(Head other) => Peak.CompareTo(other.Peak) is not 0 and var order ? order : Member - other.Member;
    }
}
