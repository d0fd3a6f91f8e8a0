namespace Hbl.Storms.Catalogs;

/// <summary>Two listings of one storm, of which the first is to be used.</summary>
internal readonly record struct DuplicatePair(Listing Used, Listing Other);

/// <summary>
/// Finds the storms that are listed twice. Two listings are one storm if they share an agency's identifier, or have the very
/// same fixes in the same ensemble member. A plain table's identifier proves nothing, since each file may count from 1.
/// </summary>
internal static class Duplicates
{
    /// <summary>The first listing of a storm is used, unless it is unusable and a later one is not.</summary>
    public static List<DuplicatePair> Among(IEnumerable<Listing> listings)
    {
        Dictionary<string, Listing> byId = [];
        Dictionary<(ulong, string?), Listing> byFixes = [];
        List<DuplicatePair> pairs = [];
        foreach (var listing in listings.OrderBy(listing => !listing.IsUsable))
        {
            var used = listing.AgencyIds.Select(byId.GetValueOrDefault).FirstOrDefault(found => found is not null);
            if (used is null && listing.HasFixes && !byFixes.TryAdd((listing.FixHash, listing.Member), listing))
                used = byFixes[(listing.FixHash, listing.Member)];
            if (used is not null)
                pairs.Add(new(used, listing));
            foreach (string id in listing.AgencyIds)
                byId.TryAdd(id, used ?? listing);
        }

        return pairs;
    }
}
