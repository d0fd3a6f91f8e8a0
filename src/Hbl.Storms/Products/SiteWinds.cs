using Hbl.Storms.Fields;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Products;

/// <summary>The series or the peaks of one storm at some sites.</summary>
internal sealed class SiteWinds(Timeline timeline, Sweeper sweeper, StormOptions options, IReadOnlyList<Site> sites)
{
    private readonly Place[] places = [.. sites.Select(site => new Place(site.Latitude, site.Longitude))];

    /// <exception cref="OverflowException">There would be more than <see cref="StormOptions.MostWinds"/>.</exception>
    public List<SiteWind> Series(double step)
    {
        double[] times = [.. timeline.Multiples(step)];
        var centres = Array.ConvertAll(times, timeline.Centre);
        var near = new List<int>[sites.Count];
        long count = 0;
        for (int site = 0; site < near.Length; site++)
        {
            near[site] = [];
            for (int time = 0; time < times.Length; time++)
            {
                if (places[site].From(centres[time]).Radius <= options.Range)
                    near[site].Add(time);
            }

            count += (long)near[site].Count * options.Heights.Count;
            if (count > StormOptions.MostWinds)
            {
                throw new OverflowException(
                    "its series would have over "
                        + Invariant($"{StormOptions.MostWinds} rows, ")
                        + "which is the limit for one storm; "
                        + "use a longer --step, fewer sites, or --peaks"
                );
            }
        }

        void Mark(int site, bool[] needed)
        {
            foreach (int time in near[site])
            {
                var (node, share) = FilledTrack.Locate(timeline.Times, times[time]);
                needed[node] = true;
                needed[share > 0 ? node + 1 : node] = true;
            }
        }

        return BySurface(Mark, winds =>
        {
            var moments = Array.ConvertAll(times, time => winds.At(time));
            return (site, probes) => [.. from time in near[site] from probe in probes select Wind(site, moments[time]!, probe)];
        });
    }

    public List<SiteWind> Peaks() =>
        BySurface(
            (site, needed) => timeline.MarkNear(places[site], options.Range, needed),
            winds =>
            {
                var samples = winds.Samples();
                return (site, probes) => Array.ConvertAll(probes, probe => Peak(site, winds, samples, probe));
            }
        );

    /// <summary>Why there is no wind at any site.</summary>
    public string WhyNone()
    {
        var (radius, site) = places
            .Index()
            .Min(pair => (timeline.Centres.Min(centre => pair.Item.From(centre).Radius), pair.Index));
        return radius > options.Range
            ? Invariant($"it comes no nearer than {radius / 1000:F0} km to {sites[site]}, ")
                + "and the range is "
                + Invariant($"{options.Range / 1000:F0} km; ")
                + "check the signs of the position, or raise --range"
            : "no multiple of the step falls in the time that it is within range; use a shorter --step, or --peaks";
    }

    /// <summary>Sweeps once for all the sites that share a surface, and gives the winds in the order of the sites.</summary>
    private List<SiteWind> BySurface(Action<int, bool[]> mark, Func<StormWinds, Func<int, Probe[], SiteWind[]>> prepare)
    {
        var found = new SiteWind[sites.Count][];
        foreach (var group in Enumerable.Range(0, sites.Count).GroupBy(site => sites[site].Surface.Roughness ?? 0))
        {
            var surface = sites[group.First()].Surface;
            bool[] needed = new bool[timeline.Times.Length];
            foreach (int site in group)
                mark(site, needed);
            var windsAt = prepare(new(timeline, timeline.Sweep(needed, sweeper, surface)));
            Probe[] probes = [.. options.Heights.Select((_, index) => new Probe(options, index, surface))];
            foreach (int site in group)
                found[site] = windsAt(site, probes);
        }

        List<SiteWind> all = new(found.Sum(winds => winds.Length));
        Array.ForEach(found, winds => all.AddRange(winds.AsSpan()));
        return all;
    }

    private SiteWind Wind(int site, Moment moment, Probe probe)
    {
        var where = places[site].From(moment.Centre);
        var (east, north) = probe.Wind(moment, where);
        return new(
            sites[site],
            DateTime.UnixEpoch.AddSeconds(moment.Time),
            probe.Height,
            east,
            north,
            where.Radius,
            moment.FlagsAt(where.Radius)
        )
        {
            TurbulenceIntensity = options.Turbulence ? probe.Intensity(moment, where) : double.NaN,
        };
    }

    private SiteWind Peak(int site, StormWinds winds, Moment[] samples, Probe probe)
    {
        if (new PeakSearch(winds, places[site], probe, options.Range).Strongest(samples) is { } moment)
            return Wind(site, moment, probe);
        return new(sites[site], null, probe.Height, double.NaN, double.NaN, double.NaN, WindFlags.OutOfRange);
    }
}
