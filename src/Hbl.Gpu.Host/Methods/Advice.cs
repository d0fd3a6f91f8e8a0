namespace Hbl.Gpu.Host;

/// <summary>The sentences that tell a user what happened to a column, and what to try.</summary>
internal static class Advice
{
    public const string GridDependent =
        "with z0 = 0, K vanishes at the ground and the answer depends on the grid and the method; give z0 above 0, such as 0.03";

    public const string UnderResolved =
        "the levels are too far apart for this profile, which may miss the usual accuracy of 5e-6 G; raise --points";

    public const string Unjudged =
        "Newton's method could not tell whether there is a physical state to approximate; check the parameters' units, or try --method reference";

    public static string Flipped(Column column) =>
        Invariant(
            $"the march reversed the wind aloft, which is not physical: n = {column.Decay:G6} is past the switch; --method newton finds the physical state if there is one; or {Remedies(column)}"
        );

    public static string PastFold(Column column, double? fold = null) =>
        Invariant(
            $"no physical steady state exists: n = {column.Decay:G6} is past the fold{(fold is null ? "" : Invariant($" at {fold:F6}"))}; {Remedies(column)}"
        );

    public static string Diverges(Column column) =>
        Invariant(
            $"n = {column.Decay:G6} is past the fold, so these values approximate no physical steady state; {Remedies(column)}"
        );

    public static string SeriesGrows(int order) =>
        Invariant($"the series is further from the solution at order {order} than at order 0; use --method newton");

    public static string OutOfSteps(Ending ending, SolverOptions options) =>
        Invariant(
            $"the residual is {ending.Residual:G3} after {ending.Steps} steps, above the tolerance of {options.Tolerance:G3}; {(ending.Steps >= options.MaxSteps ? "raise --max-steps" : "raise --points or --tolerance")}, or try {OtherMethod(options)}"
        );

    public static string BlownUp(Ending ending, SolverOptions options) =>
        Invariant(
            $"the iteration blew up by step {ending.Steps}; check the parameters' units, raise --points, or try {OtherMethod(options)}"
        );

    private static string OtherMethod(SolverOptions options) =>
        options.Method == Method.Newton ? "--method reference" : "--method newton";

    private static string Remedies(Column column) =>
        column.Advection == Advection.Local
            ? "lower n (hbl critical gives the limit)"
            : "try --advection local or a lower n (hbl critical gives the limit)";
}
