using Hbl.Tables.Text;

namespace Hbl.Storms.Catalogs;

/// <summary>What a catalog tells its user of the storms that it took and left out.</summary>
internal static class CatalogNotes
{
    public static string Summary(List<Listing> listings, RecordCalendar? calendar)
    {
        int counted = listings.Count(storm => storm is { Fate: Fate.Taken, IsUsable: true });
        string years = calendar is null ? "" : $" in {Years(calendar)}";
        string leftOut = string.Join(", ", LeftOut(listings, calendar?.Declared));
        return Invariant($"the record counts {Counted(counted, "storm")}{years}; ")
            + (leftOut.Length == 0 ? "none was left out" : $"it leaves out {leftOut}");
    }

    /// <summary>What makes these storms' winds less than they seem, though nothing is wrong with their files.</summary>
    public static IEnumerable<string> Caveats(List<Listing> taken, bool isRecord)
    {
        if (taken.Exists(storm => storm.Format == TrackFormat.Iris))
        {
            yield return "IRIS's tracks start at their peak intensity, "
                + "so the winds are too low wherever storms are still strengthening, as on most islands of the deep tropics";
        }

        if (isRecord && taken.Count(storm => storm.HasNonTropicalStage) is > 0 and var count)
        {
            yield return Invariant($"the extratropical and other non-tropical stages of {Counted(count, "storm")} count too, ")
                + "though the model is not meant for them; hbl storm --peaks flags their winds as not-tropical";
        }
    }

    private static string Counted(int count, string noun) =>
        Invariant($"{count} {(count == 1 ? noun : TextFormat.Plural(noun))}");

    private static string Years(RecordCalendar calendar)
    {
        List<string> parts = [Counted(calendar.Years, "year")];
        if (calendar.Declared.First is { } first)
            parts.Add(new YearSpan(first, calendar.Declared.Last!.Value).ToString());
        if (calendar.Members > 1)
            parts.Add(Invariant($"as each of its {calendar.Members} ensemble members adds its own years"));
        if (calendar.Cycles > 1)
            parts.Add(Invariant($"counted on through {calendar.Cycles} blocks whose years start again"));
        return string.Join(", ", parts);
    }

    private static IEnumerable<string> LeftOut(List<Listing> listings, RecordYears? declared)
    {
        var byFate = listings.ToLookup(storm => storm.Fate);
        int southern = byFate[Fate.OutsideYears].Count(storm => storm.StartsSouthernSeason && storm.Year + 1 == declared?.First);
        string season = southern > 0 ? Invariant($" ({southern} in the southern season that ends in {declared?.First})") : "";
        (int Count, string Reason)[] reasons =
        [
            (byFate[Fate.OutsideYears].Count(), $"that began outside those years{season}"),
            (byFate[Fate.Duplicate].Count(), "given twice"),
            (byFate[Fate.Filtered].Count(), "not chosen"),
            (byFate[Fate.Taken].Count(storm => !storm.IsUsable), "with no usable track"),
        ];
        return reasons.Where(reason => reason.Count > 0).Select(reason => Invariant($"{reason.Count} {reason.Reason}"));
    }
}
