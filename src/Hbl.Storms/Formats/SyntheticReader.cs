using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Storms.Formats;

/// <summary>A line of a synthetic catalogue.</summary>
/// <param name="Id">The identifier of its storm.</param>
/// <param name="Basin">Its basin.</param>
/// <param name="Year">The model's year.</param>
/// <param name="Month">The month in which the storm starts.</param>
/// <param name="Step">The steps since then.</param>
/// <param name="ReadFix">Gives its fix, but for the time. A storm whose every fix fails is then still named.</param>
internal sealed record SyntheticLine(string Id, string Basin, int Year, int Month, int Step, Func<TrackFix> ReadFix);

/// <summary>The layout of a synthetic catalogue.</summary>
internal interface ISyntheticLayout
{
    TrackFormat Format { get; }

    /// <summary>What is made of such a file, and of its wind.</summary>
    string Account { get; }

    /// <summary>Null for a header.</summary>
    /// <exception cref="FormatException">The line cannot be read.</exception>
    SyntheticLine? Read(string[] cells);
}

/// <summary>
/// Gathers a catalogue's lines into storms. No catalogue gives the day, so each storm starts on the 1st of its month.
/// Where the year falls back or the basin changes, another file was joined on, and its identifiers may repeat earlier ones.
/// </summary>
internal sealed class SyntheticReader(ISyntheticLayout catalogue, string file)
{
    private const string ListedTwice = "listed twice";
    private const int StepHours = 3;
    private const int MostSteps = Track.MostDays * TimeSpan.HoursPerDay / StepHours;

    private readonly HashSet<string> idsInBlock = [];
    private readonly Dictionary<string, int> listings = [];
    private readonly HashSet<(string Id, ulong Fixes)> tracks = [];
    private readonly HashSet<int> steps = [];

    /// <summary>Bad lines that came before any storm.</summary>
    private readonly List<(long Line, FormatException Fault)> strays = [];

    /// <summary>The last whole storm. It is held back, so that it can tell of a copy that follows it and is left out.</summary>
    private Track? previous;
    private TrackBuilder? storm;
    private SyntheticLine? opening;
    private DateTime start;

    /// <summary>A count, which some copies write as 6.0.</summary>
    public static int Whole(string text, string what, int least, int most)
    {
        double value = TrackLines.Number(text, what);
        if (value < least || value > most || !double.IsInteger(value))
            throw new FormatException(Invariant($"{what} is {value}; it must be a whole number from {least} to {most}"));
        return (int)value;
    }

    public static int Year(string text) => Whole(text, "the year", 0, ModelYears.Last);

    public static int Month(string text) => Whole(text, "the month", 1, 12);

    public static int Step(string text) => Whole(text, "the step", 0, MostSteps);

    public IEnumerable<Track> Read(IEnumerable<FileRow> rows)
    {
        foreach (var row in rows)
        {
            if (Parse(row) is not { } line)
                continue;
            if (line.Year < opening?.Year || (line.Step == 0 && line.Basin != opening?.Basin))
                idsInBlock.Clear();
            if (idsInBlock.Add(line.Id))
            {
                if (Finish() is { } track)
                    yield return track;
                Begin(line);
            }

            if (line.Id == opening!.Id && steps.Add(line.Step))
                storm!.Add(row.Line, () => line.ReadFix() with { Time = start.AddHours(StepHours * line.Step) });
            else
                storm!.Doubt(ListedTwice, row.Line, ListedAgain(line.Id));
        }

        if (storm is null && strays is [var first, ..])
            throw new UsageException($"{file}, line {first.Line}: {first.Fault.Message}");
        if (Finish() is { } lastButOne)
            yield return lastButOne;
        if (previous is not null)
            yield return previous;
    }

    private static string ListedAgain(string id) => $"{Wording.Excerpt(id)} is listed again, and only its first listing is used";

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

        if (!previous!.ReadingDoubts.Any(doubt => doubt.Kind == ListedTwice))
            previous = previous.With(new(ListedTwice, $"{file}: {ListedAgain(opening.Id)}"));
        return null;
    }

    private SyntheticLine? Parse(FileRow row)
    {
        try
        {
            return catalogue.Read(row.Cells);
        }
        catch (FormatException fault)
        {
            if (storm is not null)
                storm.Add(row.Line, () => throw fault);
            else if (strays.Count < Track.MostFixes)
                strays.Add((row.Line, fault));
            return null;
        }
    }

    private void Begin(SyntheticLine line)
    {
        bool isFirst = storm is null;
        int listing = listings[line.Id] = listings.GetValueOrDefault(line.Id) + 1;
        opening = line;
        storm = new(listing == 1 ? line.Id : Invariant($"{line.Id}-{listing}"), file, catalogue.Format)
        {
            YearOffset = ModelYears.Offset(line.Year),
            StatedYear = line.Year,
            Basin = line.Basin,
            RepeatsId = listing > 1,
        };
        start = new(line.Year - storm.YearOffset, line.Month, 1, 0, 0, 0, DateTimeKind.Utc);
        steps.Clear();
        if (!isFirst)
            return;
        storm.Notes.Add(catalogue.Account);
        foreach (var (number, fault) in strays)
            storm.Add(number, () => throw fault);
    }
}
