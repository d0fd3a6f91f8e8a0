using Hbl.Common;

namespace Hbl.Storms.Catalogs;

/// <summary>
/// Takes storms into a result that keeps only the greatest winds. The strongest near the places go first, since the result then
/// spares most of the others their vortices.
/// </summary>
internal sealed class StrongestFirst
{
    /// <summary>
    /// The number of storms sorted at the start, which is all of a basin's archive. A longer record's others come as they are
    /// read: sorting them would spare few vortices, and holding them would keep the garbage collector busy.
    /// </summary>
    private const int SortedStorms = 2000;

    /// <summary>A storm that needs vortices takes as long as dozens that need none, and must not hold those up.</summary>
    private const int StormsInFlightPerThread = 40;

    /// <summary>A fix is near the places within this many degrees of their bounding box.</summary>
    private const double Margin = 1;

    private readonly double south;
    private readonly double north;
    private readonly double middle;
    private readonly double halfWidth;

    public StrongestFirst(IEnumerable<double> latitudes, IReadOnlyList<double> longitudes)
    {
        south = latitudes.Min() - Margin;
        north = latitudes.Max() + Margin;
        double[] offsets = [.. longitudes.Select(longitude => Meridians.Wrap(longitude - longitudes[0]))];
        middle = longitudes[0] + (offsets.Min() + offsets.Max()) / 2;
        halfWidth = (offsets.Max() - offsets.Min()) / 2 + Margin;
    }

    public void Run(
        IEnumerable<CatalogStorm> storms,
        Func<CatalogStorm, CancellationToken, StormResult> solve,
        CatalogPass? pass,
        int threads,
        CancellationToken cancellation
    )
    {
        var taken = Ordered(storms.Where(storm => pass?.Takes?.Invoke(storm.Number) ?? true));
        (CatalogStorm, StormResult) Solve(CatalogStorm storm, CancellationToken token) => (storm, solve(storm, token));
        var inFlight = new InFlight(StormsInFlightPerThread * threads);
        foreach (var (storm, result) in OrderedPipeline.Map(taken, Solve, threads, inFlight, cancellation))
            pass?.Solved?.Invoke(storm, result);
    }

    private IEnumerable<CatalogStorm> Ordered(IEnumerable<CatalogStorm> storms)
    {
        using var reader = storms.GetEnumerator();
        PriorityQueue<CatalogStorm, (double, int)> first = new();
        while (first.Count < SortedStorms && reader.MoveNext())
            first.Enqueue(reader.Current, (-MaxWindNearby(reader.Current.Track), reader.Current.Number));
        while (first.TryDequeue(out var storm, out _))
            yield return storm;
        while (reader.MoveNext())
            yield return reader.Current;
    }

    private double MaxWindNearby(Track track) => track.Fixes.Where(IsNear).Max(fix => fix.MaxWind) ?? 0;

    private bool IsNear(TrackFix fix) =>
        fix.Latitude > south && fix.Latitude < north && Math.Abs(Meridians.Wrap(fix.Longitude - middle)) < halfWidth;
}
