using System.Runtime.CompilerServices;

namespace Hbl.Storms.Hazards;

/// <summary>A window on the <see cref="Lattice"/> that holds the pools of some places.</summary>
internal sealed class PooledPeakStore : PeakStore
{
    /// <summary>The thresholds are raised whenever the peaks have grown in number by this factor.</summary>
    private const double Growth = 1.2;

    private readonly Lattice lattice;
    private readonly IReadOnlyList<Position> places;
    private long held;
    private long due;

    public PooledPeakStore(Lattice lattice, LatticeWindow window, IReadOnlyList<Position> places, PeakMap thresholds, int depth)
        : base(thresholds, depth)
    {
        this.lattice = lattice;
        Window = window;
        this.places = places;
        RaiseThresholds();
    }

    public LatticeWindow Window { get; }

    public override List<PoolMember> PoolOf(int place) => lattice.Pool(places[place], Window);

    public override void Settle()
    {
        if (held > due)
            RaiseThresholds();
    }

    /// <summary>The windiest point of a pool has more than its fraction of the peaks, so its list has no fixed length.</summary>
    protected override void Keep(int cell, PeakList list, KeptPeak peak)
    {
        list.Add(peak, max: int.MaxValue);
        held++;
    }

    /// <summary>
    /// If every point of a pool has enough peaks above a speed, none under it can count there. A point's threshold is the minimum
    /// of that speed over the pools that it is in; so a point that is in none is never computed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RaiseThresholds()
    {
        float[] own = [.. Thresholds.Values.Select((_, cell) => PeaksAt(cell)?.Under(Depth) ?? float.NaN)];
        float[] thresholds = new float[own.Length];
        Array.Fill(thresholds, float.MaxValue);
        for (int place = 0; place < places.Count; place++)
        {
            var pool = PoolOf(place);
            for (int height = 0; height < Thresholds.HeightCount; height++)
                Lower(thresholds.AsSpan(CellOf(height, 0), Points), own.AsSpan(CellOf(height, 0), Points), pool);
        }

        held = 0;
        for (int cell = 0; cell < thresholds.Length; cell++)
        {
            Thresholds.Values[cell] = thresholds[cell];
            PeaksAt(cell)?.DropTo(thresholds[cell]);
            held += PeaksAt(cell)?.Count ?? 0;
        }

        // No threshold can be set before most points have enough peaks.
        due = (long)(Growth * Math.Max(held, thresholds.Count(threshold => threshold != float.MaxValue) * (double)Depth / 2));
    }

    /// <summary>Lowers a pool's thresholds to the minimum of its points' own. NaN is the lowest of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Lower(Span<float> thresholds, ReadOnlySpan<float> own, List<PoolMember> pool)
    {
        float min = float.MaxValue;
        foreach (var member in pool)
            min = Math.Min(min, own[member.Point]);
        foreach (var member in pool)
            thresholds[member.Point] = Math.Min(thresholds[member.Point], min);
    }
}
