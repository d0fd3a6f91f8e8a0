using Hbl.Common;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Host.Methods;
using Hbl.Gpu.Host.Scans;
using Hbl.Model;
using Hbl.Reference.Series;

namespace Hbl.Gpu.Host;

/// <summary>Checks a solver against the independent reference solver and the series, column by column.</summary>
public sealed class CrossValidation : IBatchSolver<Column, Comparison>
{
    private readonly ColumnSolver solver;
    private readonly ReferenceMethod reference;
    private readonly SeriesMethod series;

    /// <param name="solver">The solver to check. It must keep profiles; its series order is used for the series.</param>
    /// <param name="within">
    /// The greatest difference from the reference, over G, that agrees: by default 1e-5, or 5e-4 in single precision.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The solver keeps no profiles, or <paramref name="within"/> is not above zero.
    /// </exception>
    public CrossValidation(ColumnSolver solver, double? within = null)
    {
        ArgumentNullException.ThrowIfNull(solver);
        Within = within ?? (solver.Options.Precision == Precision.Single ? 5e-4 : 1e-5);
        if (!solver.Options.KeepProfiles)
            throw new ArgumentException("the solver keeps no profiles, so there is nothing to compare; set KeepProfiles.");
        if (!(Within > 0))
            throw new ArgumentException(Invariant($"within is {within}; it must be above 0, such as 1e-5."));
        this.solver = solver;
        reference = new(solver.Options);
        series = new(solver.Options with { Method = Method.Series }, CpuEngines.Create(Precision.Double));
    }

    /// <summary>Named columns that cover every kind of physics, for checking a device.</summary>
    public static IReadOnlyList<(string Name, Column Column)> StandardCases => CheckCases.All;

    /// <summary>The greatest difference from the reference, over G, that agrees.</summary>
    public double Within { get; }

    /// <inheritdoc/>
    public int BatchSize => solver.Device.IsGpu ? 64 : 16;

    /// <inheritdoc/>
    public int Concurrency => solver.Options.Threads;

    /// <summary>Compares any number of columns, and gives the results in order as they are enumerated.</summary>
    public IEnumerable<Comparison> Compare(
        IEnumerable<Column> columns,
        IProgress<long>? progress = null,
        CancellationToken cancellation = default
    ) => this.Stream(columns, progress, cancellation);

    /// <inheritdoc/>
    public Comparison[] SolveBatch(IReadOnlyList<Column> inputs, CancellationToken cancellation = default) =>
        [.. solver.SolveBatch(inputs, cancellation).Select(result => Compare(result, cancellation))];

    private static double? Error(ColumnResult result, ColumnResult? other) =>
        result is { Status: ColumnStatus.Physical, Profile: { } profile }
        && other is { Status: ColumnStatus.Physical, Profile: { } exact }
            ? profile.DifferenceFrom(exact) / result.Column.GradientWind
            : null;

    private Comparison Compare(ColumnResult result, CancellationToken cancellation)
    {
        if (result.Status == ColumnStatus.Invalid)
            return new(result) { Message = result.Message };

        var exact = reference.Solve(result.Column, cancellation);
        string? uncovered = SeriesSolution.Uncovered(result.Column);
        var partialSum = uncovered is null ? series.Solve([result.Column], cancellation)[0] : null;
        double? error = Error(result, exact);
        var (agrees, verdict) = Verdict(result, exact, error);
        string? aboutSeries = partialSum?.Status switch
        {
            null => $"the series does not apply to {uncovered}",
            ColumnStatus.Diverges => "the series diverges",
            ColumnStatus.NotConverged => "the series could not be judged",
            _ => null,
        };
        return new(result)
        {
            Reference = exact,
            Series = partialSum,
            ErrorVsReference = error,
            ErrorVsSeries = Error(result, partialSum),
            Agrees = agrees,
            Message = Clauses.Join(verdict, aboutSeries),
        };
    }

    private (bool? Agrees, string? Message) Verdict(ColumnResult result, ColumnResult exact, double? error) =>
        (result.Status, exact.Status) switch
        {
            (ColumnStatus.NotConverged, _) => (false, result.Message),
            (_, ColumnStatus.NotConverged) => (false, $"the reference solver failed: {exact.Message}"),
            _ when result.Column.ViscosityProfile.VanishesAtGround => (null, Advice.GridDependent),
            (ColumnStatus.Physical, ColumnStatus.Physical) when error > Within && exact.IsRippled => (null, exact.Message),
            (ColumnStatus.Physical, ColumnStatus.Physical) => error <= Within
                ? (true, null)
                : (
                    false,
                    Invariant($"the difference from the reference is {error:G3} G, ")
                        + Invariant($"above {Within:G3}; ")
                        + "raise --points, or else suspect the device"
                ),
            (ColumnStatus.Physical, _) => (
                false,
                "the device found a physical state, but the reference finds this n past the fold; raise --points"
            ),
            (ColumnStatus.Flipped, ColumnStatus.Physical) => FlipsOnCpu(result.Column)
                ? (null, "the march has flipped, though a physical state exists; --method newton finds it")
                : (
                    false,
                    "the march has flipped, "
                        + "but at the default settings on cpu it stays physical; "
                        + "raise --points, or else suspect the device"
                ),
            (_, ColumnStatus.Physical) => (
                false,
                "the device found no physical state, but the reference does; raise --points, or else suspect the device"
            ),
            (ColumnStatus.Flipped, _) => (true, "the march has flipped, and the reference finds this n past the fold"),
            _ => (true, "both find this n past the fold"),
        };

    // Between the switch and the fold a flip is right, and the reference solver, which does not march, cannot tell.
    private bool FlipsOnCpu(Column column)
    {
        using var trusted = new ColumnSolver(
            new() { Device = "cpu", Domain = solver.Options.Domain with { Points = new Domain().Points } }
        );
        return trusted.Solve(column).Status == ColumnStatus.Flipped;
    }
}
