using Hbl.Model;

namespace Hbl.Gpu.Host.Scans;

/// <summary>One march of a round, and its result once it has one.</summary>
internal sealed class SwitchTrial(Column column)
{
    public Column Column => column;

    public ColumnResult? Result { get; set; }
}

/// <summary>One round of the search for a switch: trials at evenly spaced n, and the order in which to march them.</summary>
/// <param name="columns">The trials, in order of n.</param>
/// <param name="leaves">Whether a march left the physical state.</param>
/// <param name="staysPhysical">Whether it converged to that state.</param>
internal sealed class SwitchRound(
    IEnumerable<Column> columns,
    Predicate<ColumnResult> leaves,
    Predicate<ColumnResult> staysPhysical
)
{
    private const int TrialsAtOnce = 5;

    private readonly SwitchTrial[] trials = [.. columns.Select(column => new SwitchTrial(column))];

    /// <summary>
    /// Whether to march every second trial first, and then only the one between the last physical and the first flipped. If those
    /// are undecided or out of order, all are marched after all.
    /// </summary>
    public bool Skips { get; init; }

    public IEnumerable<ColumnResult> Results => trials.Select(trial => trial.Result).OfType<ColumnResult>();

    /// <summary>The trials to march next; none once the round is over.</summary>
    public IEnumerable<SwitchTrial> Next()
    {
        if (Skips && !Results.Any())
            return trials.Where((_, index) => index % 2 == 1);
        if (Skips && Results.SkipWhile(result => staysPhysical(result)).All(result => leaves(result)))
        {
            int afterPhysical = 1 + Array.FindLastIndex(trials, trial => trial.Result is { } result && staysPhysical(result));
            return trials.Skip(afterPhysical).TakeWhile(trial => trial.Result is null);
        }

        if (trials.Take(TrialsAtOnce).Where(trial => trial.Result is null).ToList() is [_, ..] lowest)
            return lowest;

        // Marches far past the switch are slow and tell nothing, so the highest are tried only if no lower one has left.
        return Results.Any(result => leaves(result)) ? [] : trials.Where(trial => trial.Result is null).Take(1);
    }
}
