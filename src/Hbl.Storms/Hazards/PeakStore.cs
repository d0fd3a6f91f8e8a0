namespace Hbl.Storms.Hazards;

/// <summary>A point of a store, and how much its peaks count at a place: at most 1.</summary>
internal readonly record struct PoolMember(int Point, float Weight);

/// <summary>A peak, with its height and point as an index into its store's <see cref="PeakStore.Thresholds"/>.</summary>
internal readonly record struct FoundPeak(PeakStore PeakStore, int Cell, double Speed);

/// <summary>
/// A grid of points over one surface, each with its greatest peaks so far. It serves some places, each from a pool of its points.
/// </summary>
/// <param name="thresholds">The grid, blank.</param>
/// <param name="depth">A place needs the peaks down to this rank.</param>
internal abstract class PeakStore(PeakMap thresholds, int depth)
{
    private readonly PeakList?[] lists = new PeakList?[thresholds.Values.Length];

    /// <summary>The speed that a peak must pass to count anywhere. It only rises, and is NaN while any peak may count.</summary>
    public PeakMap Thresholds => thresholds;

    /// <summary>Whether it is one site, whose peaks are found to the minute.</summary>
    public bool IsSite { get; init; }

    public int Depth => depth;

    protected int Points => lists.Length / thresholds.HeightCount;

    public abstract List<PoolMember> PoolOf(int place);

    /// <summary>Null if no storm has counted there.</summary>
    public PeakList? PeaksAt(int cell) => lists[cell];

    public int CellOf(int height, int point) => height * Points + point;

    public void Add(int cell, KeptPeak peak)
    {
        if (!(peak.Speed <= thresholds.Values[cell]))
            Keep(cell, lists[cell] ??= IsSite ? new PeakList<double>(depth) : new PeakList<float>(depth), peak);
    }

    /// <summary>Raises the thresholds after a storm, if that is due.</summary>
    public virtual void Settle() { }

    protected abstract void Keep(int cell, PeakList list, KeptPeak peak);
}

/// <summary>A store without pooling: each place is one of its points.</summary>
internal sealed class PlainPeakStore(PeakMap thresholds, int depth) : PeakStore(thresholds, depth)
{
    public override List<PoolMember> PoolOf(int place) => [new(place, 1)];

    protected override void Keep(int cell, PeakList list, KeptPeak peak)
    {
        list.Add(peak, Depth);
        Thresholds.Values[cell] = list.Under(Depth);
    }
}
