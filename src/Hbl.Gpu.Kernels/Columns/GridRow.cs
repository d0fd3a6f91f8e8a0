using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>
/// What the kernels know of one level. First come the weights of the compact scheme
/// <code>
///   Upper (w[i+1] − w[i]) − Lower (w[i] − w[i−1]) + λ Σ_j Force_j F[first + j] = 0
/// </code>
/// where the five forces are centred on i, or are the nearest five at the ground and the top.
/// </summary>
internal static class GridRow
{
    public const int Lower = 0;
    public const int Upper = 1;
    public const int Force = 2;
    public const int Forces = 5;

    /// <summary>The sum of the force weights.</summary>
    public const int Mass = 7;

    /// <summary>The level's height as a fraction of the top.</summary>
    public const int Height = 8;

    /// <summary>Turns the row's imbalance into the march's dw/dτ, apart from the column's own rate.</summary>
    public const int Rate = 9;

    /// <summary>
    /// For the march: StepRatio (φ w_s)_s / J = Diffusion h² w_ss + Drift h w_s, where the ratio is that of the level's local
    /// time step to the common one. All three are zero at the ground and the top.
    /// </summary>
    public const int Diffusion = 10;
    public const int Drift = 11;
    public const int StepRatio = 12;

    /// <summary>J and φ.</summary>
    public const int Stretch = 13;
    public const int Conductance = 14;

    public const int Length = 15;

    /// <summary>
    /// The top of the surface layer, whose levels take time steps of their own, as a fraction of the column: 100 m of the
    /// default quartic profile's 2700 m.
    /// </summary>
    public const double SurfaceLayer = 1.0 / 27;

    /// <summary>The level of a row's first force.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int FirstForce(int row, int levels) => Bounds.Index(row - Forces / 2, levels - Forces);
}
