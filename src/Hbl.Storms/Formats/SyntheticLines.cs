using Hbl.Common;

namespace Hbl.Storms.Formats;

/// <summary>What a line of a synthetic catalogue says of its storm.</summary>
/// <param name="Id">The identifier of its storm.</param>
/// <param name="Basin">Its basin.</param>
/// <param name="Year">The model's year.</param>
/// <param name="Month">The month in which the storm starts.</param>
/// <param name="Step">The steps since then.</param>
internal sealed record SyntheticKey(string Id, string Basin, int Year, int Month, int Step)
{
    public const int StepHours = 3;

    /// <summary>No catalogue gives the day, so each storm starts on the 1st of its month.</summary>
    public DateTime Time =>
        new DateTime(Year - ModelYears.Offset(Year), Month, 1, 0, 0, 0, DateTimeKind.Utc).AddHours(StepHours * Step);
}

/// <summary>A parsed line. One with a fault may still have its key, so that a storm whose every fix fails is named.</summary>
internal readonly record struct SyntheticLine(long Number, SyntheticKey? Key, TrackFix? Fix, FormatException? Fault);

/// <summary>The layout of a synthetic catalogue. Its methods are called on several threads at once.</summary>
internal interface ISyntheticLayout
{
    TrackFormat Format { get; }

    /// <summary>What is made of such a file, and of its wind.</summary>
    string Description { get; }

    /// <summary>A line's cells in their usual places; null for a header.</summary>
    /// <exception cref="FormatException">There are too many or too few.</exception>
    string[]? Cells(string[] written);

    /// <exception cref="FormatException">A cell cannot be read.</exception>
    SyntheticKey Key(string[] cells);

    /// <exception cref="FormatException">A cell cannot be read.</exception>
    TrackFix Fix(string[] cells, DateTime time);
}

/// <summary>Parses a catalogue's lines, of which there may be millions, on several threads.</summary>
internal static class SyntheticLines
{
    private const int MaxSteps = Track.MostDays * TimeSpan.HoursPerDay / SyntheticKey.StepHours;
    private const int BatchSize = 250;

    public static IEnumerable<SyntheticLine> Of(TextReader text, ISyntheticLayout layout, int threads)
    {
        List<SyntheticLine> Parse((long, string)[] lines) => ParseAll(lines, layout);
        var batches = TrackLines.Numbered(text).Chunk(BatchSize);
        var parsed =
            threads == 1
                ? batches.Select(Parse)
                : OrderedPipeline.Map(batches, (lines, _) => Parse(lines), threads, BatchSize, default);
        return parsed.SelectMany(lines => lines);
    }

    /// <summary>A count, which some copies write as 6.0.</summary>
    public static int Whole(string text, string what, int min, int max)
    {
        double value = TrackLines.Number(text, what);
        if (value < min || value > max || !double.IsInteger(value))
            throw new FormatException(Invariant($"{what} is {value}; it must be a whole number from {min} to {max}"));
        return (int)value;
    }

    public static int Year(string text) => Whole(text, "the year", 0, ModelYears.Last);

    public static int Month(string text) => Whole(text, "the month", 1, 12);

    public static int Step(string text) => Whole(text, "the step", 0, MaxSteps);

    private static List<SyntheticLine> ParseAll((long, string)[] lines, ISyntheticLayout layout)
    {
        List<SyntheticLine> parsed = new(lines.Length);
        foreach (var line in lines)
        {
            if (TrackLines.RowOf(line) is not { } row)
                continue;
            SyntheticKey? key = null;
            try
            {
                if (layout.Cells(row.Cells) is not { } cells)
                    continue;
                key = layout.Key(cells);
                parsed.Add(new(row.Line, key, layout.Fix(cells, key.Time), null));
            }
            catch (FormatException fault)
            {
                parsed.Add(new(row.Line, key, null, fault));
            }
        }

        return parsed;
    }
}
