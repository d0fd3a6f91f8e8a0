namespace Hbl.Storms.Formats;

/// <summary>What the status in a plain table says of a storm's nature. Tables use the agencies' codes, or whole words.</summary>
internal static class StatusWords
{
    private static readonly string[] OtherWords =
    [
        "extra",
        "post",
        "nontrop",
        "low",
        "wave",
        "disturb",
        "remnant",
        "dissipat",
        "trough",
    ];
    private static readonly string[] TropicalWords = ["tropical", "hurricane", "typhoon", "cyclon", "storm", "depression", "cat"];

    /// <summary>Codes of tropical storms that HURDAT2 lacks, and those that leave the nature open.</summary>
    private static readonly string[] Codes = ["", "sts", "sty", "stc", "mh", "h", "c", "nr", "mx", "xx", "na"];

    /// <summary>Null if the status is not understood.</summary>
    public static bool? IsTropical(string status)
    {
        string plain = string.Concat(status.Where(char.IsLetter)).ToLowerInvariant();

        // In a b-deck ET means extrapolated, but in IBTrACS and in tables it means extratropical.
        if (plain is "et" or "etc" || OtherWords.Any(plain.Contains))
            return false;
        return Codes.Contains(plain) || TropicalWords.Any(plain.Contains) ? true : TrackLines.IsTropical(plain);
    }
}
