using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>A storm's result, with its number in the input from 1.</summary>
internal sealed record SolvedStorm(long Number, StormResult Result);

/// <summary>The rows of <c>hbl storm</c> at sites: a series at a step, or the peaks if there is none.</summary>
internal sealed class SiteJob(StormInput tracks, SiteFile sites, StormSolver solver, TimeSpan? step, Provenance provenance)
    : Job<Track, SolvedStorm>
{
    private readonly Lock ranking = new();

    /// <summary>The first storm with the strongest wind among those that this run has solved.</summary>
    private Contender? strongest;

    public override RunInput Input => tracks.Input(sites);

    public override ResultShape Shape
    {
        get
        {
            var fields = StormFields.Of(solver.Options);
            return new(fields, provenance) { PointCoordinates = SitePoints.Of(fields, sites.Sites) };
        }
    }

    public override IEnumerable<Track> Items => tracks.Tracks;

    public override int BatchSize => 1;

    public override int Concurrency => solver.Options.Where.Threads;

    public override int MaxPlotted => 1;

    public override bool DrawsFromEveryItem => true;

    public override SolvedStorm[] Solve(List<long> numbers, List<Track> items, CancellationToken cancellation)
    {
        SolvedStorm[] storms = [.. numbers.Zip(items, (number, track) => new SolvedStorm(number, Solve(track, cancellation)))];
        Array.ForEach(storms, Rank);
        return storms;
    }

    public override void Write(RowWriter rows, SolvedStorm solved)
    {
        Site? site = null;
        string name = "";
        foreach (var wind in solved.Result.Winds)
        {
            // A site's rows stand together, so its name is formatted once.
            if (!ReferenceEquals(site, wind.Site))
                name = wind.Site.ToString();
            site = wind.Site;
            StormFields.Write(rows, solved.Result.Track, name, wind, solver.Options.Turbulence);
        }
    }

    public override void Count(Tally tally, SolvedStorm solved) => StormTally.Count(tally, solved.Result, solved.Number);

    public override Figure Draw(IReadOnlyList<SolvedStorm> sample) =>
        SitePlot.Draw(strongest?.Track ?? (sample is [var first, ..] ? first.Result.Track : null), sites.Sites, solver);

    private StormResult Solve(Track track, CancellationToken cancellation) =>
        step is { } every
            ? solver.Series(track, sites.Sites, every, cancellation)
            : solver.Peaks(track, sites.Sites, cancellation);

    private void Rank(SolvedStorm solved)
    {
        double max = solved.Result.Winds.Aggregate(-1.0, (speed, wind) => double.MaxNumber(speed, wind.Speed));
        var contender = new Contender(max, solved.Number, solved.Result.Track);
        lock (ranking)
        {
            if (max >= 0 && (strongest is null || contender.Beats(strongest)))
                strongest = contender;
        }
    }

    private sealed record Contender(double Speed, long Number, Track Track)
    {
        public bool Beats(Contender other) => Speed > other.Speed || (Speed == other.Speed && Number < other.Number);
    }
}
