using Hbl.Cli.Cases;
using Hbl.Cli.Runs;
using Hbl.Model;

namespace Hbl.Cli.Winds;

internal static class IntendedRange
{
    private const string Topic = "range";

    /// <summary>Tells of the first column that lies outside the range that the model is meant for.</summary>
    public static void Note(Tally tally, Case given, Column column)
    {
        if (tally.HasNote(Topic) || ColumnRules.OutsideIntendedRange(column) is not { } range)
            return;
        string first = $"column {given.Number} is the first outside the range that the model is meant for ({range})";
        tally.Note(Topic, $"{first}; such columns are solved all the same");
    }
}
