namespace Hbl.Storms.Catalogs;

/// <summary>
/// Lays the storms of many sources out in the years of one record. Basins pass through the same years side by side, a model's
/// files follow one another within a basin, and each ensemble member has years of its own.
/// </summary>
internal sealed class RecordCalendar
{
    private readonly Dictionary<string, int> memberIndices = [];

    /// <summary>Sets each storm's <see cref="Listing.Year"/>, and leaves out those outside the declared years.</summary>
    /// <param name="storms">All the storms but the duplicates.</param>
    /// <param name="declared">The years as the user gives them.</param>
    public RecordCalendar(List<Listing> storms, RecordYears declared)
    {
        Declared = declared;
        var dated = storms.FindAll(storm => storm.OwnYear is not null);
        var members = dated.Where(storm => storm.Member is not null).GroupBy(storm => storm.Member!).ToList();
        if (ShareYears(members))
            memberIndices = members.Index().ToDictionary(member => member.Item.Key, member => member.Index);

        var modelled = dated.Where(storm => storm.Format != TrackFormat.BestTrack);
        foreach (var series in modelled.GroupBy(storm => (storm.Basin, MemberIndex(storm))))
            Cycles = Math.Max(Cycles, YearBlocks.CountOn([.. series], YearsOfMember));
        foreach (var storm in dated.Where(storm => storm.Fate == Fate.Taken && !declared.Contains(storm.Year!.Value)))
            storm.Fate = Fate.OutsideYears;
    }

    public RecordYears Declared { get; }

    /// <summary>How many ensemble members add their own years; 1 if there are none.</summary>
    public int Members => Math.Max(1, memberIndices.Count);

    /// <summary>The maximum number of times that a basin's years start from the beginning.</summary>
    public int Cycles { get; }

    /// <summary>The length of the whole record.</summary>
    public int Years => Declared.First is null ? Declared.Count : (int)Math.Min(int.MaxValue, (long)Declared.Count * Members);

    public int YearsOfMember => Math.Max(1, Years / Members);

    /// <summary>A storm's year in the whole record.</summary>
    public int YearOf(Listing storm) => storm.Year + MemberIndex(storm) * YearsOfMember ?? 0;

    /// <summary>Members that never share a year are only the parts of one run, whose years already follow one another.</summary>
    private static bool ShareYears(List<IGrouping<string, Listing>> members)
    {
        var spans = members
            .Select(member => YearSpan.Of(member.Select(storm => storm.OwnYear)))
            .OrderBy(span => span.First)
            .ToList();
        return spans.Zip(spans.Skip(1)).Any(pair => pair.Second.First <= pair.First.Last);
    }

    private int MemberIndex(Listing storm) => memberIndices.GetValueOrDefault(storm.Member ?? "");
}
