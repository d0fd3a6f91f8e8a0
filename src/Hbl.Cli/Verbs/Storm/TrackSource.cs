using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Storms;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The storms of a file that a run takes. A first look through it counts them, and finds how far they range.</summary>
internal sealed class TrackSource : IDisposable
{
    private const int MostListed = 12;
    private readonly Stream stream;
    private readonly string? wanted;
    private readonly List<string> notes = [];

    public TrackSource(string path, string? wanted, Terminal terminal, CancellationToken cancellation)
    {
        var (source, name) = terminal.OpenOperand(path);
        Name = name;
        this.wanted = wanted;
        stream = InputBytes.Seekable(source, cancellation);
        try
        {
            Survey(cancellation);
            notes.ForEach(terminal.Note);
            stream.Position = 0;
            Identity = $"{Checksum.Of(stream)} {wanted}";
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    public int Count { get; private set; }

    public string Identity { get; }

    /// <summary>The least latitude of a fix.</summary>
    public double South { get; private set; } = 90;

    /// <summary>The greatest.</summary>
    public double North { get; private set; } = -90;

    /// <summary>For each whole degree east of Greenwich, whether a fix lies in it.</summary>
    public bool[] Longitudes { get; } = new bool[360];

    public IEnumerable<Track> Tracks => All().Where(IsWanted);

    /// <summary>Counts a storm, with whatever has to be said about it.</summary>
    public static void Report(Tally tally, StormResult result, long number)
    {
        foreach (string warning in result.Track.Warnings)
            tally.Warn(warning, warning);
        string status = Wording.Of(result.Status);
        if (result.Status is StormStatus.Invalid or StormStatus.NotConverged)
        {
            tally.Name($"{result.Track} is {status}: {result.Message}");
            tally.Count(status, number, null);
        }
        else
        {
            tally.Count(status, number, result.Message is null ? null : $"{result.Track}: {result.Message}");
        }
    }

    public void Dispose() => stream.Dispose();

    private IEnumerable<Track> All()
    {
        stream.Position = 0;
        return TrackFile.Read(stream, Name);
    }

    private bool IsWanted(Track track) => wanted is null || track.Matches(wanted);

    private void Include(Track track)
    {
        Count++;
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
        try
        {
            foreach (var track in All())
            {
                cancellation.ThrowIfCancellationRequested();
                notes.AddRange(track.Notes);
                if (IsWanted(track))
                    Include(track);
                Remember(track, IsWanted(track) ? matches : others);
            }
        }
        catch (InvalidDataException refusal)
        {
            throw new UsageException(refusal.Message);
        }

        static string List(List<string> storms) =>
            string.Join(", ", storms.Take(MostListed)) + (storms.Count > MostListed ? " and more" : "");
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
}
