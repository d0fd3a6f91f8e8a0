using Hbl.Gpu.Kernels.Launch;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>The coarse grids on which a column's transient is resolved.</summary>
/// <param name="Levels">The levels of the transient, which are at most those of the full grid.</param>
/// <param name="ScreenLevels">The levels of the screen; null where no coarser grid resolves the column.</param>
internal readonly record struct TransientGrid(int Levels, int? ScreenLevels)
{
    /// <summary>The spacing of a uniform grid, in depth scales: for the transient, and for the screen.</summary>
    private const double UniformSpacing = 0.213;
    private const double UniformScreenSpacing = 0.44;
    private const int MinUniformLevels = 32;
    private const int MinUniformScreenLevels = 24;

    /// <summary>The greatest spacing of a stretched grid, in local Ekman depths. The screen's is twice that.</summary>
    private const double StretchedSpacing = 0.3;
    private const int MinStretchedLevels = 64;

    /// <summary>On 32 levels, a table's kinks moved a switch by up to 0.02.</summary>
    private const int MinKinkedScreenLevels = 48;

    /// <summary>Few sizes of grid keep a batch in few launches.</summary>
    private const int LevelMultiple = 32;

    /// <summary>
    /// Above this many Ekman depths, and as many depths of the starting spiral, the wind is at rest until a flip.
    /// </summary>
    private const double ActiveDepths = 4;

    /// <summary>
    /// The quartic K vanishes aloft, where the tail of the spiral only oscillates in place. Resolving the Ekman depth there would
    /// cost a hundred times the work.
    /// </summary>
    private const double ActiveQuarticDepths = 2;

    private const int Samples = 24;

    /// <summary>A second difference of ln J over this, on the least grid, is a step in K that falls between the levels.</summary>
    private const double MaxRoughness = 0.35;

    public static TransientGrid Of(in ScaledColumn scaled, Domain domain)
    {
        if (scaled.Column.ViscosityProfile.VanishesAtGround || HasStep(scaled.Map))
            return new(domain.Points, null);
        var (levels, screenLevels) = scaled.Map.IsStretched ? Stretched(scaled) : Uniform(domain.Top);
        return new(Math.Min(levels, domain.Points), levels <= domain.Points ? screenLevels : null);
    }

    private static (int Levels, int ScreenLevels) Uniform(double top)
    {
        int levels = Math.Max(MinUniformLevels, 1 + (int)Math.Ceiling(top / UniformSpacing));
        return (levels, RoundUp(Math.Max(MinUniformScreenLevels, 1 + top / UniformScreenSpacing), StripShape.Levels));
    }

    private static (int Levels, int ScreenLevels) Stretched(in ScaledColumn scaled)
    {
        double needed = Math.Clamp(1 + MaxPhaseRate(scaled) / StretchedSpacing, MinStretchedLevels, 2 * Domain.MostPoints);
        int levels = RoundUp(needed, LevelMultiple);
        return (levels, scaled.Map.Kinks.Length > 0 ? Math.Max(MinKinkedScreenLevels, levels / 2) : levels / 2);
    }

    /// <summary>
    /// The greatest dθ/ds in the active layer, where θ = ∫ dz / sqrt(2K/I) counts Ekman depths. It is taken at n = 0, where they
    /// are thinnest, so that a scan in n keeps one grid.
    /// </summary>
    private static double MaxPhaseRate(in ScaledColumn scaled)
    {
        var column = scaled.Column with { Decay = Math.Min(0, scaled.Column.Decay) };
        double scale = scaled.Top * Math.Sqrt(column.InertialStability / (2 * column.ViscosityProfile.Unit(column)));
        double startDepths = scaled.Map is QuarticMap ? ActiveQuarticDepths : ActiveDepths;
        double startTop = startDepths * column.DepthScale / scaled.Top;
        double phase = 0;
        double max = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            var metric = scaled.Map.At((sample + 0.5) / Samples);
            double rate = scale * Math.Sqrt(metric.Stretch / metric.Conductance);
            max = Math.Max(max, rate);
            phase += rate / Samples;
            if (phase > ActiveDepths && metric.Height > startTop)
                break;
        }

        return max;
    }

    private static bool HasStep(HeightMap map)
    {
        var levels = map is TableMap ? Grid.Of(map, MinStretchedLevels).Levels : [];
        for (int level = 1; level < levels.Length - 1; level++)
        {
            double ratio = levels[level - 1].Stretch / levels[level].Stretch * levels[level + 1].Stretch / levels[level].Stretch;

            // A K that spans too many orders of magnitude leaves no finite J.
            if (!(Math.Abs(Math.Log(ratio)) <= MaxRoughness))
                return true;
        }

        return false;
    }

    private static int RoundUp(double levels, int multiple) => multiple * (int)Math.Ceiling(levels / multiple);
}
