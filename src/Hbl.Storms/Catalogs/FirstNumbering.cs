namespace Hbl.Storms.Catalogs;

/// <summary>
/// How releases up to 1.2.0 numbered storms and counted years. Their stored peaks can be joined with new ones only where that
/// comes out as it does now.
/// </summary>
internal static class FirstNumbering
{
    private const int EarlyYears = 10;

    public static bool Matches(List<Listing> listings, RecordCalendar? calendar)
    {
        // They dropped a catalogue's storm whose identifier came again.
        if (listings.Exists(storm => storm.RepeatsId))
            return false;
        if (calendar is null)
            return true;
        foreach (var (storm, year) in listings.Zip(Years(listings)))
        {
            bool wasTaken = year is null || calendar.Declared.Contains(year.Value);
            if (wasTaken != (storm.Fate == Fate.Taken) || (wasTaken && year is not null && year != calendar.YearOf(storm)))
                return false;
        }

        return calendar.Members == 1;
    }

    /// <summary>A file whose first storm fell early, and before the last so far, followed all the files before it.</summary>
    private static IEnumerable<int?> Years(List<Listing> listings)
    {
        int first = int.MaxValue;
        int last = int.MinValue;
        foreach (var file in listings.GroupBy(storm => storm.Source))
        {
            int? shift = null;
            foreach (var storm in file)
            {
                if (!storm.HasFixes || storm.OwnYear is not { } own)
                {
                    yield return null;
                    continue;
                }

                shift ??= own < EarlyYears && own < last ? last + 1 - Math.Min(first, own) : 0;
                int year = own + shift.Value;
                first = Math.Min(first, year);
                last = Math.Max(last, year);
                yield return year;
            }
        }
    }
}
