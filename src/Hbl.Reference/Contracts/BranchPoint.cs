using Hbl.Model;

namespace Hbl.Reference;

/// <summary>One steady state of a bifurcation diagram.</summary>
public sealed class BranchPoint
{
    internal BranchPoint(Column column, Branch branch, double groundSlope, double? growthRate, Diagnostics diagnostics)
    {
        Column = column;
        Branch = branch;
        GroundSlope = groundSlope;
        GrowthRate = growthRate;
        Diagnostics = diagnostics;
    }

    /// <summary>The setting at this state's n.</summary>
    public Column Column { get; }

    /// <summary>The branch on which it lies.</summary>
    public Branch Branch { get; }

    /// <summary>The slope dv/dξ of the tangential wind at the ground, in G for each depth scale.</summary>
    public double GroundSlope { get; }

    /// <summary>The growth rate of its fastest-growing disturbance, in units of I/2; null if that could not be found.</summary>
    public double? GrowthRate { get; }

    /// <summary>Whether the branch turns here. The growth rate is then zero, to rounding.</summary>
    public bool IsFold { get; internal init; }

    /// <summary>Whether every small disturbance decays.</summary>
    public bool IsStable => !IsFold && GrowthRate < 0;

    /// <summary>The diagnostics of its profile.</summary>
    public Diagnostics Diagnostics { get; }
}

/// <summary>The branches of steady states.</summary>
public enum Branch
{
    /// <summary>The state that tends to the gradient wind aloft, from n = 0 to the fold.</summary>
    Physical,

    /// <summary>The continuation of the physical branch beyond the fold, back towards lower n.</summary>
    Unstable,

    /// <summary>The state with reversed wind aloft.</summary>
    Flipped,
}
