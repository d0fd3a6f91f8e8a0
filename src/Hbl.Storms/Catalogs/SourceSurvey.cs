using Hbl.Common;

namespace Hbl.Storms.Catalogs;

/// <summary>The first pass through a catalog's sources, which lists their storms.</summary>
internal sealed class SourceSurvey
{
    /// <summary>Enough for the archive of a basin. A longer record is read again, and is never in memory as a whole.</summary>
    private const int MaxCachedFixes = 60_000;

    private const int BatchSize = 16;

    private readonly IReadOnlyList<TrackSource> sources;

    /// <summary>The track of each listing; null if there are too many.</summary>
    private readonly List<Track>? cache = [];

    /// <exception cref="InvalidDataException">A source as a whole cannot be understood.</exception>
    public SourceSurvey(IReadOnlyList<TrackSource> sources, CatalogOptions options, CancellationToken cancellation)
    {
        this.sources = sources;
        (Listing, Track) Review((int Source, Track Track) storm)
        {
            var fate = options.Filter?.Invoke(storm.Track) == false ? Fate.Filtered : Fate.Taken;
            return (new(storm.Source, storm.Track) { Fate = fate }, storm.Track);
        }

        var reviewed = OrderedPipeline.Map(
            ReadSources().Chunk(BatchSize),
            (storms, _) => Array.ConvertAll(storms, Review),
            options.Threads,
            BatchSize,
            cancellation
        );
        long fixes = 0;
        foreach (var (listing, track) in reviewed.SelectMany(batch => batch))
        {
            Listings.Add(listing);
            Notes.AddRange(track.Notes);
            fixes += track.Fixes.Count + 1;
            if (fixes > MaxCachedFixes)
                cache = null;
            cache?.Add(track);
        }
    }

    /// <summary>Every storm of every source, in order.</summary>
    public List<Listing> Listings { get; } = [];

    /// <summary>What the readers made of the sources.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The track of each of the <see cref="Listings"/>.</summary>
    /// <exception cref="InvalidDataException">A source has changed.</exception>
    public IEnumerable<(Listing Listing, Track Track)> ReadAgain() => cache is null ? ReadAndCheck() : Listings.Zip(cache);

    private IEnumerable<(int Source, Track Track)> ReadSources() =>
        sources.SelectMany((source, index) => source.Read().Select(track => (index, track)));

    private IEnumerable<(Listing, Track)> ReadAndCheck()
    {
        int index = 0;
        foreach (var (source, track) in ReadSources())
        {
            var listing = Listings.ElementAtOrDefault(index++);
            if (listing?.Source != source || listing.Label != track.ToString())
                throw Changed(Math.Min(source, listing?.Source ?? source));
            yield return (listing, track);
        }

        if (index < Listings.Count)
            throw Changed(Listings[index].Source);
    }

    private InvalidDataException Changed(int source) =>
        new($"{sources[source].Name} has changed since it was first read; leave it alone until the run ends");
}
