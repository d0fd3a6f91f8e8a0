using Hbl.Common;
using Hbl.Model;
using Hbl.Reference.Spectral;

namespace Hbl.Gpu.Host.Scans;

/// <summary>
/// The n between which one setting's march switches. Only a converged march moves an end: one still creeping through the slow
/// passage near the fold looks physical, but decides nothing.
/// </summary>
internal sealed class SwitchBracket(Column setting, double resolution)
{
    /// <summary>
    /// Each round cuts the bracket into this many parts, whatever the batch, so that a result does not depend on its batch.
    /// </summary>
    private const int Parts = 6;

    /// <summary>A looser residual can be met inside the slow passage, where it falls to about n − n_fold.</summary>
    private readonly double decisiveResidual = resolution / 100;
    private bool started;
    private bool stalled;

    /// <summary>The march at the lowest n that left the physical state, by flipping or by diverging.</summary>
    private ColumnResult? firstFlipped;

    /// <summary>The march at the highest n below that which stayed physical.</summary>
    public ColumnResult? LastPhysical { get; set; }

    /// <summary>Whether the status is taken to change only once with n, so that a round may skip some of its trials.</summary>
    public bool IsMonotone { get; init; }

    public double? Low => LastPhysical?.Column.Decay;

    /// <summary>The greatest n that stayed physical above one that flipped; null if the status changes only once.</summary>
    public double? PhysicalAgain { get; private set; }

    /// <summary>
    /// How far from the bracket the plain march may switch, if that is over <see cref="FullGridCheck.Tolerance"/>.
    /// </summary>
    public double? Uncertainty { get; set; }

    /// <summary>The least n that flipped; null if the march blows up before it flips, or does neither.</summary>
    public double? High => firstFlipped?.Status == ColumnStatus.Flipped ? UpperEnd : null;

    public bool IsUndecided { get; private set; }

    public string? Note
    {
        get
        {
            if (IsUndecided)
                return "marches near the switch were still undecided; raise --max-steps, or tighten --tolerance";
            if (Low is null)
                return "the march leaves the physical state even at n = 0";
            if (High is not null)
                return AboutUncertainty();
            string beyond = firstFlipped is null ? "near inertial instability" : "and blows up above it";
            return Invariant($"no switch: the march stays physical up to n = {Low:F4}, {beyond}");
        }
    }

    private double? UpperEnd => firstFlipped?.Column.Decay;

    private bool IsOpen => !started || (!stalled && UpperEnd - Low > resolution);

    /// <summary>Narrows all the brackets together, so that each round's trials of every setting share the device.</summary>
    public static void Narrow(
        IReadOnlyList<SwitchBracket> brackets,
        Func<Column[], IEnumerable<ColumnResult>> march,
        Precision precision
    )
    {
        while (brackets.Where(bracket => bracket.IsOpen).ToList() is { Count: > 0 } open)
        {
            var rounds = open.ConvertAll(bracket => bracket.NextRound(precision));
            while (rounds.SelectMany(round => round.Next()).ToList() is { Count: > 0 } trials)
            {
                foreach (var (trial, result) in trials.Zip(march([.. trials.Select(trial => trial.Column)])))
                    trial.Result = result.OriginalResult;
            }

            foreach (var (bracket, round) in open.Zip(rounds))
                bracket.Update([.. round.Results], precision);
        }
    }

    public static bool LeavesPhysical(ColumnResult result) =>
        result is { Status: ColumnStatus.Flipped } or { Status: ColumnStatus.NotConverged, Residual: null };

    private string? AboutUncertainty()
    {
        string? again = PhysicalAgain is { } decay
            ? Invariant($"the switch is uncertain by {decay - Low:G2} or more: the march is physical again at n = {decay:F4}")
            : null;
        string? onFullGrid = Uncertainty is { } distance
            ? Invariant(
                $"the switch is uncertain by up to {distance:G2}: on the full grid it lies elsewhere, and --plain finds it"
            )
            : null;
        return Clauses.Join(again, onFullGrid);
    }

    private IEnumerable<Column> Trials()
    {
        double low = Low ?? 0;
        double high = UpperEnd ?? setting.DecayLimit - ReferenceSolver.SearchMargin;
        return (started ? Enumerable.Range(1, Parts - 1) : Enumerable.Range(0, Parts + 1)).Select(part =>
            setting with
            {
                Decay = low + (high - low) * part / Parts,
            }
        );
    }

    private SwitchRound NextRound(Precision precision) =>
        new(Trials(), LeavesPhysical, result => IsDecidedPhysical(result, precision)) { Skips = IsMonotone && started };

    /// <summary>
    /// In single precision the residual is rounding, and convergence is judged by the size of a long implicit step.
    /// </summary>
    private bool IsDecidedPhysical(ColumnResult result, Precision precision) =>
        result.Status == ColumnStatus.Physical && (precision == Precision.Single || result.Residual <= decisiveResidual);

    private void Update(ColumnResult[] round, Precision precision)
    {
        bool StaysPhysical(ColumnResult result) => IsDecidedPhysical(result, precision);
        var before = (Low, UpperEnd);
        firstFlipped = round.FirstOrDefault(LeavesPhysical) ?? firstFlipped;
        var below = round.Where(result => result.Status != ColumnStatus.Invalid && !(result.Column.Decay >= UpperEnd)).ToList();
        LastPhysical = below.LastOrDefault(StaysPhysical) ?? LastPhysical;
        PhysicalAgain ??= round.LastOrDefault(result => StaysPhysical(result) && result.Column.Decay > UpperEnd)?.Column.Decay;
        started = true;
        stalled = before == (Low, UpperEnd);
        IsUndecided = !(UpperEnd - Low <= resolution) && below.Any(result => !(result.Column.Decay <= Low));
    }
}
