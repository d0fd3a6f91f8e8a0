using Hbl.Gpu.Host.Methods;

namespace Hbl.Gpu.Host.Scans;

/// <summary>Whether a result agrees with the reference solver's, and why not.</summary>
/// <param name="Agrees">Null where the two cannot be compared.</param>
/// <param name="Message">What to tell the user, if anything.</param>
internal readonly record struct Verdict(bool? Agrees, string? Message)
{
    private const string Remedy = "raise --points, or else suspect the device";

    /// <summary>Where either has no state to compare; null if both have one of the same kind.</summary>
    /// <param name="result">The result under test.</param>
    /// <param name="physical">The reference solver's.</param>
    public static Verdict? OfStatuses(ColumnResult result, ColumnResult physical) =>
        (result.Status, physical.Status) switch
        {
            (ColumnStatus.NotConverged, _) => new(false, $"the method gave no answer: {result.Message}"),
            (_, ColumnStatus.NotConverged) => new(false, $"the reference solver failed: {physical.Message}"),
            _ when result.Column.ViscosityProfile.VanishesAtGround => new(null, Messages.GridDependent),
            (ColumnStatus.Flipped, _) or (ColumnStatus.Physical, ColumnStatus.Physical) => null,
            (ColumnStatus.Physical, _) => Disagreement(
                "the device found a physical state, but the reference finds this n past the fold"
            ),
            (_, ColumnStatus.Physical) => Disagreement("the device found no physical state, but the reference does"),
            _ => new(true, "both find this n past the fold"),
        };

    /// <param name="error">The difference of the winds, over G.</param>
    /// <param name="within">The greatest that agrees.</param>
    /// <param name="exact">The reference solver's state.</param>
    public static Verdict OfWinds(double? error, double within, ColumnResult exact)
    {
        if (error <= within)
            return new(true, null);
        if (exact.IsUnderResolved)
            return new(null, exact.Message);
        return Disagreement(Invariant($"the difference from the reference is {error:G3} G, above {within:G3}"));
    }

    public static Verdict Disagreement(string reason) => new(false, $"{reason}; {Remedy}");
}
