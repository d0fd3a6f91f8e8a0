using Hbl.Common;
using Hbl.Model;

namespace Hbl.Gpu.Host;

/// <summary>The result for one column.</summary>
public sealed class ColumnResult
{
    internal ColumnResult(Column column, ColumnStatus status, string? message = null)
    {
        Column = column;
        Status = status;
        Message = message;
    }

    /// <summary>The column that was asked for.</summary>
    public Column Column { get; }

    /// <summary>Whether it has a physical answer.</summary>
    public ColumnStatus Status { get; }

    /// <summary>Why it is not physical and what to try, or a warning about a physical answer; else null.</summary>
    public string? Message { get; private set; }

    /// <summary>The diagnostics; null unless the status is physical, flipped or diverges.</summary>
    public Diagnostics? Diagnostics { get; internal init; }

    /// <summary>The profile; null where there are no diagnostics, or profiles are not kept.</summary>
    public WindProfile? Profile { get; internal set; }

    /// <summary>The height of the top, in m; null where there are no diagnostics.</summary>
    public double? Top { get; internal init; }

    /// <summary>
    /// The wind at each of <see cref="SolverOptions.Heights"/>, null above the top; empty where there are no diagnostics.
    /// </summary>
    public IReadOnlyList<Wind?> Winds { get; internal init; } = [];

    /// <summary>The steps taken, on all grids; null for a method that takes none.</summary>
    public int? Steps { get; internal set; }

    /// <summary>The last residual, or the last Newton step of the reference solver; null if there is none.</summary>
    public double? Residual { get; internal set; }

    /// <summary>The march's states at <see cref="SolverOptions.SnapshotSteps"/>, up to its end.</summary>
    public IReadOnlyList<Snapshot> Snapshots { get; internal set; } = [];

    /// <summary>Whether the grid may be too coarse for it.</summary>
    internal bool IsUnderResolved { get; set; }

    /// <summary>Whether the kernels found its top to lie inside the boundary layer.</summary>
    internal bool IsCutByTop { get; init; }

    /// <summary>The result of the method that was asked for: this one, unless another method stood in.</summary>
    internal ColumnResult OriginalResult
    {
        get => field ?? this;
        set;
    }

    internal void AddWarning(string warning) => Message = Clauses.Join(Message, warning);
}

/// <summary>The state of a march after a number of steps.</summary>
/// <param name="Step">The steps taken; 0 is the linear solution.</param>
/// <param name="Profile">The wind then.</param>
public sealed record Snapshot(int Step, WindProfile Profile)
{
    /// <summary>τ, in units of 2/I, in which an inertial period is π.</summary>
    public double PseudoTime { get; internal init; }
}

/// <summary>Whether a column has a physical answer.</summary>
public enum ColumnStatus
{
    /// <summary>The wind tends to the gradient wind aloft.</summary>
    Physical,

    /// <summary>The march reached the state with reversed wind aloft.</summary>
    Flipped,

    /// <summary>The column lies past the fold, where no physical steady state exists.</summary>
    NoSolution,

    /// <summary>The series or speed form has no physical state to converge to. Its values are still given.</summary>
    Diverges,

    /// <summary>The iteration ran out of steps or blew up.</summary>
    NotConverged,

    /// <summary>The parameters break a rule, or the method does not cover the physics.</summary>
    Invalid,
}
