using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Storms;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The rows of <c>hbl storm</c> at sites: a series at a step, or the peaks if there is none.</summary>
internal sealed class SiteJob(TrackSource tracks, SiteFile sites, StormSolver solver, TimeSpan? step, Provenance provenance)
    : Job<Track, (long Number, StormResult Result)>
{
    /// <summary>The storm with the strongest wind among those that this run has solved.</summary>
    private (double Speed, long Rank, Track? Track) strongest = (-1, 0, null);

    public override RunInput Input =>
        new(
            "storm",
            tracks.Count,
            $"{tracks.Identity} {sites.Identity}",
            new[] { tracks.Name, sites.Path }.OfType<string>(),
            new()
        );

    public override ResultShape Shape => new(StormFields.Of(solver.Options), provenance);

    public override IEnumerable<Track> Items => tracks.Tracks;

    public override int BatchSize => 1;

    public override int Concurrency => solver.Options.Where.Threads;

    public override int MostPlotted => 1;

    public override (long, StormResult)[] Solve(List<long> numbers, List<Track> items, CancellationToken cancellation) =>
        [
            .. numbers.Zip(
                items.Select(track =>
                    step is { } every
                        ? solver.Series(track, sites.Sites, every, cancellation)
                        : solver.Peaks(track, sites.Sites, cancellation)
                )
            ),
        ];

    public override void Write(RowWriter rows, (long Number, StormResult Result) solved)
    {
        (Site? Site, string Name) last = (null, "");
        double greatest = -1;
        foreach (var wind in solved.Result.Winds)
        {
            last = ReferenceEquals(last.Site, wind.Site) ? last : (wind.Site, wind.Site.ToString());
            StormFields.Write(rows, solved.Result.Track.Id, last.Name, wind);
            greatest = double.MaxNumber(greatest, wind.Speed);
        }

        lock (sites)
        {
            strongest =
                (greatest, -solved.Number).CompareTo((strongest.Speed, strongest.Rank)) > 0
                    ? (greatest, -solved.Number, solved.Result.Track)
                    : strongest;
        }
    }

    public override void Count(Tally tally, (long Number, StormResult Result) solved) =>
        TrackSource.Report(tally, solved.Result, solved.Number);

    public override Figure Draw(IReadOnlyList<(long Number, StormResult Result)> sample) =>
        SitePlot.Draw(strongest.Track ?? (sample is [var first, ..] ? first.Result.Track : null), sites.Sites, solver);
}
