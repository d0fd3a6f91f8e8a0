namespace Hbl.Gpu.Kernels.March;

/// <summary>
/// Where a column's numbers lie in its team's memory: a header, then arrays of levels, each padded for ghosts and whole vectors.
/// A pair of arrays is named by its u; its v lies <see cref="Pitch"/> further on.
/// </summary>
internal readonly struct MarchLayout(int levels)
{
    public const int TimeStep = 0,
        Tolerance = 1,
        InverseRossby = 2,
        Decay = 3,
        Local = 4,
        Drag = 5,
        TopSlope = 6;
    public const int Residual = 7,
        ImplicitStep = 8,
        Settled = 9,
        Epsilon = 10,
        LastStep = 11;
    private const int Header = 32,
        Padding = 16;

    public readonly int Levels = levels;

    public readonly int Pitch = (levels + Padding - 1) / Padding * Padding + Padding;

    /// <summary>The state: the paper's u and v.</summary>
    public static int Wind => Header;

    /// <summary>The factor of h² w_ss in dw/dτ. Like the next two, it is zero at the ground and the top.</summary>
    public int Diffusion => Header + 2 * Pitch;

    /// <summary>The factor of h w_s in dw/dτ.</summary>
    public int Drift => Header + 3 * Pitch;

    /// <summary>The factor of the force in dw/dτ.</summary>
    public int Pace => Header + 4 * Pitch;

    /// <summary>The gradient wind over G, less 1.</summary>
    public int GradientExcess => Header + 5 * Pitch;

    /// <summary>The numbers that last from one launch to the next. The rest is scratch, which must start as zero.</summary>
    public int Kept => Header + 6 * Pitch;

    public int FirstStage => Kept;

    public int SecondStage => Header + 8 * Pitch;

    public int Flux => Header + 10 * Pitch;

    public int Length => Header + 12 * Pitch;
}
