namespace Hbl.Gpu.Kernels;

/// <summary>The slots of one column in Newton's method. Switches are 0 or 1.</summary>
internal readonly struct NewtonLayout(int levels)
{
    public const int InverseRossby = 0, Decay = 1, Local = 2, Forcing = 3, Shear = 4, Slips = 5, Drag = 6, TopStress = 7, Rate = 8;

    /// <summary>The slots that the host fills. The rest of the header must start as zero.</summary>
    public const int Inputs = 9;

    public const int Outcome = 9, Steps = 10, Residual = 11;

    /// <summary>The n being tried, the steps spent on it, and the size of the last of them.</summary>
    public const int Trial = 12, TrialSteps = 13, LastChange = 14;

    /// <summary>The greatest n solved so far, and whether there is one.</summary>
    public const int Reached = 15, HasReached = 16;

    public const int Header = 17;

    /// <summary>Numbers for each level in <see cref="Rows"/>: the offset and the coupling of an <see cref="Elimination{T}"/>.</summary>
    public const int RowLength = 6;

    /// <summary>The state: u and v of each level in turn.</summary>
    public const int Wind = Header;

    public readonly int Levels = levels;

    /// <summary>The state at the greatest n solved so far.</summary>
    public int Saved => Wind + 2 * Levels;

    public int Rows => Wind + 4 * Levels;

    public int Length => Rows + RowLength * Levels;
}
