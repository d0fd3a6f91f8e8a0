using static Hbl.Storms.Formats.TrackLines;

namespace Hbl.Storms.Formats;

/// <summary>The identifiers of best tracks: ATCF's, as in AL092022, and IBTrACS's serial numbers, as in 2022266N12294.</summary>
internal static class AgencyId
{
    /// <summary>ATCF's numbers from this one up are for tests and disturbances, and come again within a season.</summary>
    private const int FirstReusedNumber = 70;

    public static bool IsSerial(string text) => text.Length == 13 && text[7] is 'N' or 'S' && IsDigits(text.AsSpan(0, 7), 7);

    /// <summary>Those of a storm's identifiers that belong to it alone. IBTrACS joins several by colons.</summary>
    public static string[] Among(string id, string? others) =>
        [.. (others ?? "").Split(':').Prepend(id).Where(IsUnique).Select(text => text.ToUpperInvariant())];

    public static int? Year(string id)
    {
        if (IsAtcf(id))
            return int.Parse(id[4..], null);
        return IsSerial(id) ? int.Parse(id[..4], null) : null;
    }

    public static string? Basin(string id) => IsAtcf(id) ? id[..2].ToUpperInvariant() : null;

    private static bool IsAtcf(string text) => text.Length == 8 && char.IsAsciiLetter(text[0]) && IsDigits(text.AsSpan(2), 6);

    private static bool IsUnique(string text) =>
        IsSerial(text) || (IsAtcf(text) && int.Parse(text[2..4], null) < FirstReusedNumber);
}
