namespace Hbl.Storms.Catalogs;

/// <summary>
/// Counts a model's years on through one basin of one ensemble member. A block is a file's storms, or in STORM and IRIS those
/// up to a year that falls back. A block that covers an earlier block's years again starts a new cycle, and each cycle's years
/// are made to follow those of the cycle before.
/// </summary>
internal static class YearBlocks
{
    /// <summary>
    /// A file with more falls than this, and no identifier twice, is out of order and was not joined from others.
    /// </summary>
    private const int MaxJoinedFiles = 20;

    /// <summary>A table's count that starts again has its first storm within this many years, even in a quiet basin.</summary>
    private const int EarlyYears = 10;

    /// <summary>A table's years below this are a model's.</summary>
    private const int FirstCalendarYear = 1000;

    /// <summary>A cycle that reaches this fraction of a power of ten is taken to be that long.</summary>
    private const double NearlyRound = 0.9;

    /// <summary>
    /// Sets the <see cref="Listing.Year"/> of storms that have a year of their own, and gives the number of cycles.
    /// </summary>
    /// <param name="series">The storms, in order.</param>
    /// <param name="declaredYears">How many years the user says that they cover.</param>
    public static int CountOn(List<Listing> series, int declaredYears)
    {
        var whole = SpanOf(series);
        var cycles = Cycles(
            [.. series.GroupBy(storm => storm.Source).SelectMany(file => Split([.. file]))],
            whole,
            declaredYears
        );
        int shift = 0;
        foreach (var cycle in cycles)
        {
            foreach (var storm in cycle)
                storm.Year = storm.OwnYear + shift;
            shift += LengthOf(cycle, whole, (double)declaredYears / cycles.Count);
        }

        return cycles.Count;
    }

    private static YearSpan SpanOf(List<Listing> storms) => YearSpan.Of(storms.Select(storm => storm.OwnYear));

    private static List<List<Listing>> Split(List<Listing> file)
    {
        if (file[0].Format == TrackFormat.Table)
            return [file];
        List<List<Listing>> blocks = [];
        foreach (var storm in file)
        {
            if (blocks.Count == 0 || storm.OwnYear < blocks[^1][^1].OwnYear)
                blocks.Add([]);
            blocks[^1].Add(storm);
        }

        bool isUnsorted = blocks.Count > MaxJoinedFiles && !file.Exists(storm => storm.RepeatsId);
        return isUnsorted ? [file] : blocks;
    }

    private static List<List<Listing>> Cycles(List<List<Listing>> blocks, YearSpan whole, int declaredYears)
    {
        // Sparse files, as when cropped to a region, need not overlap. The declared length then tells whether they restart.
        bool hasRoomForAll = (long)blocks.Count * (whole.Last + 1) <= declaredYears;
        List<List<Listing>> cycles = [];
        List<YearSpan> spansInCycle = [];
        foreach (var block in blocks)
        {
            var span = SpanOf(block);
            bool canRestart =
                block[0].Format != TrackFormat.Table
                || span.First < EarlyYears
                || (span.First < FirstCalendarYear && hasRoomForAll);
            bool fallsBack = spansInCycle is [.., var before] && span.First < before.Last;
            if (cycles.Count == 0 || (canRestart && (spansInCycle.Exists(span.Restarts) || (fallsBack && hasRoomForAll))))
            {
                cycles.Add([]);
                spansInCycle.Clear();
            }

            cycles[^1].AddRange(block);
            spansInCycle.Add(span);
        }

        return cycles;
    }

    /// <summary>
    /// A cycle's last years may be empty, so its length is the first of these that its storms bear out: an equal share of the
    /// declared years, a power of ten, the span of all the cycles, and the span to its own last storm.
    /// </summary>
    private static int LengthOf(List<Listing> cycle, YearSpan whole, double equalShare)
    {
        var span = SpanOf(cycle);
        int observed = span.Last - whole.First + 1;
        double round = Math.Pow(10, Math.Ceiling(Math.Log10(whole.Length)));
        double[] candidates = [equalShare, whole.Last >= NearlyRound * round ? round : 0, whole.Length];
        bool Fits(double length) =>
            double.IsInteger(length)
            && length >= observed
            && span.ChanceWithin((int)length, cycle.Count) >= YearSpan.Significance;
        return (int)candidates.FirstOrDefault(Fits, observed);
    }
}
