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

    /// <summary>The least and the greatest latitude of a fix.</summary>
    public (double South, double North) Latitudes { get; private set; } = (90, -90);

    /// <summary>For each whole degree east of Greenwich, whether a fix lies in it.</summary>
    public bool[] Longitudes { get; } = new bool[360];

    public IEnumerable<Track> Tracks => All().Where(IsWanted);

    /// <summary>Counts a storm, with whatever has to be said about it.</summary>
    public static void Report(Tally tally, StormResult result, long number)
    {
        foreach (string warning in result.Track.Warnings)
            tally.Warn(warning, warning);
        if (result.Status is StormStatus.Invalid or StormStatus.NotConverged)
            tally.Name($"{result.Track} is {Wording.Of(result.Status)}: {result.Message}");
        tally.Count(
            Wording.Of(result.Status),
            number,
            result.Message is null || result.Status is StormStatus.Invalid or StormStatus.NotConverged
                ? null
                : $"{result.Track}: {result.Message}"
        );
    }

    public void Dispose() => stream.Dispose();

    private IEnumerable<Track> All()
    {
        stream.Position = 0;
        return TrackFile.Read(stream, Name);
    }

    private bool IsWanted(Track track) => wanted is null || track.Matches(wanted);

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
                var listed = IsWanted(track) ? matches : others;
                if (listed.Count <= MostListed)
                {
                    listed.Add(track.ToString());
                }
                else if (
                    wanted is not null
                    && track.Name is { } name
                    && wanted.StartsWith(name, StringComparison.OrdinalIgnoreCase)
                )
                {
                    listed.Insert(0, track.ToString());
                }

                Count += listed == matches ? 1 : 0;
                foreach (var fix in listed == matches ? track.Fixes : [])
                {
                    Latitudes = (Math.Min(Latitudes.South, fix.Latitude), Math.Max(Latitudes.North, fix.Latitude));
                    Longitudes[(int)Math.Floor(fix.Longitude + 360) % 360] = true;
                }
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
