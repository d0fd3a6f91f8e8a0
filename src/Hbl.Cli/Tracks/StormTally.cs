using Hbl.Cli.Runs;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Tracks;

internal static class StormTally
{
    /// <summary>Counts a storm, with whatever has to be said about it.</summary>
    public static void Count(Tally tally, StormResult result, long number)
    {
        string status = TextFormat.Of(result.Status);
        if (result.Status is StormStatus.Invalid or StormStatus.NotConverged)
        {
            tally.Name($"{result.Track} is {status}: {result.Message}");
            tally.Count(status, number, null);
        }
        else
        {
            // What was left out of a track has been told already.
            tally.Count(status, number, result.Status == StormStatus.Solved ? null : $"{result.Track}: {result.Message}");
        }
    }
}
