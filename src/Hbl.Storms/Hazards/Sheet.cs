namespace Hbl.Storms.Hazards;

/// <summary>A point of a sheet, and how much its peaks count at a place: at most 1.</summary>
internal readonly record struct Member(int Point, float Weight);

/// <summary>A peak, with its height and point as an index into its store's <see cref="Sheet.Floors"/>.</summary>
internal readonly record struct FoundPeak(Sheet Sheet, int Cell, double Speed);

/// <summary>
/// A grid of points over one surface, each with its greatest peaks so far. It serves some places, each from a pool of its points.
/// </summary>
/// <param name="floors">The grid, blank.</param>
/// <param name="depth">A place needs the peaks down to this rank.</param>
internal abstract class Sheet(PeakMap floors, int depth)
{
    private readonly PeakList?[] lists = new PeakList?[floors.Values.Length];

    /// <summary>The speed that a peak must pass to count anywhere. It only rises, and is NaN while any peak may count.</summary>
    public PeakMap Floors => floors;

    /// <summary>Whether it is one site, whose peaks are found to the minute.</summary>
    public bool IsSite { get; init; }

    public int Depth => depth;

    protected int Points => lists.Length / floors.HeightCount;

    public abstract List<Member> PoolOf(int place);

    /// <summary>Null if no storm has counted there.</summary>
    public PeakList? PeaksAt(int cell) => lists[cell];

    public int CellOf(int height, int point) => height * Points + point;

    public void Add(int cell, KeptPeak peak)
    {
        if (!(peak.Speed <= floors.Values[cell]))
            Keep(cell, lists[cell] ??= IsSite ? new PeakList<double>(depth) : new PeakList<float>(depth), peak);
    }

    /// <summary>Raises the floors after a storm, if that is due.</summary>
    public virtual void Settle() { }

    protected abstract void Keep(int cell, PeakList list, KeptPeak peak);
}

/// <summary>A sheet without pooling: each place is one of its points.</summary>
internal sealed class PlainSheet(PeakMap floors, int depth) : Sheet(floors, depth)
{
    public override List<Member> PoolOf(int place) => [new(place, 1)];

    protected override void Keep(int cell, PeakList list, KeptPeak peak)
    {
        list.Add(peak, Depth);
        Floors.Values[cell] = list.Under(Depth);
    }
}
