using System.Buffers;
using Hbl.Model;
using Hbl.Storms.Fields;
using Hbl.Storms.Motion;
using Hbl.Storms.Products;

namespace Hbl.Storms.Hazards;

/// <summary>Finds those of one storm's peaks that pass the floors of some sheets. Most storms need no vortex for that.</summary>
internal sealed class StormPeaks(Timeline timeline, Sweeper sweeper, StormOptions options, CancellationToken cancellation)
{
    public List<FoundPeak> Found { get; } = [];

    /// <summary>Whether the storm came within range of a sheet.</summary>
    public bool IsInRange { get; private set; }

    /// <summary>Every surface's wind comes from the sea's, so the vortices are solved once for all the sheets.</summary>
    public void Search(IEnumerable<SheetGroup> groups)
    {
        bool[] needed = new bool[timeline.Times.Length];
        List<(SheetGroup Group, PeakMap Floors)> threatened = [];
        foreach (var group in groups)
        {
            var floors = group.Floors();
            var screen = new MapFloors(floors, options);
            IsInRange = IsInRange || screen.IsReached(timeline);
            if (screen.MarkNeeded(timeline, needed))
                threatened.Add((group, floors));
        }

        if (threatened.Count == 0)
            return;
        var winds = new StormWinds(timeline, timeline.Sweep(needed, sweeper, MixingLength.Sea));
        var samples = winds.Samples();
        foreach (var (group, floors) in threatened)
        {
            if (group.Site is { } site)
                SearchSite(site, winds, samples);
            else
                Paint(group, floors, samples);
        }
    }

    private void SearchSite(Sheet sheet, StormWinds winds, Moment[] samples)
    {
        var place = new Place(sheet.Floors.Latitudes[0], sheet.Floors.Longitudes[0]);
        for (int height = 0; height < options.Heights.Count; height++)
        {
            var probe = new Probe(options, height, sheet.Floors.Surface);
            if (new PeakSearch(winds, place, probe, options.Range).Strongest(samples) is { } moment)
                Found.Add(new(sheet, sheet.CellOf(height, 0), probe.Speed(moment, place.From(moment.Centre))));
        }
    }

    /// <summary>Raises a copy of the floors. They themselves only rise, so whatever is then above them is this storm's.</summary>
    private void Paint(SheetGroup group, PeakMap floors, Moment[] samples)
    {
        float[] speeds = ArrayPool<float>.Shared.Rent(floors.Values.Length);
        floors.Values.CopyTo(speeds, 0);
        MapPainter.Raise(floors.WithValues(floors.HeightCount, speeds), samples, options, cancellation);
        group.Collect(floors.Values, speeds, Found);
        ArrayPool<float>.Shared.Return(speeds);
    }
}
