using System.Globalization;
using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Cli.Tracks;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Hazard;

/// <summary>How many years a record has, as the user gives it; and which they are, if that is given too.</summary>
internal sealed record RecordLength(int Years, YearRange? Range)
{
    private const string Forms = "the first and last year, as in --years 1900:2024, or their number, as in --years 10000";

    /// <summary>Years without a storm are doubted if there is under this chance of so many in a row.</summary>
    private const double Unlikely = 0.002;

    /// <summary>Southern seasons touch one more calendar year than their number, which a record this long may do.</summary>
    private const int LongEnough = 30;

    public static RecordLength Read(Flag? flag)
    {
        if (flag is null)
            throw new UsageException($"hazard needs the record's length, since no file lists its empty years; give {Forms}");
        return Array.ConvertAll(flag.Text.Split(':'), Year) switch
        {
            [{ } count] => new(count, null),
            [{ } first, { } last] when first <= last => new(last - first + 1, new(first, last)),
            _ => throw flag.Refusal($"it must be {Forms}"),
        };
    }

    public override string ToString() => Range?.ToString() ?? $"{Years}";

    /// <summary>Warns if the storms' own years do not fit it.</summary>
    public void Check(TrackSource tracks, Terminal terminal)
    {
        if (tracks.RestartsYears)
            terminal.Note("the years start again in each file, so each file's are counted on from those of the file before");
        if (tracks.Years.Count == 0)
            return;

        var found = new YearRange(tracks.Years.Min, tracks.Years.Max);
        double rate = (double)tracks.Count / found.Length;
        bool IsUnlikely(int emptyYears, int chances) => chances * Math.Exp(-rate * emptyYears) < Unlikely;
        string given = $"--years is '{this}', but the storms fall in the {found.Length} years from {found.First} to {found.Last}";
        if (found.Length > Years + (Years >= LongEnough ? 1 : 0))
        {
            terminal.Warn(
                $"{given}, so every wind will be too high; give --years {found}, or a part of that, and the files of one basin"
            );
        }
        else if (IsUnlikely(Years - found.Length, chances: 1))
        {
            terminal.Warn($"{given}, so every wind will be too low unless the others had no storm; check it, and the files");
        }

        var gaps = tracks.Years.Zip(tracks.Years.Skip(1), (before, after) => new YearRange(before + 1, after - 1)).ToList();
        if (gaps.Count > 0 && gaps.MaxBy(gap => gap.Length) is var longest && IsUnlikely(longest.Length, tracks.Count))
        {
            terminal.Warn(
                $"no storm falls in the years from {longest.First} to {longest.Last}, which counts as calm; "
                    + "if they are missing, add their file, or give the number of the other years to --years"
            );
        }
    }

    private static int? Year(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double year)
        && year is >= 0 and <= 1e9
        && double.IsInteger(year)
            ? (int)year
            : null;
}
