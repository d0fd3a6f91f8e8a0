using Hbl.Common;

namespace Hbl.Storms.Catalogs;

/// <summary>
/// Takes storms into a result that keeps only the greatest winds. The strongest near the places go first, since the result then
/// spares most of the others their vortices.
/// </summary>
internal sealed class StrongestFirst
{
    /// <summary>So many storms are held and sorted at a time.</summary>
    private const int BatchSize = 700;

    /// <summary>A fix is near the places within so many degrees of the box around them.</summary>
    private const double Margin = 1;

    private readonly double south;
    private readonly double north;
    private readonly double middle;
    private readonly double halfWidth;

    public StrongestFirst(IEnumerable<double> latitudes, IReadOnlyList<double> longitudes)
    {
        south = latitudes.Min() - Margin;
        north = latitudes.Max() + Margin;
        double[] offsets = [.. longitudes.Select(longitude => Math.IEEERemainder(longitude - longitudes[0], 360))];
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
        var batches = storms.Where(storm => pass?.Takes?.Invoke(storm.Number) ?? true).Chunk(BatchSize);

        // This first pipeline reads the next batch while the second solves the last.
        var sorted = OrderedPipeline.Map(batches, (batch, _) => Sort(batch), threads: 1, rowsEach: int.MaxValue, cancellation);
        (CatalogStorm, StormResult) Solve(CatalogStorm storm, CancellationToken token) => (storm, solve(storm, token));
        foreach (var (storm, result) in OrderedPipeline.Map(sorted.SelectMany(batch => batch), Solve, threads, 1, cancellation))
            pass?.Solved?.Invoke(storm, result);
    }

    private CatalogStorm[] Sort(CatalogStorm[] batch) =>
        [.. batch.OrderByDescending(storm => storm.Track.Fixes.Where(IsNear).Max(fix => fix.MaxWind) ?? 0)];

    private bool IsNear(TrackFix fix) =>
        fix.Latitude > south && fix.Latitude < north && Math.Abs(Math.IEEERemainder(fix.Longitude - middle, 360)) < halfWidth;
}
