using Hbl.Common;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Host.Methods;
using Hbl.Gpu.Host.Scans;
using Hbl.Model;
using Hbl.Reference.Series;

namespace Hbl.Gpu.Host;

/// <summary>
/// Checks a solver against the independent reference solver and the series, column by column. Only the solver's own method on its
/// own device counts: a device that fails throws a <see cref="DeviceException"/>, even under <c>auto</c>.
/// </summary>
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
        this.solver = solver.WithoutFallback();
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

    /// <summary>Whether a check is passed: some column agrees, and none disagrees or is invalid.</summary>
    public static bool Passes(IEnumerable<Comparison> comparisons)
    {
        ArgumentNullException.ThrowIfNull(comparisons);
        bool anyAgrees = false;
        foreach (var comparison in comparisons)
        {
            if (comparison.Agrees == false || comparison.Result.Status == ColumnStatus.Invalid)
                return false;
            anyAgrees |= comparison.Agrees == true;
        }

        return anyAgrees;
    }

    /// <summary>Compares any number of columns, and gives the results in order as they are enumerated.</summary>
    public IEnumerable<Comparison> Compare(
        IEnumerable<Column> columns,
        IProgress<long>? progress = null,
        CancellationToken cancellation = default
    ) => this.Stream(columns, progress, cancellation);

    /// <inheritdoc/>
    public Comparison[] SolveBatch(IReadOnlyList<Column> inputs, CancellationToken cancellation = default) =>
        [.. solver.SolveBatch(inputs, cancellation).Select(result => Compare(result.OriginalResult, cancellation))];

    private static double? Error(ColumnResult result, ColumnResult? other) =>
        result.Profile is { } profile && other?.Profile is { } exact && result.Status == other.Status
            ? profile.DifferenceFrom(exact) / result.Column.GradientWind
            : null;

    private Comparison Compare(ColumnResult result, CancellationToken cancellation)
    {
        if (result.Status == ColumnStatus.Invalid)
            return new(result) { Message = result.Message };

        var column = result.Column;
        var physical = reference.Solve(column, cancellation);
        var ofStatuses = Verdict.OfStatuses(result, physical);
        bool comparesFlipped = ofStatuses is null && result.Status == ColumnStatus.Flipped;
        var flipped = comparesFlipped ? reference.SolveFlipped(column, cancellation) : null;
        double? error = Error(result, flipped ?? physical);
        var verdict = ofStatuses ?? Verdict.OfWinds(error, Within, physical);
        if (comparesFlipped)
            verdict = OfFlip(physical, flipped, error, cancellation);

        string? uncovered = SeriesSolution.Uncovered(column);
        var partialSum = uncovered is null ? series.Solve([column], cancellation)[0] : null;
        string? aboutSeries = partialSum?.Status switch
        {
            null => $"the series does not apply to {uncovered}",
            ColumnStatus.Diverges => "the series diverges",
            ColumnStatus.NotConverged => "the series could not be judged",
            _ => null,
        };
        bool hasNoMarch = solver.Options.Method == Method.March && column.ViscosityProfile is MixingLength;
        string? aboutMethod = hasNoMarch ? "the mixing length has no march, so this checks newton" : null;
        return new(result)
        {
            Reference = physical,
            FlippedReference = flipped,
            Series = partialSum,
            ErrorVsReference = error,
            ErrorVsSeries = Error(result, partialSum),
            Agrees = verdict.Agrees,
            Message = Clauses.Join(verdict.Message, aboutMethod, aboutSeries),
        };
    }

    private Verdict OfFlip(ColumnResult physical, ColumnResult? flipped, double? error, CancellationToken cancellation)
    {
        bool hasBothStates = physical.Status == ColumnStatus.Physical;
        if (hasBothStates && !FlipsOnCpu(physical.Column, cancellation))
            return Verdict.Disagreement("the march has flipped, but on the default grid on cpu it stays physical");
        if (flipped is null)
            return Verdict.Disagreement("the march has flipped, but the reference finds no flipped state");

        var verdict = Verdict.OfWinds(error, Within, flipped);
        string state = hasBothStates
            ? "the march has flipped, though a physical state exists, so its flipped winds are compared"
            : "the march has flipped past the fold, so its flipped winds are compared";
        return verdict with { Message = Clauses.Join(state, verdict.Message) };
    }

    /// <summary>
    /// Between the switch and the fold a flip is right, and the reference solver, which does not march, cannot tell. A march
    /// without the coarse grids can, to within the accuracy of a switch.
    /// </summary>
    private bool FlipsOnCpu(Column column, CancellationToken cancellation)
    {
        var options = new SolverOptions
        {
            Device = "cpu",
            Domain = solver.Options.Domain with { Points = Domain.DefaultPoints },
            StatusOnly = true,
            FullTransient = true,
        };
        using var trusted = new ColumnSolver(options);
        Column[] near = [column, column with { Decay = column.Decay + FullGridCheck.Tolerance }];
        return near.Any(each => trusted.Solve(each, cancellation).Status == ColumnStatus.Flipped);
    }
}
