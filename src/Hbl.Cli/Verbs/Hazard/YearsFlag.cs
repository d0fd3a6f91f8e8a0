using System.Globalization;
using Hbl.Cli.Flags;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Hazard;

internal static class YearsFlag
{
    private const string Forms = "the first and last year, as in --years 1900:2024, or their number, as in --years 10000";

    public static RecordYears Read(Flag? flag)
    {
        if (flag is null)
            throw new UsageException($"hazard needs the record's length, since no file lists its empty years; give {Forms}");
        return Array.ConvertAll(flag.Text.Split(':'), Year) switch
        {
            [{ } count] => RecordYears.Total(count),
            [{ } first, { } last] when first <= last => RecordYears.Between(first, last),
            _ => throw flag.Error($"it must be {Forms}"),
        };
    }

    private static int? Year(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double year)
        && year is >= 0 and <= 1e9
        && double.IsInteger(year)
            ? (int)year
            : null;
}
