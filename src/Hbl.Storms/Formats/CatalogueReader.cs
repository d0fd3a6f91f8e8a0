using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Storms.Formats;

/// <summary>A line of a synthetic catalogue.</summary>
/// <param name="Id">The identifier of its storm.</param>
/// <param name="Year">The model's year.</param>
/// <param name="Month">The month in which the storm starts.</param>
/// <param name="Step">The steps since then.</param>
/// <param name="ReadFix">Gives its fix, but for the time. A storm whose every fix fails is then still named.</param>
internal sealed record CatalogueLine(string Id, int Year, int Month, int Step, Func<TrackFix> ReadFix);

/// <summary>The layout of a synthetic catalogue.</summary>
internal interface ICatalogue
{
    /// <summary>What is made of such a file, and of its wind.</summary>
    string Account { get; }

    /// <summary>Null for a header.</summary>
    /// <exception cref="FormatException">The line cannot be read.</exception>
    CatalogueLine? Read(string[] cells);
}

/// <summary>
/// Gathers a catalogue's lines into storms. No catalogue gives the day, so each storm starts on the 1st of its month.
/// </summary>
internal sealed class CatalogueReader(ICatalogue catalogue, string file)
{
    private const int StepHours = 3;
    private const int MostSteps = Track.MostDays * TimeSpan.HoursPerDay / StepHours;

    private readonly HashSet<string> seen = [];
    private readonly HashSet<int> steps = [];

    /// <summary>Bad lines that came before any storm.</summary>
    private readonly List<(long Line, FormatException Fault)> strays = [];

    private TrackBuilder? storm;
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
            if (line.Id != storm?.Id && seen.Add(line.Id))
            {
                if (storm is not null)
                    yield return storm.Build();
                Begin(line);
            }

            if (line.Id == storm!.Id && steps.Add(line.Step))
            {
                storm.Add(row.Line, () => line.ReadFix() with { Time = start.AddHours(StepHours * line.Step) });
            }
            else
            {
                storm.Doubt(
                    "listed twice",
                    row.Line,
                    $"{Wording.Excerpt(line.Id)} is listed again, and only its first listing is used"
                );
            }
        }

        if (storm is not null)
            yield return storm.Build();
        else if (strays is [var first, ..])
            throw new UsageException($"{file}, line {first.Line}: {first.Fault.Message}");
    }

    private CatalogueLine? Parse(FileRow row)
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

    private void Begin(CatalogueLine line)
    {
        bool isFirst = storm is null;
        storm = new(line.Id, file) { YearOffset = ModelYears.Offset(line.Year) };
        start = new(line.Year - storm.YearOffset, line.Month, 1, 0, 0, 0, DateTimeKind.Utc);
        steps.Clear();
        if (!isFirst)
            return;
        storm.Notes.Add(catalogue.Account);
        foreach (var (number, fault) in strays)
            storm.Add(number, () => throw fault);
    }
}
