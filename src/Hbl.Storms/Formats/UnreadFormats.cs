namespace Hbl.Storms.Formats;

/// <summary>Formats that users bring, and that are not read. The error names each, and how to convert it.</summary>
internal static class UnreadFormats
{
    /// <summary>The way out for a file that is not text.</summary>
    public const string OtherSource = "for real storms, IBTrACS is published as CSV too";

    private const string AsTable = "write the track as a table of time, lat, lon and vmax_kt";

    /// <summary>What a file is, and what to do; null if its start shows none of these formats.</summary>
    public static string? Describe(string start)
    {
        start = start.TrimStart();
        if (start.StartsWith("66666", StringComparison.Ordinal) && start is [_, _, _, _, _, ' ' or '\t', ..])
        {
            return "is a best track of JMA or CMA, which is not read; IBTrACS holds the same storms, so give its CSV; "
                + $"or {AsTable}, with --track-averaging 10min for JMA's winds";
        }

        if (start.Contains("FORECAST/ADVISORY", StringComparison.OrdinalIgnoreCase))
            return $"is a forecast advisory, which is not read; {AsTable}";
        return start.Contains("<cxml", StringComparison.OrdinalIgnoreCase)
            ? $"is a forecast in CXML, which is not read; {AsTable}"
            : null;
    }
}
