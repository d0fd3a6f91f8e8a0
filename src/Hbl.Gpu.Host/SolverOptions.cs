using Hbl.Reference;

namespace Hbl.Gpu.Host;

/// <summary>How a <see cref="ColumnSolver"/> solves its columns.</summary>
public sealed record SolverOptions
{
    internal const int MostThreads = 4096;

    /// <summary>The method.</summary>
    public Method Method { get; init; }

    /// <summary>Marches with no acceleration, step for step as in the paper.</summary>
    public bool Plain { get; init; }

    /// <summary>
    /// <c>auto</c>, <c>cuda[:i]</c>, <c>opencl[:i]</c>, <c>cpu</c> or <c>ilgpu-cpu</c>. <c>auto</c> takes a GPU if there is one, else <c>cpu</c>.
    /// </summary>
    public string Device { get; init; } = "auto";

    /// <summary>The number of CPU threads that solve columns.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The arithmetic of the march and of Newton's method.</summary>
    public Precision Precision { get; init; }

    /// <summary>The levels and the top.</summary>
    public Domain Domain { get; init; } = new();

    /// <summary>
    /// A column is converged when the greatest |du/dτ| and |dv/dτ| of the non-dimensional equations are under this.
    /// </summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>A column that is not converged after this many steps is given up.</summary>
    public int MaxSteps { get; init; } = 20_000_000;

    /// <summary>The highest order that <see cref="Method.Series"/> keeps: 0 to 50.</summary>
    public int SeriesOrder { get; init; } = 1;

    /// <summary>Whether results carry their profiles. Diagnostics alone are faster.</summary>
    public bool KeepProfiles { get; init; } = true;

    /// <summary>The rising steps at which to keep the march's state; it may be endless. The march is then plain.</summary>
    public IEnumerable<int>? SnapshotSteps { get; init; }

    internal void ThrowIfInvalid()
    {
        Domain.Checked();
        string? violation = this switch
        {
            { Threads: < 1 or > MostThreads } => Invariant($"threads is {Threads}; it must be from 1 to {MostThreads}."),
            { Tolerance: not (> 0 and <= 0.01) } => Invariant(
                $"tolerance is {Tolerance}; it must be above 0 and at most 0.01, such as 1e-8."
            ),
            { MaxSteps: < 1 } => Invariant($"max-steps is {MaxSteps}; it must be at least 1."),
            { SeriesOrder: < 0 or > SeriesSolution.HighestOrder } => Invariant(
                $"order is {SeriesOrder}; it must be from 0 to {SeriesSolution.HighestOrder}."
            ),
            { SnapshotSteps: not null, Method: not Method.March } =>
                "snapshots are the history of a march; use them with the march method.",
            _ => null,
        };
        if (violation is not null)
            throw new ArgumentException(violation);
    }
}

/// <summary>The ways to solve a column.</summary>
public enum Method
{
    /// <summary>WENO in height and RK3 in pseudo-time, from the paper's linear no-slip solution.</summary>
    March,

    /// <summary>The physical steady state directly. The fastest by far.</summary>
    Newton,

    /// <summary>The independent spectral solver, on the CPU.</summary>
    Reference,

    /// <summary>The paper's series, for no slip and constant K.</summary>
    Series,

    /// <summary>The paper's first-order formula for the speed alone.</summary>
    SpeedFormula,

    /// <summary>The paper's curve fit for the speed alone.</summary>
    SpeedFit,
}

/// <summary>The floating-point format in which a device works.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "These are the formats' own names.")]
public enum Precision
{
    /// <summary>64 bits: winds within 5e-6 G at the default settings.</summary>
    Double,

    /// <summary>32 bits: winds within 5e-4 G, and far faster on most GPUs.</summary>
    Single,
}
