using Hbl.Reference;

namespace Hbl.Gpu.Host;

/// <summary>
/// The n between which one setting's march switches. Only a converged march moves an end: one still creeping through the slow
/// passage near the fold looks physical, but decides nothing.
/// </summary>
internal sealed class SwitchBracket(Column setting, double resolution)
{
    /// <summary>Each round cuts the bracket into this many parts, whatever the batch, so that a result does not depend on its batch.</summary>
    private const int Parts = 6;

    /// <summary>A looser residual can be met inside the slow passage, where it falls to about n − n_fold.</summary>
    private readonly double decisiveResidual = resolution / 100;
    private bool started, stalled;

    public double? Low { get; private set; }

    public double? High { get; private set; }

    public bool IsUndecided { get; private set; }

    public string? Note =>
        IsUndecided ? "marches near the switch were still undecided; raise --max-steps, or tighten --tolerance"
        : High is null ? Invariant($"no switch: the march stays physical up to n = {Low:F4}, near inertial instability")
        : Low is null ? "the march flips even at n = 0"
        : null;

    private bool IsOpen => !started || (!stalled && High - Low > resolution);

    /// <summary>Narrows all the brackets together, so that each round's probes of every setting share the device.</summary>
    public static void Narrow(IReadOnlyList<SwitchBracket> brackets, ColumnSolver solver, CancellationToken cancellation)
    {
        while (brackets.Where(bracket => bracket.IsOpen).ToList() is { Count: > 0 } open)
        {
            var probes = open.SelectMany(bracket => bracket.Probes().Select(column => (Bracket: bracket, Column: column))).ToList();
            var results = solver.Solve(probes.Select(probe => probe.Column), progress: null, cancellation).ToList();
            foreach (var round in probes.Zip(results).GroupBy(pair => pair.First.Bracket, pair => pair.Second))
                round.Key.Record([.. round], solver.Options.Precision);
        }
    }

    private IEnumerable<Column> Probes()
    {
        double low = Low ?? 0, high = High ?? setting.DecayLimit - ReferenceSolver.SearchMargin;
        return (started ? Enumerable.Range(1, Parts - 1) : Enumerable.Range(0, Parts + 1))
            .Select(part => setting with { Decay = low + (high - low) * part / Parts });
    }

    private void Record(ColumnResult[] round, Precision precision)
    {
        // In single precision the residual is rounding; convergence there is judged by the size of a long implicit step.
        bool StaysPhysical(ColumnResult result) =>
            result.Status == ColumnStatus.Physical && (precision == Precision.Single || result.Residual <= decisiveResidual);
        double? Decay(ColumnResult result) => result.Column.Decay;

        var (low, high) = (Low, High);
        High = round.Where(result => result.Status == ColumnStatus.Flipped).Min(Decay) ?? High;
        var below = round.Where(result => result.Status != ColumnStatus.Invalid && !(Decay(result) >= High)).ToList();
        Low = below.Where(StaysPhysical).Max(Decay) ?? Low;
        (started, stalled) = (true, (low, high) == (Low, High));
        IsUndecided = !(High - Low <= resolution) && below.Any(result => !(Decay(result) <= Low));
    }
}
