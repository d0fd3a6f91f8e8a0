namespace Hbl.Storms.Formats;

/// <summary>Names and numbers come again in later years. This gives each storm of a table an identifier of its own.</summary>
internal sealed class StormNames
{
    /// <summary>Rows of one name that lie more than this many days apart belong to different storms.</summary>
    private const int DaysApart = 60;

    private const double DaysInYear = 365.2425;

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>For the values of each key, the day on which its last storm ended.</summary>
    private readonly Dictionary<string, double> lastDays = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The storms among rows that stand together and share a key.</summary>
    /// <param name="rows">Those rows, as one track.</param>
    /// <param name="key">What they share.</param>
    /// <param name="place">Their file and first line.</param>
    public IEnumerable<Track> Separate(Track rows, string key, string place)
    {
        foreach (var (index, fixes) in Clusters(rows).Index())
        {
            var storm = rows with { Fixes = fixes };
            if (index > 0)
                storm = storm with { Notes = [], Warnings = [], ReadingWarnings = [] };
            yield return Identified(storm, key, place, isPart: fixes.Count < rows.Fixes.Count);
        }
    }

    private static List<List<TrackFix>> Clusters(Track rows)
    {
        List<List<TrackFix>> clusters = [];
        foreach (var fix in rows.Fixes.OrderBy(fix => fix.Time))
        {
            if (clusters.Count == 0 || (fix.Time - clusters[^1][^1].Time).TotalDays > DaysApart)
                clusters.Add([]);
            clusters[^1].Add(fix);
        }

        return clusters.Count > 1 && rows.Problem is null
            ? clusters
            :
            [
                [.. rows.Fixes],
            ];
    }

    private Track Identified(Track storm, string key, string place, bool isPart)
    {
        if (storm.Fixes.Count > 0)
        {
            double day = (storm.Fixes.Max(fix => fix.Time) - DateTime.MinValue).TotalDays + DaysInYear * storm.YearOffset;
            if (lastDays.TryGetValue(key, out double before) && Math.Abs(day - before) <= DaysApart)
            {
                return storm with
                {
                    Problem = $"{place}: its rows do not stand together, so these are not used; sort the file by storm",
                };
            }
            lastDays[key] = day;
        }

        if (isPart && storm.Fixes is [var lone])
        {
            string text =
                $"{place}: the fix of {storm.Id} at {storm.Spell(lone.Time)} lies months from its others; check its date";
            storm = storm.With(new("lone fix", text));
        }

        if (taken.Add(storm.Id))
            return storm;
        string suffix = storm.OtherId ?? Invariant($"{storm.Year}");
        string id = $"{storm.Id}-{suffix}";
        while (!taken.Add(id))
            id = Invariant($"{id}-{taken.Count}");
        return storm with { Id = id, Name = storm.Name ?? storm.Id };
    }
}
