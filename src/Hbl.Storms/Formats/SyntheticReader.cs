using Hbl.Tables.Text;

namespace Hbl.Storms.Formats;

/// <summary>
/// Gathers a catalogue's lines into storms. Where the year falls back or the basin changes, another file was joined on, and its
/// identifiers may repeat earlier ones.
/// </summary>
internal sealed class SyntheticReader(ISyntheticLayout layout, string file)
{
    private const string ListedTwice = "listed twice";

    private readonly HashSet<string> idsInBlock = [];
    private readonly Dictionary<string, int> listings = [];
    private readonly HashSet<(string Id, ulong Fixes)> tracks = [];
    private readonly HashSet<int> steps = [];

    /// <summary>Bad lines that came before any storm.</summary>
    private readonly List<SyntheticLine> strays = [];

    /// <summary>The last whole storm. It is held back, so that it can tell of a copy that follows it and is left out.</summary>
    private Track? previous;
    private TrackBuilder? storm;
    private SyntheticKey? opening;

    public IEnumerable<Track> Read(TextReader text, int threads)
    {
        foreach (var line in SyntheticLines.Of(text, layout, threads))
        {
            if (line.Key is { } key && StartsStorm(key))
            {
                if (Finish() is { } track)
                    yield return track;
                Begin(key);
            }

            Add(line);
        }

        if (storm is null && strays is [var first, ..])
            throw new UsageException($"{file}, line {first.Number}: {first.Fault!.Message}");
        if (Finish() is { } lastButOne)
            yield return lastButOne;
        if (previous is not null)
            yield return previous;
    }

    private static string ListedAgain(string id) =>
        $"{TextFormat.Excerpt(id)} is listed again, and only its first listing is used";

    private bool StartsStorm(SyntheticKey key)
    {
        if (key.Year < opening?.Year || (key.Step == 0 && key.Basin != opening?.Basin))
            idsInBlock.Clear();
        else if (key.Id == opening?.Id)
            return false;
        return idsInBlock.Add(key.Id);
    }

    private void Add(SyntheticLine line)
    {
        if (storm is null)
        {
            if (strays.Count < Track.MostFixes)
                strays.Add(line);
        }
        else if (line.Key is { } key && (key.Id != opening!.Id || !steps.Add(key.Step)))
        {
            storm.Warn(ListedTwice, line.Number, ListedAgain(key.Id));
        }
        else
        {
            storm.Add(line.Number, line.Fix, line.Fault);
        }
    }

    /// <summary>Ends the open storm, and gives the one before it if that need be held no longer.</summary>
    private Track? Finish()
    {
        if (storm?.Build() is not { } track)
            return null;
        if (tracks.Add((opening!.Id, TrackHash.OfFixes(track))))
        {
            var released = previous;
            previous = track;
            return released;
        }

        if (!previous!.ReadingWarnings.Any(warning => warning.Kind == ListedTwice))
            previous = previous.With(new(ListedTwice, $"{file}: {ListedAgain(opening.Id)}"));
        return null;
    }

    private void Begin(SyntheticKey key)
    {
        bool isFirst = storm is null;
        int listing = listings.GetValueOrDefault(key.Id) + 1;
        listings[key.Id] = listing;
        opening = key;
        storm = new(listing == 1 ? key.Id : Invariant($"{key.Id}-{listing}"), file, layout.Format)
        {
            YearOffset = ModelYears.Offset(key.Year),
            StatedYear = key.Year,
            Basin = key.Basin,
            RepeatsId = listing > 1,
        };
        steps.Clear();
        if (!isFirst)
            return;
        storm.Notes.Add(layout.Description);
        strays.ForEach(Add);
    }
}
