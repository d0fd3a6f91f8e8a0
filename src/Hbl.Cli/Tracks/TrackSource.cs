using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Tracks;

/// <summary>A storm, with its place from 1 among those that a run takes, and its year in the whole record.</summary>
internal sealed record NumberedStorm(int Number, Track Track, int? Year);

/// <summary>The storms of a file that a run takes. A first look through it counts them, and finds how far they range.</summary>
internal sealed class TrackSource : IDisposable
{
    private const int MostListed = 12;
    private const int MostNotes = 12;

    /// <summary>Enough for the archive of a basin. A longer record is read again, and is never in memory as a whole.</summary>
    private const int MostKeptFixes = 60_000;

    private readonly TrackFiles files;
    private readonly StormChoice wanted;
    private readonly OrderedDictionary<string, bool> notes = [];
    private readonly DoubtCount doubts = new();
    private List<FiledTrack>? kept = [];
    private long fixes;

    /// <param name="files">This takes them over.</param>
    /// <param name="wanted">Which storms to take.</param>
    /// <param name="terminal">Is told what was made of the files, and what is doubtful in them.</param>
    /// <param name="cancellation">Stops the first look.</param>
    public TrackSource(TrackFiles files, StormChoice wanted, Terminal terminal, CancellationToken cancellation)
    {
        this.files = files;
        this.wanted = wanted;
        try
        {
            Survey(terminal, cancellation);
            foreach (string note in notes.Keys.Take(MostNotes))
                terminal.Note(note);
            if (notes.Count > MostNotes)
                terminal.Note($"there are {notes.Count - MostNotes} more such notes; run a file alone to see its own");
            terminal.WarnOfAll(doubts.Warnings());
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name => files.Names is [var only] ? only : $"the set of {files.Names.Length} files";

    /// <summary>The first of the storms by name, and how many there are.</summary>
    public string Listing { get; private set; } = "";

    public int Count { get; private set; }

    /// <summary>The years in which they fell.</summary>
    public SortedSet<int> Years { get; } = [];

    /// <summary>Whether a file counts its years from the start again, so that they were made to follow the others'.</summary>
    public bool RestartsYears { get; private set; }

    /// <summary>The least latitude of a fix.</summary>
    public double South { get; private set; } = 90;

    /// <summary>The greatest.</summary>
    public double North { get; private set; } = -90;

    /// <summary>For each whole degree east of Greenwich, whether a fix lies in it.</summary>
    public bool[] Longitudes { get; } = new bool[360];

    public IEnumerable<NumberedStorm> Storms =>
        (kept ?? files.Read().Where(wanted.Takes)).Select(
            (found, index) => new NumberedStorm(index + 1, found.Track, found.Year)
        );

    public IEnumerable<Track> Tracks => Storms.Select(storm => storm.Track);

    /// <summary>Counts a storm, with whatever has to be said about it.</summary>
    public static void Report(Tally tally, StormResult result, long number)
    {
        string status = Wording.Of(result.Status);
        if (result.Status is StormStatus.Invalid or StormStatus.NotConverged)
        {
            tally.Name($"{result.Track} is {status}: {result.Message}");
            tally.Count(status, number, null);
        }
        else
        {
            // What was left out of a track has been told already.
            tally.Count(status, number, result.Status == StormStatus.Solved ? null : $"{result.Track}: {result.Message}");
        }
    }

    /// <summary>The input of a run on these storms, at some sites or on a map.</summary>
    public RunInput Input(SiteFile? sites)
    {
        string identity = $"{files.Identity} {wanted.Identity}" + (sites is null ? "" : $" {sites.Identity}");
        return new("storm", Count, identity, sites?.Path is { } path ? [.. files.Names, path] : files.Names, new())
        {
            SkippedRows = sites?.Skipped ?? 0,
        };
    }

    /// <summary>What the result of such a run records of its input.</summary>
    public (string, object)[] Describe(SiteFile? sites)
    {
        (string, object)[] choice = wanted.Name is { } name ? [("selected_storm", name)] : [];
        return [.. files.Description, .. choice, .. sites?.Description ?? []];
    }

    public void Dispose() => files.Dispose();

    private void Include(FiledTrack found, HashSet<Likeness> seen)
    {
        var (file, track, year) = found;
        Count++;
        fixes += track.Fixes.Count + 1;
        if (fixes > MostKeptFixes)
            kept = null;
        kept?.Add(found);
        if (year is not null)
            Years.Add(year.Value);
        doubts.Add(StormSolver.Review(track));
        if (track.Problem is null && track.Fixes.Count > 0 && !seen.Add(new(track)))
        {
            doubts.Add([
                new("twice", $"{file}: {track} has the track of an earlier storm, and counts twice; give each storm once"),
            ]);
        }
        foreach (var fix in track.Fixes)
        {
            South = Math.Min(South, fix.Latitude);
            North = Math.Max(North, fix.Latitude);
            Longitudes[(int)Math.Floor(fix.Longitude + 360) % 360] = true;
        }
    }

    /// <summary>Keeps the first few storms for a refusal to list, and before them any later ones with the wanted name.</summary>
    private void Remember(Track track, List<string> listed)
    {
        if (listed.Count <= MostListed)
            listed.Add(track.ToString());
        else if (track.Name is { } name && wanted.Name?.StartsWith(name, StringComparison.OrdinalIgnoreCase) == true)
            listed.Insert(0, track.ToString());
    }

    private void Survey(Terminal terminal, CancellationToken cancellation)
    {
        List<string> matches = [];
        List<string> others = [];
        HashSet<Likeness> seen = [];
        try
        {
            using var progress = new ProgressBar(terminal, "track check", total: null, advice: null, printsToTerminal: false);
            foreach (var found in files.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                progress.Advance(1);
                RestartsYears = RestartsYears || found.Year != found.Track.Year;
                foreach (string note in found.Track.Notes)
                    notes.TryAdd(note, true);
                if (wanted.Takes(found))
                    Include(found, seen);
                Remember(found.Track, wanted.Takes(found) ? matches : others);
            }
        }
        catch (InvalidDataException refusal)
        {
            throw new UsageException(refusal.Message);
        }

        static string List(List<string> storms) =>
            string.Join(", ", storms.Take(MostListed)) + (storms.Count > MostListed ? " and more" : "");
        Listing = Count > MostListed ? $"{List(matches)}, {Count} in all" : List(matches);
        if (Count == 0)
        {
            throw new UsageException(
                others.Count == 0
                    ? $"{Name} has no storm in it"
                    : $"{wanted}, and {Name} has no such storm; it has {List(others)}"
            );
        }

        if (wanted.Name is not null && Count > 1)
        {
            throw new UsageException(
                $"{wanted}, which fits {Count} storms: {List(matches)}; give an identifier, or the name and year"
            );
        }
    }

    /// <summary>Enough of a track to know it again, in few bytes, since a catalogue has a great many.</summary>
    private readonly record struct Likeness(DateTime Start, int YearOffset, float Latitudes, float Longitudes, float Winds)
    {
        public Likeness(Track track)
            : this(
                track.Fixes[0].Time,
                track.YearOffset,
                (float)track.Fixes.Sum(fix => fix.Latitude),
                (float)track.Fixes.Sum(fix => fix.Longitude),
                (float)track.Fixes.Sum(fix => fix.MaxWind ?? 0)
            )
        {
            // Sums stand for the whole track.
        }
    }
}
