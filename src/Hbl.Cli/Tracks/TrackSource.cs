using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The storms of a file that a run takes. A first look through it counts them, and finds how far they range.</summary>
internal sealed class TrackSource : IDisposable
{
    private const int MostListed = 12;
    private const int MostNotes = 12;

    private readonly TrackFiles files;
    private readonly string? wanted;
    private readonly OrderedDictionary<string, bool> notes = [];
    private readonly DoubtCount doubts = new();

    /// <param name="files">This takes them over.</param>
    /// <param name="wanted">The one storm to take; or null.</param>
    /// <param name="terminal">Is told what was made of the files, and what is doubtful in them.</param>
    /// <param name="cancellation">Stops the first look.</param>
    public TrackSource(TrackFiles files, string? wanted, Terminal terminal, CancellationToken cancellation)
    {
        this.files = files;
        this.wanted = wanted;
        try
        {
            Survey(cancellation);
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

    public string[] Files => files.Names;

    public string Name => Files is [var only] ? only : $"the set of {Files.Length} files";

    /// <summary>The first of the storms by name, and how many there are.</summary>
    public string Listing { get; private set; } = "";

    public int Count { get; private set; }

    public string Identity => $"{files.Identity} {wanted}";

    /// <summary>The least latitude of a fix.</summary>
    public double South { get; private set; } = 90;

    /// <summary>The greatest.</summary>
    public double North { get; private set; } = -90;

    /// <summary>For each whole degree east of Greenwich, whether a fix lies in it.</summary>
    public bool[] Longitudes { get; } = new bool[360];

    public IEnumerable<Track> Tracks => files.Read().Select(found => found.Track).Where(IsWanted);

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

    public void Dispose() => files.Dispose();

    private bool IsWanted(Track track) => wanted is null || track.Matches(wanted);

    private void Include(Track track, string file, HashSet<Likeness> seen)
    {
        Count++;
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
        else if (track.Name is { } name && wanted?.StartsWith(name, StringComparison.OrdinalIgnoreCase) == true)
            listed.Insert(0, track.ToString());
    }

    private void Survey(CancellationToken cancellation)
    {
        List<string> matches = [];
        List<string> others = [];
        HashSet<Likeness> seen = [];
        try
        {
            foreach (var (file, track) in files.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (string note in track.Notes)
                    notes.TryAdd(note, true);
                if (IsWanted(track))
                    Include(track, file, seen);
                Remember(track, IsWanted(track) ? matches : others);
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
                    : $"--storm is '{wanted}', and {Name} has no such storm; it has {List(others)}"
            );
        }

        if (wanted is not null && Count > 1)
        {
            throw new UsageException(
                $"--storm is '{wanted}', which fits {Count} storms: {List(matches)}; give an identifier, or the name and year"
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
