using Hbl.Cli.Runs;
using Hbl.Storms;

namespace Hbl.Cli.Tracks;

/// <summary>The <see cref="RunManifest.Edition"/> of storms' winds. Release 1.3.0 corrected only those over land.</summary>
internal static class Editions
{
    public static int Of(bool isOverLand) => isOverLand ? Corrections.Land : Corrections.Eye;

    public static bool HasLand(PeakMap map) => map.Surface.Roughness is not null || map.LandSurface is not null;

    public static bool HasLand(IEnumerable<Site> sites) => sites.Any(site => site.Surface.Roughness is not null);
}
