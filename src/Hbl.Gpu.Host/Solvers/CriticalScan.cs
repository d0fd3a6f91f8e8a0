using Hbl.Gpu.Host.Methods;
using Hbl.Gpu.Host.Scans;
using Hbl.Model;

namespace Hbl.Gpu.Host;

/// <summary>
/// Finds critical n: where the march switches to the flipped state, and where the physical branch ends in a fold.
/// </summary>
public sealed class CriticalScan : IBatchSolver<Column, CriticalResult>
{
    private const int FoldsOnCpu = 256;
    private const int SwitchesOnCpu = 16;

    /// <summary>About how many marches a setting has in a round.</summary>
    private const int TrialsEach = 8;

    private readonly ColumnSolver solver;
    private readonly CriticalMethod method;
    private readonly double resolution;

    /// <param name="solver">
    /// Gives the domain and the threads, marches for the switch, and has the device on which folds are found.
    /// </param>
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
        this.solver = solver;
        this.method = method;
        this.resolution = resolution;
    }

    /// <inheritdoc/>
    public int BatchSize =>
        method == CriticalMethod.Fold
            ? solver.Engine.Capacity ?? FoldsOnCpu
            : solver.Engine.Capacity / TrialsEach ?? SwitchesOnCpu;

    /// <inheritdoc/>
    public int Concurrency => solver.Options.Plain ? 1 : solver.Concurrency;

    /// <summary>
    /// Scans any number of settings, whose own n is ignored, and gives the results in order as they are enumerated.
    /// </summary>
    public IEnumerable<CriticalResult> Find(
        IEnumerable<Column> settings,
        IProgress<long>? progress = null,
        CancellationToken cancellation = default
    ) => this.Stream(settings, progress, cancellation);

    /// <inheritdoc/>
    public CriticalResult[] SolveBatch(IReadOnlyList<Column> inputs, CancellationToken cancellation = default)
    {
        string?[] violations =
        [
            .. inputs.Select(column => ColumnRules.Violation(column with { Decay = 0 }, solver.Options.Domain) ?? Error(column)),
        ];
        Column[] valid = [.. inputs.Where((_, index) => violations[index] is null)];
        var brackets = Array.ConvertAll(valid, column =>
            method == CriticalMethod.Fold || column.ViscosityProfile is MixingLength
                ? null
                : new SwitchBracket(column, resolution) { IsMonotone = IsMonotone(column) }
        );
        if (method != CriticalMethod.Fold)
            FindSwitches([.. brackets.OfType<SwitchBracket>()], cancellation);
        var folds = method == CriticalMethod.March ? null : new FoldScan(solver.Engine, solver.Options).Find(valid, cancellation);

        var results = new CriticalResult[inputs.Count];
        int next = 0;
        for (int index = 0; index < results.Length; index++)
        {
            if (violations[index] is { } violation)
            {
                results[index] = new(inputs[index], CriticalStatus.Invalid, violation);
                continue;
            }

            results[index] = CriticalResults.Of(inputs[index], brackets[next], folds?[next]);
            next++;
        }

        return results;
    }

    private void FindSwitches(List<SwitchBracket> brackets, CancellationToken cancellation)
    {
        var options = solver.Options with { KeepProfiles = false, Heights = [] };
        var probing = options with { StatusOnly = true };
        SwitchBracket.Narrow(brackets, trials => March(probing, trials, cancellation), options.Precision);
        var checking = probing with { FullTransient = true };
        if (!options.Plain)
            FullGridCheck.Run(brackets, options.Domain, sides => March(checking, sides, cancellation));

        // The trials went without the check of their grid.
        var suspect = brackets.FindAll(bracket => bracket.LastPhysical is { } floor && GridCheck.IsSuspect(floor, options));
        var measured = March(
            options with
            {
                KeepProfiles = true,
            },
            [.. suspect.Select(bracket => bracket.LastPhysical!.Column)],
            cancellation
        );
        foreach (var (bracket, result) in suspect.Zip(measured))
            bracket.LastPhysical = result;
    }

    /// <summary>Plain marches are slow enough to need every thread.</summary>
    private ColumnResult[] March(SolverOptions options, Column[] columns, CancellationToken cancellation) =>
        options.Plain
            ? [.. solver.With(options).SolveAll(columns, null, cancellation)]
            : solver.With(options).SolveBatch(columns, cancellation);

    /// <summary>
    /// A status has been seen to change twice only under a K profile. Plain marches skip nothing, since they run side by side.
    /// </summary>
    private bool IsMonotone(Column column) => column.ViscosityProfile == ViscosityProfile.Constant && !solver.Options.Plain;

    private string? Error(Column column) =>
        method == CriticalMethod.March && column.ViscosityProfile is MixingLength
            ? "the switch belongs to the paper's march, which does not cover the mixing length; use --method fold"
            : null;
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
