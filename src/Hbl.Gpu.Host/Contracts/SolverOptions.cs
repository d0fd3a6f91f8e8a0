using Hbl.Model;
using Hbl.Reference;
using Hbl.Reference.Series;

namespace Hbl.Gpu.Host;

/// <summary>How a <see cref="ColumnSolver"/> solves its columns.</summary>
public sealed record SolverOptions
{
    /// <summary>The maximum number of snapshots kept of one column.</summary>
    public const int MostSnapshots = 2000;

    /// <summary>The method.</summary>
    public Method Method { get; init; }

    /// <summary>Marches with no acceleration, by the paper's scheme and time step.</summary>
    public bool Plain { get; init; }

    /// <summary>
    /// <c>auto</c>, <c>cuda[:i]</c>, <c>opencl[:i]</c>, <c>cpu</c> or <c>ilgpu-cpu</c>. See <see cref="DeviceOptions.Device"/>.
    /// </summary>
    public string Device { get; init; } = "auto";

    /// <summary>The number of CPU threads that solve columns.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The arithmetic of the march and of Newton's method.</summary>
    public Precision Precision { get; init; }

    /// <inheritdoc cref="DeviceOptions.ExpectedCount"/>
    public double? ExpectedCount { get; init; }

    /// <summary>What most of the columns will be, from which <c>auto</c> estimates their cost.</summary>
    public ExpectedColumns Expected { get; init; }

    /// <inheritdoc cref="DeviceOptions.PrefersGpu"/>
    public bool PrefersGpu { get; init; }

    /// <inheritdoc cref="DeviceOptions.AllowsFallback"/>
    public bool AllowsFallback { get; init; } = true;

    /// <summary>Whether the march screens its columns. Tests turn it off, to show that it changes no answer.</summary>
    internal bool Screens { get; init; } = true;

    /// <summary>Whether only a march's status is wanted. One that flips then ends there, and no grid is checked.</summary>
    internal bool StatusOnly { get; init; }

    /// <summary>Whether the transient runs on the full grid, and so decides as the plain march does.</summary>
    internal bool FullTransient { get; init; }

    /// <inheritdoc cref="DeviceOptions.Rank"/>
    public int Rank { get; init; }

    /// <inheritdoc cref="DeviceOptions.Log"/>
    public Action<string>? Log { get; init; }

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

    /// <summary>
    /// The heights in m at which to give <see cref="ColumnResult.Winds"/>. That is far cheaper than keeping profiles.
    /// </summary>
    public IReadOnlyList<double> Heights { get; init; } = [];

    /// <summary>The rising steps at which to keep the march's state; it may be endless. The march is then plain.</summary>
    public IEnumerable<int>? SnapshotSteps { get; init; }

    internal DeviceOptions Where =>
        new()
        {
            Device = Device,
            Threads = Threads,
            Precision = Precision,
            ExpectedCount = ExpectedCount,
            PrefersGpu = PrefersGpu,
            AllowsFallback = AllowsFallback,
            Rank = Rank,
            Log = Log,
        };

    /// <summary>Why the method cannot take a column's physics, with the remedy; or null.</summary>
    public string? Refusal(Column column)
    {
        ArgumentNullException.ThrowIfNull(column);
        return Method switch
        {
            Method.Series when SeriesSolution.Uncovered(column) is { } physics =>
                $"the series does not cover {physics}; use --method march or newton",
            Method.SpeedFormula or Method.SpeedFit when ClosedForms.Uncovered(column) is { } physics =>
                $"the speed-only forms do not cover {physics}; use --method march or newton",
            Method.March when column.ViscosityProfile is MixingLength && (Plain || SnapshotSteps is not null) =>
                "the paper's plain march and its snapshots do not cover the mixing length; leave out --plain and --snapshots",
            _ => null,
        };
    }

    internal void ThrowIfInvalid()
    {
        Where.ThrowIfInvalid();
        Domain.Checked();
        string? violation = this switch
        {
            _ when Heights.Count > Domain.MostPoints || Heights.Any(height => !(height >= 0)) => Invariant(
                $"the heights must be at least 0, and at most {Domain.MostPoints} in number."
            ),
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

/// <summary>Kinds of column that cost very different amounts.</summary>
public enum ExpectedColumns
{
    /// <summary>With a given K, and mostly far from their switch.</summary>
    Usual,

    /// <summary>With the mixing length, which Newton's method solves whatever the method is.</summary>
    MixingLength,

    /// <summary>The trials of a scan for the switch.</summary>
    NearSwitch,
}
