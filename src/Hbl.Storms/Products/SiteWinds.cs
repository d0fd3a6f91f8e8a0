using Hbl.Model;
using Hbl.Storms.Fields;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Products;

/// <summary>
/// The series or the peaks of one storm at some sites. Every speed comes from the vortices over the sea. A site on land takes its
/// direction from vortices over its own surface.
/// </summary>
internal sealed class SiteWinds(Timeline timeline, QuadrantSolver quadrantSolver, StormOptions options, IReadOnlyList<Site> sites)
{
    private readonly GeoPoint[] places = [.. sites.Select(site => new GeoPoint(site.Latitude, site.Longitude))];

    /// <summary>The sites' indices, by roughness length.</summary>
    private IEnumerable<int[]> SurfaceGroups =>
        Enumerable.Range(0, sites.Count).GroupBy(site => sites[site].Surface.Roughness ?? 0).Select(group => group.ToArray());

    /// <exception cref="OverflowException">There would be more than <see cref="StormOptions.MostWinds"/>.</exception>
    public List<SiteWind> Series(double step)
    {
        double[] times = [.. timeline.Multiples(step)];
        var inRange = StepsInRange(times);
        IEnumerable<double> TimesAt(IEnumerable<int> group) => group.SelectMany(site => inRange[site]).Select(at => times[at]);

        var sea = SolveAt(TimesAt(Enumerable.Range(0, sites.Count)), MixingLength.Sea);
        var overSea = Array.ConvertAll(times, time => sea.At(time));
        var winds = new SiteWind[sites.Count][];
        foreach (int[] group in SurfaceGroups)
        {
            var surface = sites[group[0]].Surface;
            var samplers = HeightSamplers(surface);
            var overSurface = overSea;
            if (surface.Roughness is not null)
            {
                var land = SolveAt(TimesAt(group), surface);
                overSurface = Array.ConvertAll(times, time => land.At(time));
            }

            foreach (int site in group)
            {
                winds[site] =
                [
                    .. from at in inRange[site]
                    from sampler in samplers
                    select Wind(site, sampler, overSea[at]!, overSurface[at]!),
                ];
            }
        }

        return Concatenate(winds);
    }

    public List<SiteWind> Peaks()
    {
        bool[] needed = new bool[timeline.Times.Length];
        foreach (var place in places)
            timeline.MarkNear(place, options.Range, needed);
        var sea = new StormWinds(timeline, timeline.Solve(needed, quadrantSolver, MixingLength.Sea));
        var samples = sea.Samples();

        var winds = new SiteWind[sites.Count][];
        foreach (int[] group in SurfaceGroups)
        {
            var surface = sites[group[0]].Surface;
            var samplers = HeightSamplers(surface);
            WindField?[] PeaksAt(int site) =>
                Array.ConvertAll(samplers, sampler =>
                    new PeakSearch(sea, places[site], sampler, options.Range).Strongest(samples)
                );

            var peaks = Array.ConvertAll(group, PeaksAt);
            var peakTimes = peaks.SelectMany(ofSite => ofSite).OfType<WindField>().Select(peak => peak.Time);
            var land = surface.Roughness is null ? null : SolveAt(peakTimes, surface);
            foreach (var (site, ofSite) in group.Zip(peaks))
                winds[site] = [.. samplers.Zip(ofSite, (sampler, peak) => Peak(site, sampler, peak, land))];
        }

        return Concatenate(winds);
    }

    /// <summary>Why there is no wind at any site.</summary>
    public string WhyNone()
    {
        var (radius, site) = places
            .Index()
            .Min(pair => (timeline.Centres.Min(centre => pair.Item.From(centre).Radius), pair.Index));
        return radius > options.Range
            ? Invariant($"it comes no nearer than {radius / 1000:F0} km to {sites[site]}, ")
                + Invariant($"and the range is {options.Range / 1000:F0} km; check the signs of the position, or raise --range")
            : "no multiple of the step falls in the time that it is within range; use a shorter --step, or --peaks";
    }

    private static List<SiteWind> Concatenate(SiteWind[][] bySite)
    {
        List<SiteWind> all = new(bySite.Sum(winds => winds.Length));
        foreach (var winds in bySite)
            all.AddRange(winds.AsSpan());
        return all;
    }

    /// <summary>For each site, the indices of the times at which the centre is within range.</summary>
    private List<int>[] StepsInRange(double[] times)
    {
        var centres = Array.ConvertAll(times, timeline.Centre);
        var inRange = new List<int>[sites.Count];
        long count = 0;
        for (int site = 0; site < inRange.Length; site++)
        {
            inRange[site] = [];
            for (int at = 0; at < times.Length; at++)
            {
                if (places[site].From(centres[at]).Radius <= options.Range)
                    inRange[site].Add(at);
            }

            count += (long)inRange[site].Count * options.Heights.Count;
            if (count > StormOptions.MostWinds)
            {
                throw new OverflowException(
                    Invariant($"its series would have over {StormOptions.MostWinds} rows, which is the limit for one storm; ")
                        + "use a longer --step, fewer sites, or --peaks"
                );
            }
        }

        return inRange;
    }

    private StormWinds SolveAt(IEnumerable<double> times, MixingLength surface)
    {
        bool[] needed = new bool[timeline.Times.Length];
        foreach (double time in times)
            timeline.MarkTime(time, needed);
        return new(timeline, timeline.Solve(needed, quadrantSolver, surface));
    }

    private HeightSampler[] HeightSamplers(MixingLength surface) =>
        [.. options.Heights.Select((_, index) => new HeightSampler(options, index, surface))];

    private SiteWind Peak(int site, HeightSampler sampler, WindField? peak, StormWinds? land) =>
        peak is null
            ? new(sites[site], null, sampler.Height, double.NaN, double.NaN, double.NaN, WindFlags.OutOfRange)
            : Wind(site, sampler, peak, land?.At(peak.Time) ?? peak);

    private SiteWind Wind(int site, HeightSampler sampler, WindField overSea, WindField overSurface)
    {
        var where = places[site].From(overSea.Centre);
        double speed = sampler.Speed(overSea, where);
        var (east, north) = sampler.Heading(overSurface, where);
        var time = DateTime.UnixEpoch.AddSeconds(overSea.Time);
        return new(sites[site], time, sampler.Height, speed * east, speed * north, where.Radius, overSea.FlagsAt(where.Radius))
        {
            TurbulenceIntensity = options.Turbulence ? sampler.Intensity(overSea, where) : double.NaN,
        };
    }
}
