using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Storms;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The sites of a run.</summary>
/// <param name="Sites">Those that could be read.</param>
/// <param name="Path">Their file, if any.</param>
/// <param name="Skipped">How many rows could not.</param>
internal sealed record SiteFile(Site[] Sites, string? Path = null, int Skipped = 0)
{
    private const int MostSites = 100_000;
    private const int MostWarnings = 10;

    /// <summary>The headers that may name a site, the surest first.</summary>
    private static readonly Quantity[] Names =
    [
        new("name", null, ["name", "sitename"]),
        new("site", null, ["site", "station"]),
        new("id", null, ["id", "siteid"]),
    ];

    public static Parameter Surface { get; } = Surfaces.Declare(optional: false);

    /// <summary>Text that differs between any two different sets of sites.</summary>
    public string Identity =>
        Checksum.Of(
            string.Join('\n', Sites.Select(site => $"{site} {site.Latitude:R} {site.Longitude:R} {site.Surface.Roughness:R}"))
        );

    public static MixingLength ReadSurface(Flag? flag)
    {
        if (flag is null || Surface.ValueOf(flag.Text) == Surfaces.Sea)
            return MixingLength.Sea;
        return UsageException.Guard(() => MixingLength.Over(flag.Number(Dimension.Length)));
    }

    public static SiteFile One(Flag flag, MixingLength surface)
    {
        if (flag.Text.Split(',') is not [var north, var east])
            throw flag.Refusal("it must be a latitude and a longitude, such as 26.5N,82.2W or 26.5,-82.2");

        var site = new Site(
            ValueList.Read("the latitude of --site", north, Dimension.Latitude).Value,
            ValueList.Read("the longitude of --site", east, Dimension.Longitude).Value
        )
        {
            Surface = surface,
        };
        return Site.CheckPlace(site.Latitude, site.Longitude) is { } violation
            ? throw new UsageException($"--site: {violation}")
            : new([site]);
    }

    public static SiteFile Read(string path, Flag? surfaceFlag, MixingLength usual, Terminal terminal)
    {
        // Here a roughness length can only be the surface's.
        var roughness = new Quantity(
            Surface.Header,
            Dimension.Length,
            [.. Surface.Names, "surface", .. ColumnParameters.Roughness.Names]
        );
        using var stream = DelimitedFile.Open(path);
        using var file = new DelimitedFile(stream, path, [Rotation.Latitude, Quantity.Longitude, .. Names, roughness]);
        int Cell(Quantity quantity) => Array.IndexOf(file.Quantities, quantity);
        if (Cell(Rotation.Latitude) < 0 || Cell(Quantity.Longitude) < 0)
        {
            throw new UsageException(
                $"{path} has the headers {Wording.Excerpt(string.Join(',', file.Headers), 200)}; "
                    + "a file of sites needs both latitude and longitude"
            );
        }

        int[] cells =
        [
            Cell(Rotation.Latitude),
            Cell(Quantity.Longitude),
            Names.Select(Cell).FirstOrDefault(cell => cell >= 0, -1),
            Cell(roughness),
        ];

        List<Site> sites = [];
        int skipped = 0;
        foreach (var row in file.Rows)
        {
            if (sites.Count == MostSites)
                throw new UsageException($"{path} has more than {MostSites} sites, which is the limit; split it, or use --map");
            var (site, problem) = Read(file, row, cells, usual);
            if (site is not null)
                sites.Add(site);
            else if (++skipped <= MostWarnings)
                terminal.Warn($"{path}, line {row.Line} is skipped: {problem}");
        }

        Report(file, cells, sites, skipped, terminal);
        if (cells[3] >= 0 && !sites.Exists(site => site.Surface == usual))
            terminal.WarnIfGiven($"since {path} gives every site's surface", surfaceFlag);
        return sites.Count > 0
            ? new([.. sites], path, skipped)
            : throw new UsageException($"{path} has no site that can be read");
    }

    private static (Site?, string?) Read(DelimitedFile file, FileRow row, int[] cells, MixingLength surface)
    {
        if ((file.Misfit(row) ?? file.Read(row, cells[0]).Problem ?? file.Read(row, cells[1]).Problem) is { } problem)
            return (null, problem);
        if (cells[3] >= 0 && !string.IsNullOrWhiteSpace(row.Cells[cells[3]]))
        {
            var read = Surface.ValueOf(row.Cells[cells[3]]) == Surfaces.Sea ? new(Surfaces.Sea, null) : file.Read(row, cells[3]);
            if ((read.Problem ?? (read.Value == Surfaces.Sea ? null : Surface.Check(read.Value))) is { } fault)
                return (null, fault);
            surface = Surfaces.Of(read.Value)!;
        }

        var site = new Site(file.Read(row, cells[0]).Value, file.Read(row, cells[1]).Value)
        {
            Name = cells[2] >= 0 && row.Cells[cells[2]].Trim() is [_, ..] name ? name : null,
            Surface = surface,
        };
        return Site.CheckPlace(site.Latitude, site.Longitude) is { } violation ? (null, violation) : (site, null);
    }

    private static void Report(DelimitedFile file, int[] cells, List<Site> sites, int skipped, Terminal terminal)
    {
        if (skipped > MostWarnings)
            terminal.Warn($"{file.Name}: {skipped - MostWarnings} more lines are skipped");
        if (sites.GroupBy(site => site.ToString()).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            terminal.Warn(
                $"{file.Name} has several sites called '{Wording.Excerpt(twins.Key)}', whose rows cannot be told apart; "
                    + "give each its own name"
            );
        }

        if (file.Headers.Where((header, cell) => header.Length > 0 && !cells.Contains(cell)).ToArray() is [_, ..] unused)
            terminal.Note($"not read from {file.Name}: {Wording.Excerpt(string.Join(", ", unused), 200)}");
        foreach (string note in file.Assumptions)
            terminal.Note(note);
    }
}
