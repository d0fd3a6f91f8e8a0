using System.Globalization;
using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The time and the position of each row as numbers, by which NetCDF's tools select.</summary>
internal static class SitePoints
{
    /// <summary>The Gregorian cycle, in years and in days.</summary>
    private const int CycleYears = 400;
    private const double CycleDays = 146_097;

    public static PointCoordinate[] Of(Field[] fields, Site[] sites)
    {
        int timeCell = Array.FindIndex(fields, field => field.Name == "time");

        // With a coarser unit, CDO would take the number of the row for the time, and refuse the positions.
        var time = SitePositions.Coordinate("valid_time", "time", "milliseconds since 1970-01-01 00:00:00");
        return [new(time, cells => Milliseconds(cells[timeCell])), .. SitePositions.Of(fields, sites)];
    }

    /// <summary>From a time as in 2022-09-28T18:00Z, whose year may be a model's.</summary>
    private static double Milliseconds(string text)
    {
        if (text.Split('-', 2) is not [var digits, var rest])
            return double.NaN;
        var (cycles, year) = int.DivRem(int.Parse(digits, null), CycleYears);
        var time = DateTime.ParseExact($"{CycleYears + year:0000}-{rest}", "yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);
        return Math.Round((time - DateTime.UnixEpoch).TotalMilliseconds) + (cycles - 1) * CycleDays * TimeSpan.MillisecondsPerDay;
    }
}
