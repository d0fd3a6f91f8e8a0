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
    public void Search(IEnumerable<Sheet> sheets)
    {
        bool[] needed = new bool[timeline.Times.Length];
        List<Sheet> threatened = [];
        foreach (var sheet in sheets)
        {
            var floors = new MapFloors(sheet.Floors, options);
            IsInRange = IsInRange || floors.IsReached(timeline);
            if (floors.MarkNeeded(timeline, needed))
                threatened.Add(sheet);
        }

        if (threatened.Count == 0)
            return;
        var winds = new StormWinds(timeline, timeline.Sweep(needed, sweeper, MixingLength.Sea));
        var samples = winds.Samples();
        foreach (var sheet in threatened)
        {
            if (sheet.IsSite)
                SearchSite(sheet, winds, samples);
            else
                Paint(sheet, samples);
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
    private void Paint(Sheet sheet, Moment[] samples)
    {
        float[] floors = sheet.Floors.Values;
        float[] speeds = ArrayPool<float>.Shared.Rent(floors.Length);
        floors.CopyTo(speeds, 0);
        MapPainter.Raise(sheet.Floors.WithValues(sheet.Floors.HeightCount, speeds), samples, options, cancellation);
        for (int cell = 0; cell < floors.Length; cell++)
        {
            if (!float.IsNaN(speeds[cell]) && !(speeds[cell] <= floors[cell]))
                Found.Add(new(sheet, cell, speeds[cell]));
        }

        ArrayPool<float>.Shared.Return(speeds);
    }
}
