using Hbl.Common;
using Hbl.Model;

namespace Hbl.Storms.Hazards;

/// <summary>The stores that serve some sites or a map, and which of them serves each place.</summary>
internal sealed class PeakStoreLayout
{
    /// <summary>Places times heights times periods.</summary>
    private const int MaxWinds = 5_000_000;

    /// <summary>Points times heights times the peaks that each keeps, at 8 or 12 bytes apiece.</summary>
    private const int MaxPeaks = 40_000_000;

    /// <summary>Sites in one square of this many steps of the lattice share a store, and so the work on it.</summary>
    private const int ClusterSteps = 32;

    private readonly HazardOptions options;
    private readonly StormOptions winds;
    private readonly int heights;
    private readonly int depth;

    public PeakStoreLayout(IReadOnlyList<Site> sites, HazardOptions options, StormOptions winds)
        : this(sites.Count, options, winds)
    {
        if (options.Pool > 0)
        {
            AddClusters(sites);
            return;
        }

        CheckRoom(sites.Count);
        foreach (var (index, site) in sites.Index())
        {
            var point = new PeakMap([site.Latitude], [site.Longitude], spacing: 1, heights) { Surface = site.Surface };
            Add(new PlainPeakStore(point, depth) { IsSite = true }, [index]);
            Groups.Add(new(PeakStores[^1]));
        }
    }

    public PeakStoreLayout(PeakMap grid, HazardOptions options, StormOptions winds)
        : this(grid.Latitudes.Count * grid.Longitudes.Count, options, winds)
    {
        int[] all = [.. Enumerable.Range(0, Places.Length)];
        if (options.Pool > 0)
        {
            Position[] points = [.. from north in grid.Latitudes from east in grid.Longitudes select new Position(north, east)];

            // A pool has its own place's surface throughout, so land and sea each have a store.
            var bySurface = all.GroupBy(place => grid.LandSurface is { } land && grid.Land[place] ? land : grid.Surface);
            AddPooled([.. bySurface.Select(same => new Cluster([.. same], [.. same.Select(place => points[place])], same.Key))]);
            return;
        }

        CheckRoom(all.Length);
        Add(new PlainPeakStore(grid.WithValues(heights), depth), all);
        Groups.Add(new(PeakStores[0]));
    }

    private PeakStoreLayout(int places, HazardOptions options, StormOptions winds)
    {
        this.options = options;
        this.winds = winds;
        heights = winds.Heights.Count;
        depth = options.KeptPeaks;
        if ((long)places * heights * options.Periods.Count > MaxWinds)
        {
            throw new ArgumentException(
                Invariant($"there are {places} places, {heights} heights and {options.Periods.Count} periods; ")
                    + Invariant($"the limit is {MaxWinds} winds, so ask for fewer, or widen a map's spacing")
            );
        }

        Places = new (PeakStore, int)[places];
    }

    public List<PeakStore> PeakStores { get; } = [];

    /// <summary>The same stores, as a storm searches them.</summary>
    public List<PeakStoreGroup> Groups { get; } = [];

    /// <summary>Each place's store, and its number among that store's places.</summary>
    public (PeakStore PeakStore, int Place)[] Places { get; }

    private void Add(PeakStore store, int[] places)
    {
        PeakStores.Add(store);
        foreach (var (own, place) in places.Index())
            Places[place] = (store, own);
    }

    private void AddClusters(IReadOnlyList<Site> sites)
    {
        var lattice = new Lattice(options.Pool);
        Position PositionOf(int site) => new(sites[site].Latitude, Meridians.Wrap(sites[site].Longitude));
        (double? Roughness, double Row, double Column) Square(int site)
        {
            var window = lattice.Around(PositionOf(site));
            double row = Math.Floor((double)window.South / ClusterSteps);
            double column = Math.Floor((double)window.West / ClusterSteps);
            return (sites[site].Surface.Roughness, row, column);
        }

        var squares = Enumerable.Range(0, sites.Count).GroupBy(Square);
        AddPooled([
            .. squares.Select(same => new Cluster([.. same], [.. same.Select(PositionOf)], sites[same.First()].Surface)
            {
                Square = (same.Key.Row, same.Key.Column),
            }),
        ]);
    }

    private void AddPooled(Cluster[] clusters)
    {
        var lattice = new Lattice(options.Pool);
        var windows = Array.ConvertAll(clusters, cluster =>
            cluster.Positions.Select(lattice.Around).Aggregate((all, next) => all.Union(next))
        );
        CheckRoom(windows.Sum(window => (double)window.Rows * window.Columns));
        foreach (var (cluster, window) in clusters.Zip(windows))
        {
            var thresholds = lattice.Map(window, heights, cluster.Surface);
            Add(new PooledPeakStore(lattice, window, cluster.Positions, thresholds, depth), cluster.Places);
        }

        foreach (
            var square in clusters.Zip(PeakStores.Cast<PooledPeakStore>()).GroupBy(pair => pair.First.Square, pair => pair.Second)
        )
        {
            if (winds.Averaging == Averaging.TenMinutes && square.Count() > 1)
                Groups.Add(new([.. square], lattice, winds.Heights));
            else
                Groups.AddRange(square.Select(store => new PeakStoreGroup(store)));
        }
    }

    private void CheckRoom(double points)
    {
        if (points * heights * depth <= MaxPeaks)
            return;
        string widen = options.Pool > 0 ? "a wider pool" : "fewer sites or a wider spacing";
        throw new ArgumentException(
            Invariant($"{points} points at {heights} heights would each keep {depth} peaks, ")
                + Invariant($"for {options.Years} years and a period of {options.Periods.Min()}; ")
                + Invariant($"the limit is {MaxPeaks} in all, ")
                + $"so leave out the short periods, or ask for fewer heights, a smaller area, or {widen}"
        );
    }

    private sealed record Cluster(int[] Places, Position[] Positions, MixingLength Surface)
    {
        public (double Row, double Column) Square { get; init; }
    }
}
