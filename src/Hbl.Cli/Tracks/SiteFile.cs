using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Storms;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Tracks;

/// <summary>The sites of a run.</summary>
/// <param name="Sites">Those that could be read.</param>
/// <param name="Path">Their file, if any.</param>
/// <param name="Skipped">How many rows could not.</param>
internal sealed record SiteFile(Site[] Sites, string? Path = null, int Skipped = 0)
{
    private const int MaxSites = 100_000;
    private const int MaxWarnings = 10;

    private static readonly Quantity Name = new("name", null, ["name", "sitename"])
    {
        WeakerNames =
        [
            ["site", "station"],
            ["id", "siteid"],
        ],
    };
    private static readonly HashSet<string> Summaries = new(
        ["total", "totals", "grand total", "subtotal", "sum", "mean", "average"],
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly Parameter Surface = Surfaces.Declare(optional: false);

    // Here a roughness length can only be the surface's.
    private static readonly Quantity Roughness = new(
        Surface.Header,
        Dimension.Length,
        [.. Surface.Names, "surface", .. ColumnParameters.Roughness.Names]
    );

    private static readonly Schema Schema = new(
        [Rotation.Latitude, Quantity.Longitude, Name, Roughness],
        "a file of sites needs both latitude and longitude"
    )
    {
        Required = [new(Rotation.Latitude), new(Quantity.Longitude)],
    };

    /// <summary>Text that differs between any two different sets of sites.</summary>
    public string Identity =>
        Checksum.Of(
            string.Join('\n', Sites.Select(site => $"{site} {site.Latitude:R} {site.Longitude:R} {site.Surface.Roughness:R}"))
        );

    /// <summary>What a result records of them.</summary>
    public IEnumerable<(string, object)> Description
    {
        get
        {
            var surfaces = Sites.Select(site => WindLabels.Describe(site.Surface)).Distinct();
            yield return ("surface", TextFormat.Excerpt(TextFormat.List(surfaces), TextFormat.LongExcerpt));
            yield return ("sites", System.IO.Path.GetFileName(Path) ?? $"{Sites[0].Latitude:R},{Sites[0].Longitude:R}");
        }
    }

    public static MixingLength ReadSurface(Flag? flag)
    {
        if (flag is null || Surface.ValueOf(flag.Text) == Surfaces.Sea)
            return MixingLength.Sea;
        if (flag.Text is [var first, ..] && char.IsLetter(first))
            throw flag.Error(Surfaces.Choices);
        return UsageException.Guard(() => MixingLength.Over(flag.Number(Dimension.Length)));
    }

    public static SiteFile One(Flag flag, MixingLength surface)
    {
        if (flag.Text.Split(',') is not [var north, var east])
            throw flag.Error("it must be a latitude and a longitude, such as 26.5,-82.2");

        double latitude = ValueList.Read("the latitude of --site", north, Dimension.Latitude).Value;
        double longitude = ValueList.Read("the longitude of --site", east, Dimension.Longitude).Value;
        if (Site.CheckPlace(latitude, longitude) is { } violation)
            throw new UsageException($"--site: {violation}");
        return new([new(latitude, longitude) { Surface = surface }]);
    }

    public static SiteFile Read(string path, Flag? surfaceFlag, MixingLength defaultSurface, Terminal terminal)
    {
        using var stream = InputBytes.Open(path);
        using var file = new DelimitedFile(stream, path, Schema);
        List<Site> sites = [];
        var skipped = new SkippedLines(path, MaxWarnings);
        foreach (var row in file.Rows)
        {
            if (sites.Count == MaxSites)
                throw new UsageException($"{path} has more than {MaxSites} sites, which is the limit; split it, or use --map");
            skipped.Try(row.Line, () => sites.Add(ReadSite(file, row, defaultSurface)));
        }

        skipped.Warnings().ForEach(terminal.Warn);
        if (sites.CountBy(site => site.ToString()).FirstOrDefault(same => same.Value > 1).Key is { } twin)
        {
            terminal.Warn(
                $"{path} has several sites called '{TextFormat.Excerpt(twin)}', whose rows cannot be told apart; "
                    + "give each its own name"
            );
        }
        foreach (string note in file.Notes)
            terminal.Note(note);
        if (file.Has(Roughness) && !sites.Exists(site => site.Surface == defaultSurface))
            terminal.WarnIfGiven($"since {path} gives every site's surface", surfaceFlag);
        if (sites.Count == 0)
            throw new UsageException($"{path} has no site that can be read");
        return new([.. sites], path, skipped.Count);
    }

    private static Site ReadSite(DelimitedFile file, FileRow row, MixingLength defaultSurface)
    {
        if (Summaries.Contains(row.At(0).Trim(' ', ':')) || Summaries.Contains(file.Text(row, Name).TrimEnd(':')))
            throw new FormatException("it looks like a spreadsheet's total or average, and not a site; remove or rename it");
        var site = new Site(file.Number(row, Rotation.Latitude), file.Number(row, Quantity.Longitude))
        {
            Name = file.Text(row, Name) is [_, ..] name ? name : null,
            Surface = ReadSurface(file, row) ?? defaultSurface,
        };
        return Site.CheckPlace(site.Latitude, site.Longitude) is { } violation ? throw new FormatException(violation) : site;
    }

    private static MixingLength? ReadSurface(DelimitedFile file, FileRow row)
    {
        string text = file.Text(row, Roughness);
        if (text.Length == 0)
            return null;
        if (Surface.ValueOf(text) == Surfaces.Sea)
            return MixingLength.Sea;
        if (char.IsLetter(text[0]))
            throw new FormatException($"its surface is '{TextFormat.Excerpt(text)}'; {Surfaces.Choices}");
        double roughness = file.Number(row, Roughness);
        return Surface.Check(roughness) is { } violation ? throw new FormatException(violation) : MixingLength.Over(roughness);
    }
}
