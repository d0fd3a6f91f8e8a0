using Hbl.Model;

namespace Hbl.Storms.Fields;

/// <summary>
/// The mean wind over land divided by that over the sea, at one height: the ratio of two logarithmic layers under the same wind
/// aloft. The form is ESDU 82026's, and is for a long fetch. The fade above the surface layer is ours. Neither is the paper's.
/// </summary>
internal static class TerrainFactor
{
    /// <summary>zs, the sea's roughness length in a hurricane, m.</summary>
    public const double SeaRoughness = 3e-3;

    /// <summary>The length scale of the geostrophic drag law, m.</summary>
    private const double OuterScale = 1e5;

    /// <summary>Between these heights, in m, the factor goes to 1, linearly in ln z.</summary>
    private const double FadeStart = 300;
    private const double FadeEnd = 1500;

    /// <summary>R(z) = ln(1e5/zs) / ln(1e5/z0) · ln(1 + z/z0) / ln(1 + z/zs), and at most 1.</summary>
    public static double At(double height, MixingLength surface)
    {
        if (surface.Roughness is not { } roughness)
            return 1;
        double z = Math.Min(height, FadeStart);
        double frictionRatio = Math.Log(OuterScale / SeaRoughness) / Math.Log(OuterScale / roughness);
        double profileRatio = Math.Log(1 + z / roughness) / Math.Log(1 + z / SeaRoughness);
        double weight = Math.Clamp(Math.Log(FadeEnd / height) / Math.Log(FadeEnd / FadeStart), 0, 1);
        return Math.Min(1, 1 + weight * (frictionRatio * profileRatio - 1));
    }
}
