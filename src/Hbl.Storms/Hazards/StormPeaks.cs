using System.Buffers;
using Hbl.Model;
using Hbl.Storms.Fields;
using Hbl.Storms.Motion;
using Hbl.Storms.Products;

namespace Hbl.Storms.Hazards;

/// <summary>
/// Finds those of one storm's peaks that pass the thresholds of some stores. Most storms need no vortex for that.
/// </summary>
internal sealed class StormPeaks(
    Timeline timeline,
    QuadrantSolver quadrantSolver,
    StormOptions options,
    CancellationToken cancellation
)
{
    public List<FoundPeak> Found { get; } = [];

    /// <summary>Whether the storm came within range of a store.</summary>
    public bool IsInRange { get; private set; }

    /// <summary>Every surface's wind comes from the sea's, so the vortices are solved once for all the stores.</summary>
    public void Search(IEnumerable<PeakStoreGroup> groups)
    {
        bool[] needed = new bool[timeline.Times.Length];
        List<(PeakStoreGroup Group, PeakMap Thresholds)> threatened = [];
        foreach (var group in groups)
        {
            var thresholds = group.Thresholds();
            var screen = new StormScreen(thresholds, options);
            IsInRange = IsInRange || screen.IsReached(timeline);
            if (screen.MarkNeeded(timeline, needed))
                threatened.Add((group, thresholds));
        }

        if (threatened.Count == 0)
            return;
        var winds = new StormWinds(timeline, timeline.Solve(needed, quadrantSolver, MixingLength.Sea));
        var samples = winds.Samples();
        foreach (var (group, thresholds) in threatened)
        {
            if (group.Site is { } site)
                SearchSite(site, winds, samples);
            else
                Paint(group, thresholds, samples);
        }
    }

    private void SearchSite(PeakStore store, StormWinds winds, WindField[] samples)
    {
        var place = new GeoPoint(store.Thresholds.Latitudes[0], store.Thresholds.Longitudes[0]);
        for (int height = 0; height < options.Heights.Count; height++)
        {
            var sampler = new HeightSampler(options, height, store.Thresholds.Surface);
            if (new PeakSearch(winds, place, sampler, options.Range).Strongest(samples) is { } windField)
                Found.Add(new(store, store.CellOf(height, 0), sampler.Speed(windField, place.From(windField.Centre))));
        }
    }

    /// <summary>
    /// Raises a copy of the thresholds. They themselves only rise, so whatever is then above them is this storm's.
    /// </summary>
    private void Paint(PeakStoreGroup group, PeakMap thresholds, WindField[] samples)
    {
        float[] speeds = ArrayPool<float>.Shared.Rent(thresholds.Values.Length);
        thresholds.Values.CopyTo(speeds, 0);
        MapPainter.Raise(thresholds.WithValues(thresholds.HeightCount, speeds), samples, options, cancellation);
        group.Collect(thresholds.Values, speeds, Found);
        ArrayPool<float>.Shared.Return(speeds);
    }
}
