namespace Hbl.Gpu.Kernels;

/// <summary>
/// The weights of one row of the compact scheme
/// <code>
///   Upper (w[i+1] − w[i]) − Lower (w[i] − w[i−1]) + λ Σ_j Force_j F[first + j] = 0
/// </code>
/// where the five forces are centred on i, or are the nearest five at the ground and the top.
/// </summary>
internal static class CompactRow
{
    public const int Lower = 0,
        Upper = 1,
        Force = 2,
        Forces = 5;

    /// <summary>The sum of the force weights.</summary>
    public const int Mass = 7;

    /// <summary>The level's height as a fraction of the top.</summary>
    public const int Height = 8;

    /// <summary>
    /// Turns the row's imbalance into the march's dw/dτ, apart from a factor that is the same for the whole column.
    /// </summary>
    public const int Rate = 9;

    /// <summary>The weights that interpolate the coarse grid to this level.</summary>
    public const int Coarse = 10,
        CoarseCount = 6;

    public const int Length = 16;

    /// <summary>The level of a row's first force.</summary>
    public static int FirstForce(int row, int levels) => Within(row - Forces / 2, levels - Forces);

    /// <summary>The first of the coarse levels that are interpolated to a level.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int FirstCoarse(int level, int levels) =>
        Within(level * (NewtonLayout.CoarseLevels - 1) / (levels - 1) - 2, NewtonLayout.CoarseLevels - CoarseCount);

    // ILGPU cannot compile Math.Clamp.
    [MethodImpl(AggressiveInlining)]
    private static int Within(int index, int last) =>
        index < 0 ? 0
        : index > last ? last
        : index;
}
