namespace Hbl.Cli.Tracks;

/// <summary>
/// Counts years through several files. Those of some catalogues start again in each file, and are made to follow the file before.
/// </summary>
internal sealed class YearCounter
{
    /// <summary>A count that starts again has its first storm within so many years, even in a quiet basin.</summary>
    private const int EarlyYears = 10;

    private int first = int.MaxValue;
    private int last = int.MinValue;

    /// <summary>What is added to this file's years; null until its first storm.</summary>
    private int? shift;

    public void BeginFile() => shift = null;

    /// <summary>The year in the whole record, from that in the file.</summary>
    public int? Count(int? own)
    {
        if (own is not { } year)
            return null;
        shift ??= year < EarlyYears && year < last ? last + 1 - Math.Min(first, year) : 0;
        year += shift.Value;
        first = Math.Min(first, year);
        last = Math.Max(last, year);
        return year;
    }
}
