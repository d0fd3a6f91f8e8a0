using Hbl.Common;

namespace Hbl.Storms.Catalogs;

/// <summary>The first pass through a catalog's sources, which lists their storms. The sources are read side by side.</summary>
internal sealed class SourceSurvey
{
    /// <summary>Enough for the archive of a basin. A longer record is read again, and is never in memory as a whole.</summary>
    private const int MaxCachedFixes = 60_000;

    private readonly IReadOnlyList<TrackSource> sources;
    private readonly List<Track>[] cache;
    private long fixes;

    /// <exception cref="InvalidDataException">A source as a whole cannot be understood.</exception>
    public SourceSurvey(IReadOnlyList<TrackSource> sources, CatalogOptions options, CancellationToken cancellation)
    {
        this.sources = sources;
        cache = [.. sources.Select(_ => new List<Track>())];
        var indices = Enumerable.Range(0, sources.Count);
        Contents Read(int source, CancellationToken token) => Survey(source, options.Filter, token);
        foreach (var contents in OrderedPipeline.Map(indices, Read, options.Threads, rowsEach: 1, cancellation))
        {
            Listings.AddRange(contents.Listings);
            Notes.AddRange(contents.Notes);
        }

        if (!IsCached)
            Array.ForEach(cache, tracks => tracks.Clear());
    }

    /// <summary>Every storm of every source, in order.</summary>
    public List<Listing> Listings { get; } = [];

    /// <summary>What the readers made of the sources.</summary>
    public List<string> Notes { get; } = [];

    private bool IsCached => fixes <= MaxCachedFixes;

    /// <summary>The track of each of the <see cref="Listings"/>.</summary>
    /// <exception cref="InvalidDataException">A source has changed.</exception>
    public IEnumerable<(Listing Listing, Track Track)> ReadAgain()
    {
        int index = 0;
        foreach (var (number, source) in sources.Index())
        {
            foreach (var track in IsCached ? cache[number] : source.Read())
            {
                if (index == Listings.Count || Listings[index].Source != number || Listings[index].Label != track.ToString())
                    throw Changed(source);
                yield return (Listings[index++], track);
            }

            if (index < Listings.Count && Listings[index].Source == number)
                throw Changed(source);
        }
    }

    private static InvalidDataException Changed(TrackSource source) =>
        new($"{source.Name} has changed since it was first read; leave it alone until the run ends");

    private Contents Survey(int source, Predicate<Track>? filter, CancellationToken cancellation)
    {
        Contents contents = new([], []);
        foreach (var track in sources[source].Read())
        {
            cancellation.ThrowIfCancellationRequested();
            contents.Notes.AddRange(track.Notes);
            contents.Listings.Add(new(source, track) { Fate = filter?.Invoke(track) == false ? Fate.Filtered : Fate.Taken });
            if (Interlocked.Add(ref fixes, track.Fixes.Count + 1) <= MaxCachedFixes)
                cache[source].Add(track);
            else
                cache[source].Clear();
        }

        return contents;
    }

    private sealed record Contents(List<Listing> Listings, List<string> Notes);
}
