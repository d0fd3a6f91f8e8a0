using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Tracks;
using Hbl.Common;
using Hbl.Gpu.Host;
using Hbl.Storms;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Hazards;

/// <summary>What a result says of the run that filled its record.</summary>
/// <param name="Devices">Where it ran.</param>
/// <param name="Precision">In which precision.</param>
/// <param name="Years">The years as they were asked for.</param>
/// <param name="Storms">The first of the storms by name, and how many there are.</param>
internal sealed record HazardOrigin(DevicesUsed Devices, Precision Precision, string Years, string Storms)
{
    /// <summary>The <see cref="Provenance.Inputs"/>, which are all texts. The parts of release 1.2.0 have none.</summary>
    public (string Name, object Value)[] Inputs { get; init; } = [];
}

/// <summary>The winds of a whole record. They are worked out when they are first needed.</summary>
internal sealed class HazardResult(HazardRecord record, HazardOrigin origin, CancellationToken cancellation)
{
    public const string IntervalCaveat = "holds none of the model's own error";

    private const string SummaryKey = "record";
    private const string CaveatsKey = "caveats";
    private const int MaxNamedSites = 10;

    public HazardRecord Record => record;

    public bool IsOverLand => record.Grid is { } grid ? Editions.HasLand(grid) : Editions.HasLand(record.Sites!);

    public HazardOrigin Origin => origin;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>All that shapes the result.</summary>
    public Provenance Settings
    {
        get
        {
            (string, object)[] settings =
            [
                ("years", origin.Years),
                ("record_years", record.Options.Years),
                ("periods_years", record.Options.Periods.ToArray()),
                ("pool_m", record.Options.Pool),
                .. record.Grid is { } grid ? WindLabels.Settings(grid) : [],
            ];
            var winds = record.Winds with { Where = new() { Precision = origin.Precision } };
            return WindLabels.Describe("hazard", "ranks", origin.Devices, winds, settings) with
            {
                Edition = Editions.Of(IsOverLand),
            };
        }
    }

    /// <summary>The settings, and what a reader of the result must know.</summary>
    public Provenance Provenance
    {
        get
        {
            (string, object)[] findings =
            [
                ("storms_in_record", record.Storms),
                ("storms_lost", record.LostStorms),
                ("interval", $"90 % bootstrap, for sampling uncertainty alone; it {IntervalCaveat}"),
            ];
            return Settings with { Settings = [.. Settings.Settings, .. findings], Inputs = origin.Inputs };
        }
    }

    private int Places => record.Sites?.Count ?? record.Grid!.Latitudes.Count * record.Grid.Longitudes.Count;

    private int Heights => record.Winds.Heights.Count;

    private ReturnWind[][] Winds => field ??= FindWinds();

    /// <summary>What a result records of its catalog.</summary>
    public static (string, object)[] Describe(StormCatalog catalog) =>
        catalog.Caveats.Count == 0
            ? [(SummaryKey, catalog.Summary)]
            : [(SummaryKey, catalog.Summary), (CaveatsKey, string.Join("; ", catalog.Caveats))];

    /// <summary>The wind of each period.</summary>
    public ReturnWind[] At(int place, int height) => Winds[place * Heights + height];

    /// <summary>Says what the speeds and their intervals are.</summary>
    public void Explain(Terminal terminal)
    {
        terminal.Note(WindLabels.Description(record.Winds, record.Grid));
        terminal.Note($"low to high is a 90 % bootstrap interval, for sampling uncertainty alone; it {IntervalCaveat}");
    }

    /// <summary>Repeats what the runs that made some parts said of their catalog.</summary>
    public void ExplainRecord(Terminal terminal)
    {
        var notes = origin.Inputs.Where(input => input.Name is SummaryKey or CaveatsKey).ToList();
        foreach (var (_, text) in notes)
            terminal.Note((string)text);
        if (notes.Count == 0)
            terminal.Note($"the record counts {record.Storms - record.LostStorms} storms in {record.Options.Years} years");
    }

    public void WarnOfLostStorms(Terminal terminal)
    {
        if (record.LostStorms > 0)
        {
            terminal.Warn(
                $"{record.LostStorms} of the {record.Storms} storms could not be read or solved, so every wind may be too low; "
                    + "correct their tracks, and run it again"
            );
        }
    }

    public void WarnOfUnreachedPlaces(Terminal terminal)
    {
        const string Remedy = "check the signs of the position, or raise --range";
        if (!Enumerable.Range(0, Places).Any(record.IsReached))
        {
            string places = record.Sites is null ? "the map" : Names(record.Sites);
            terminal.Warn($"no storm comes within range of {places}, so there is no wind; {Remedy}");
        }
        else if (record.Sites?.Where((_, place) => !record.IsReached(place)).ToList() is [_, ..] sites)
        {
            terminal.Warn($"no storm comes within range of {Names(sites)}, whose rows are empty; {Remedy}");
        }
    }

    /// <summary>Writes the rows or the map, whole, to an ordinary file.</summary>
    public FileEntry Write(string path, Format format, Terminal terminal) =>
        record.Grid is null ? new HazardRows(this).Write(path, format, terminal) : new HazardMap(this).Write(path);

    private static string Names(IReadOnlyList<Site> sites)
    {
        string first = string.Join(", ", sites.Take(MaxNamedSites).Select(site => TextFormat.Excerpt(site.ToString())));
        return sites.Count > MaxNamedSites ? $"{first} and {sites.Count - MaxNamedSites} more sites" : first;
    }

    private ReturnWind[][] FindWinds()
    {
        var winds = new ReturnWind[Places * Heights][];
        Workers.For(winds.Length, Threads, index =>
        {
            cancellation.ThrowIfCancellationRequested();
            winds[index] = record.At(index / Heights, index % Heights);
        });
        return winds;
    }
}
