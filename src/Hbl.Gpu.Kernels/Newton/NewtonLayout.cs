namespace Hbl.Gpu.Kernels;

/// <summary>
/// The slots of one column in Newton's method, and the place of its grid among the weights. Switches are 0 or 1.
/// </summary>
internal readonly struct NewtonLayout
{
    public const int InverseRossby = 0,
        Decay = 1,
        Local = 2,
        Forcing = 3,
        Shear = 4,
        Slips = 5,
        Drag = 6,
        TopStress = 7,
        Rate = 8;

    /// <summary>The slots that the host fills. The rest of the header must start as zero.</summary>
    public const int Inputs = 9;

    public const int Outcome = 9,
        Steps = 10,
        Residual = 11;

    /// <summary>The n being tried, the steps spent on it, and the size of the last of them.</summary>
    public const int Trial = 12,
        TrialSteps = 13,
        LastChange = 14;

    /// <summary>The greatest n solved so far, and whether there is one.</summary>
    public const int Reached = 15,
        HasReached = 16;

    public const int Header = 17;

    /// <summary>
    /// Numbers for each level in <see cref="Rows"/>: the offset and the coupling of an <see cref="Elimination{T}"/>.
    /// </summary>
    public const int RowLength = 6;

    /// <summary>The levels of the grid that gives the first guess.</summary>
    public const int CoarseLevels = 28;

    public readonly int Levels;

    /// <summary>The state: u and v of each level in turn.</summary>
    public readonly int Wind;

    public readonly int Rows;
    private readonly int firstWeight;

    public NewtonLayout(int levels)
        : this(levels, Header, Header + 4 * levels, 0) { }

    private NewtonLayout(int levels, int wind, int rows, int firstWeight)
    {
        Levels = levels;
        Wind = wind;
        Rows = rows;
        this.firstWeight = firstWeight;
    }

    /// <summary>The state at the greatest n solved so far.</summary>
    public int Saved => Wind + 2 * Levels;

    public int Length => Rows + RowLength * Levels;

    public bool HasCoarse => Levels >= 2 * CoarseLevels;

    /// <summary>The coarse grid. It borrows the saved state's slots, and its weights follow this grid's.</summary>
    public NewtonLayout Coarse => new(CoarseLevels, Saved, Rows, Weights(Levels));

    public int WeightCount => Weights(Levels + CoarseLevels);

    /// <summary>Where a level's <see cref="CompactRow"/> starts.</summary>
    public int Weights(int level) => firstWeight + CompactRow.Length * level;
}
