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
        for (long site = 0, count = 0; site < near.Length; site++)
        {
            near[site] = [];
            for (int time = 0; time < times.Length; time++)
            {
                if (places[site].From(centres[time]).Radius <= options.Range)
                    near[site].Add(time);
            }

            if ((count += (long)near[site].Count * options.Heights.Count) > StormOptions.MostWinds)
            {
                throw new OverflowException(
                    Invariant(
                        $"its series would have over {StormOptions.MostWinds} rows, which is the limit for one storm; use a longer --step, fewer sites, or --peaks"
                    )
                );
            }
        }

        void Mark(int site, bool[] needed)
        {
            foreach (int time in near[site])
            {
                var (node, share) = FilledTrack.Locate(timeline.Times, times[time]);
                needed[node] = needed[share > 0 ? node + 1 : node] = true;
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
            ? Invariant(
                $"it comes no nearer than {radius / 1000:F0} km to {sites[site]}, and the range is {options.Range / 1000:F0} km; check the signs of the position, or raise --range"
            )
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
        );
    }

    /// <summary>Climbs to the whole minute from each sample that is nearly the greatest, since a site may see two eyewalls.</summary>
    private SiteWind Peak(int site, StormWinds winds, Moment[] samples, Probe probe)
    {
        double Speed(Moment? moment, bool always) =>
            moment is not null
            && places[site].From(moment.Centre) is var where
            && where.Radius <= options.Range
            && (always || where.Radius < moment.Reach)
                ? probe.Speed(moment, where)
                : -1;

        List<(Moment Moment, double Speed)> seen = [];
        double greatest = -1;
        foreach (var sample in samples)
        {
            if (Speed(sample, always: false) is >= 0 and var speed)
                seen.Add((sample, speed));
            greatest = Math.Max(greatest, seen.Count > 0 ? seen[^1].Speed : -1);
        }

        (Moment? Moment, double Speed) best = (null, -1);
        for (int index = 0; index < seen.Count; index++)
        {
            var top = seen[index];
            if (
                top.Speed < 0.99 * greatest
                || (index > 0 && seen[index - 1].Speed >= top.Speed)
                || (index + 1 < seen.Count && seen[index + 1].Speed > top.Speed)
            )
            {
                continue;
            }

            for (int minutes = 32; minutes >= 0; minutes = minutes > 0 ? minutes / 2 : -1)
            {
                double minute = Math.Round(top.Moment.Time / 60);
                foreach (double time in (ReadOnlySpan<double>)[60 * (minute - minutes), 60 * (minute + minutes)])
                {
                    var moment = time >= timeline.Times[0] && time <= timeline.Times[^1] ? winds.At(time) : null;
                    if (Speed(moment, always: true) is var speed && speed > top.Speed)
                        top = (moment!, speed);
                }
            }

            best = top.Speed > best.Speed ? top : best;
        }

        return best.Moment is null
            ? new(sites[site], null, probe.Height, double.NaN, double.NaN, double.NaN, WindFlags.OutOfRange)
            : Wind(site, best.Moment, probe);
    }
}
