namespace Hbl.Gpu.Kernels.March;

/// <summary>
/// Where a column's numbers lie in its team's memory: a header, then arrays of levels, each padded for ghosts and whole vectors.
/// A pair of arrays is named by its u; its v lies <see cref="Pitch"/> further on.
/// </summary>
internal readonly struct MarchLayout(int levels)
{
    public const int TimeStep = 0;
    public const int Tolerance = 1;
    public const int InverseRossby = 2;
    public const int Decay = 3;
    public const int Local = 4;

    /// <summary>The factor of |W| W in h w_s at the ground.</summary>
    public const int Drag = 5;

    /// <summary>h v_s at the top.</summary>
    public const int TopSlope = 6;

    public const int Residual = 7;

    /// <summary>WENO's ε.</summary>
    public const int Epsilon = 8;

    /// <summary>
    /// For the implicit march: its Δτ, 1 once a long step has changed nothing, and the step at which it gives up.
    /// </summary>
    public const int ImplicitStep = 9;
    public const int Settled = 10;
    public const int LastStep = 11;

    /// <summary>The step at which the implicit march stops extrapolating rates to the edges.</summary>
    public const int LastSharpStep = 12;
    private const int Header = 32;
    private const int Padding = 16;

    public readonly int Levels = levels;

    public readonly int Pitch = (levels + Padding - 1) / Padding * Padding + Padding;

    /// <summary>The state: the paper's u and v.</summary>
    public static int Wind => Header;

    /// <summary>The factor of h² w_ss in dw/dτ. Like the next two, it is zero at the ground and the top.</summary>
    public int Diffusion => Header + 2 * Pitch;

    /// <summary>The factor of h w_s in dw/dτ.</summary>
    public int Drift => Header + 3 * Pitch;

    /// <summary>The factor of the force in dw/dτ: the local time step over the common one.</summary>
    public int StepRatio => Header + 4 * Pitch;

    /// <summary>The gradient wind over G, less 1.</summary>
    public int GradientExcess => Header + 5 * Pitch;

    /// <summary>The numbers that last from one launch to the next. The rest is scratch, which must start as zero.</summary>
    public int Kept => Header + 6 * Pitch;

    public int FirstStage => Kept;

    public int SecondStage => Header + 8 * Pitch;

    public int Flux => Header + 10 * Pitch;

    public int Length => Header + 12 * Pitch;
}
