namespace Hbl.Storms.Catalogs;

/// <summary>
/// Holds a record's storms against the years that were declared for it. The storms only bound the years, since the first and
/// the last may have been calm, so a warning names a length or a range only where the declared one settles the rest.
/// </summary>
internal sealed class CoverageCheck
{
    private const int MaxExamples = 3;

    /// <summary>Southern seasons touch one more calendar year than their number, which a record this long may do.</summary>
    private const int LongEnough = 30;

    private readonly RecordCalendar calendar;
    private readonly List<Listing> storms;
    private readonly List<Listing> dated;
    private readonly YearSpan found;

    /// <param name="calendar">The record's years.</param>
    /// <param name="storms">The storms that it takes, usable or not.</param>
    public CoverageCheck(RecordCalendar calendar, List<Listing> storms)
    {
        this.calendar = calendar;
        this.storms = storms;
        dated = storms.FindAll(storm => storm.Year is not null);
        found = dated.Count > 0 ? SpanOf(dated) : default;
    }

    private RecordYears Declared => calendar.Declared;

    public IEnumerable<string> Warnings()
    {
        string?[] ofYears = dated.Count == 0 ? [] : [WrongLength(), MissingYears(), ShortSeries()];
        return ofYears.Append(UnusableStorms()).OfType<string>();
    }

    private static YearSpan SpanOf(IEnumerable<Listing> some) => YearSpan.Of(some.Select(storm => storm.Year));

    /// <summary>By the Poisson distribution, given the number of chances for such a run of empty years.</summary>
    private bool IsUnlikely(int emptyYears, int chances) =>
        chances * Math.Exp(-(double)dated.Count / found.Length * emptyYears) < YearSpan.Significance;

    private List<YearSpan> UnlikelyGaps()
    {
        int[] years = [.. dated.Select(storm => storm.Year!.Value).Distinct().Order()];
        var gaps = years.Zip(years.Skip(1), (before, after) => new YearSpan(before + 1, after - 1));
        return [.. gaps.Where(gap => IsUnlikely(gap.Length, dated.Count))];
    }

    private string? WrongLength()
    {
        int covered = found.Length - UnlikelyGaps().Sum(gap => gap.Length);
        string members = calendar.Members > 1 ? Invariant($", in each of {calendar.Members} ensemble members") : "";
        string facts = Invariant(
            $"--years is '{Declared}', but the storms fall in the {found.Length} years from {found}{members}"
        );
        if (covered > calendar.YearsOfMember + (calendar.YearsOfMember >= LongEnough ? 1 : 0))
        {
            string basins = calendar.Cycles > 1 ? "; plain tables of different basins need a column called basin" : "";
            string owners = calendar.Members > 1 ? "members' " : "";
            return $"{facts}, so every wind will be too high; "
                + $"give the number of all the {owners}years, calm ones too, or the first and last of those to keep{basins}";
        }

        return IsUnlikely(calendar.YearsOfMember - found.Length, chances: 1)
            ? $"{facts}, so every wind will be too low unless the others had no storm; check it, and the files"
            : null;
    }

    private string? MissingYears()
    {
        var gaps = UnlikelyGaps();
        int missing = gaps.Sum(gap => gap.Length);
        bool areLeftOut = calendar.YearsOfMember - (found.Length - missing) < missing / 2.0;
        if (gaps.Count == 0 || areLeftOut)
            return null;
        return $"no storm falls in the years from {gaps.MaxBy(gap => gap.Length)}, which counts as calm; "
            + "if they are missing, add their file, or give only the number of the other years";
    }

    /// <summary>Every basin and member must cover the whole record.</summary>
    private string? ShortSeries()
    {
        var usable = dated.FindAll(storm => storm.IsUsable);
        var series = usable.GroupBy(storm => (storm.Basin, Member: calendar.Members > 1 ? storm.Member : null)).ToList();
        if (series.Count < 2)
            return null;
        var all = SpanOf(usable);
        double Chance(IEnumerable<Listing> own) => series.Count * SpanOf(own).ChanceWithin(all.Length, own.Count());
        var shortest = series.MinBy(Chance)!;
        if (Chance(shortest) >= YearSpan.Significance)
            return null;
        string name = shortest.Key.Member is { } member ? $"member {member}" : $"basin {shortest.Key.Basin}";
        return $"the storms of {name} fall only in {SpanOf(shortest)}, and the others in {all}, "
            + "so the winds that they bring will be too low; add its missing files, or keep only the years that all cover";
    }

    private string? UnusableStorms()
    {
        var unusable = storms.FindAll(storm => !storm.IsUsable);
        if (unusable.Count == 0)
            return null;
        string remedy = UsableYears() is { } years
            ? $"no storm outside {years} can be used, so give --years {RecordYears.Between(years.First, years.Last)}"
            : "correct their tracks, and run it again";
        var examples = unusable.Take(MaxExamples).Select(storm => $"\n  {storm.Label} is invalid: {storm.Problem}");
        return Invariant($"{unusable.Count} of the {storms.Count} storms could not be read or solved, ")
            + $"so every wind may be too low; {remedy}{string.Concat(examples)}"
            + (unusable.Count > MaxExamples ? "\n  and more of the kind" : "");
    }

    /// <summary>
    /// The declared years, less those at each end in which no storm can be used, as before an agency gave winds; null if there
    /// are none such. One unusable storm alone does not show that.
    /// </summary>
    private YearSpan? UsableYears()
    {
        bool areKnown = Declared.First is not null || calendar.YearsOfMember == found.Length;
        if (!areKnown || !dated.Exists(storm => storm.IsUsable))
            return null;
        var usable = SpanOf(dated.Where(storm => storm.IsUsable));
        var early = dated.FindAll(storm => storm.Year < usable.First);
        var late = dated.FindAll(storm => storm.Year > usable.Last);
        if (early.Count < 2 && late.Count < 2)
            return null;
        int first = early.Count > 0 ? SpanOf(early).Last + 1 : Declared.First ?? found.First;
        int last = late.Count > 0 ? SpanOf(late).First - 1 : Declared.Last ?? found.Last;
        return new(first, last);
    }
}
