using Hbl.Reference;

namespace Hbl.Gpu.Host;

/// <summary>
/// Finds critical n: where the march switches to the flipped state, and where the physical branch ends in a fold.
/// </summary>
public sealed class CriticalScan : IBatchWork<CriticalResult>
{
    private readonly ColumnSolver solver;
    private readonly CriticalMethod method;
    private readonly double resolution;

    /// <param name="solver">Gives the domain and the threads, and marches for the switch.</param>
    /// <param name="method">Which of the two to find.</param>
    /// <param name="resolution">The widest bracket on the switch: 1e-6 to 0.1.</param>
    /// <exception cref="ArgumentException">The solver does not march, or the resolution is out of range.</exception>
    public CriticalScan(ColumnSolver solver, CriticalMethod method = CriticalMethod.Both, double resolution = 1e-3)
    {
        ArgumentNullException.ThrowIfNull(solver);
        if (method != CriticalMethod.Fold && solver.Options.Method != Method.March)
        {
            throw new ArgumentException(
                $"the solver's method is {solver.Options.Method}, but the switch is a property of the march; use that."
            );
        }

        if (resolution is not (>= 1e-6 and <= 0.1))
            throw new ArgumentException(Invariant($"resolution is {resolution}; it must be from 1e-6 to 0.1."));
        (this.solver, this.method, this.resolution) = (solver, method, resolution);
    }

    int IBatchWork<CriticalResult>.BatchSize => solver.Device.IsGpu ? 256 : 8 * solver.Options.Threads;

    // The probes of one batch, and its folds, already fill every thread.
    int IBatchWork<CriticalResult>.Threads => 1;

    /// <summary>
    /// Scans any number of settings, whose own n is ignored, and gives the results in order as they are enumerated.
    /// </summary>
    public IEnumerable<CriticalResult> Find(
        IEnumerable<Column> settings,
        IProgress<long>? progress = null,
        CancellationToken cancellation = default
    ) => this.Stream(settings, progress, cancellation);

    CriticalResult[] IBatchWork<CriticalResult>.Run(Column[] columns, CancellationToken cancellation)
    {
        var domain = solver.Options.Domain;
        string?[] violations = [.. columns.Select(column => ColumnRules.Violation(column with { Decay = 0 }, domain))];
        SwitchBracket?[] brackets =
        [
            .. columns.Select(
                (column, index) =>
                    violations[index] is null && method != CriticalMethod.Fold ? new SwitchBracket(column, resolution) : null
            ),
        ];
        SwitchBracket.Narrow([.. brackets.OfType<SwitchBracket>()], solver, cancellation);

        FoldSearch? Fold(int index, CancellationToken token) =>
            violations[index] is null && method != CriticalMethod.March
                ? ReferenceSolver.FindFold(columns[index], domain, token)
                : null;
        return
        [
            .. OrderedPipeline
                .Map(Enumerable.Range(0, columns.Length), Fold, solver.Options.Threads, cancellation)
                .Select(
                    (fold, index) =>
                        violations[index] is { } violation
                            ? new(columns[index], CriticalStatus.Invalid, violation)
                            : Combine(columns[index], brackets[index], fold)
                ),
        ];
    }

    private static CriticalResult Combine(Column column, SwitchBracket? bracket, FoldSearch? fold)
    {
        string?[] notes =
        [
            bracket?.Note,
            fold switch
            {
                { Failed: true } => Invariant($"continuation broke down at n = {fold.Reached:F4}; check the parameters' units"),
                { Fold: null } => Invariant(
                    $"no fold: the physical branch goes on to n = {fold.Reached:F4}, near inertial instability"
                ),
                _ => null,
            },
            column.ViscosityProfile.VanishesAtGround ? Advice.GridDependent : null,
        ];
        var status =
            bracket?.IsUndecided == true || fold?.Failed == true ? CriticalStatus.NotConverged
            : bracket?.High is null && fold?.Fold is null ? CriticalStatus.None
            : CriticalStatus.Found;
        return new(column, status, notes.Any(note => note is not null) ? string.Join("; ", notes.OfType<string>()) : null)
        {
            Switch = bracket?.IsUndecided == false ? (bracket.Low + bracket.High) / 2 : null,
            SwitchLow = bracket?.High is not null || bracket?.IsUndecided == true ? bracket.Low : null,
            SwitchHigh = bracket?.High,
            Fold = fold?.Fold,
        };
    }
}

/// <summary>Which critical n a <see cref="CriticalScan"/> finds.</summary>
public enum CriticalMethod
{
    /// <summary>The switch and the fold.</summary>
    Both,

    /// <summary>The switch, by marching.</summary>
    March,

    /// <summary>The fold, by continuation.</summary>
    Fold,
}
