using Hbl.Storms;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Tracks;

/// <summary>The position of each row's site as numbers, by which NetCDF's tools select.</summary>
internal static class SitePositions
{
    public static PointCoordinate[] Of(Field[] fields, IReadOnlyList<Site> sites)
    {
        int siteCell = Array.IndexOf(fields, WindLabels.Site);

        // Only NetCDF asks for positions.
        var byName = new Lazy<Dictionary<string, Site?>>(() => ByName(sites));
        Site? SiteOf(string[] cells) => byName.Value.GetValueOrDefault(cells[siteCell]);
        return
        [
            new(Coordinate("lat", "latitude", "degrees_north"), cells => SiteOf(cells)?.Latitude ?? double.NaN),
            new(Coordinate("lon", "longitude", "degrees_east"), cells => SiteOf(cells)?.Longitude ?? double.NaN),
        ];
    }

    public static Field Coordinate(string name, string standard, string units) =>
        Field.Number(name, standard, units) with
        {
            StandardName = standard,
        };

    /// <summary>Sites that share a name cannot be told apart, so they get no position.</summary>
    private static Dictionary<string, Site?> ByName(IReadOnlyList<Site> sites) =>
        sites.GroupBy(site => site.ToString()).ToDictionary(same => same.Key, same => same.Count() == 1 ? same.First() : null);
}
