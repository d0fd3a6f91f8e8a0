using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>The messages that tell a user what happened to a column, and what to try.</summary>
internal static class Messages
{
    public const string GridDependent =
        "with z0 = 0, K vanishes at the ground and the answer depends on the grid and the method; give z0 above 0, such as 0.03";

    public const string MarchFailed = "the march did not settle from the paper's start, so this is the answer of --method newton";

    public const string Reversed = "the wind is reversed at some heights, so do not trust this state as a physical one; lower n";

    public const string ReferenceFailed =
        "the reference solver could not follow the physical branch to this n; "
        + "check the parameters' units, or try --method newton";

    public const string Unjudged =
        "Newton's method could not tell whether there is a physical state to approximate; "
        + "check the parameters' units, or try --method reference";

    /// <summary>
    /// A wind aloft that is this far from the gradient wind, over G, means that the top cuts the boundary layer off.
    /// </summary>
    private const double Unsettled = 0.01;

    /// <summary>A warning if the wind aloft differs much from the gradient wind, by u and v over G; else null.</summary>
    public static string? AboutTop(in ScaledColumn scaled, double u, double v)
    {
        if (u * u + v * v < Unsettled * Unsettled)
            return null;
        double gap = scaled.Column.GradientWind * double.Hypot(u, v);
        string remedy = scaled.Column.ViscosityProfile.HowToRaiseTop;
        return Invariant($"the top, at {scaled.Top:F0} m, lies inside the boundary layer: ")
            + Invariant($"the wind there is still {gap:G3} m/s from the gradient wind; {remedy}");
    }

    public static string UnderResolved(double error, Column column, int points, bool atLeast) =>
        "the levels are too far apart for this profile: "
        + Invariant($"against {points} levels its winds err by {(atLeast ? "roughly " : "")}{error:0.0e-0} G ")
        + Invariant($"({error * column.GradientWind:G2} m/s); raise --points");

    public static string Unconfirmed(int points) =>
        Invariant($"the levels are too far apart for this profile, and on {points} levels no physical state was found, ")
        + "so do not trust it; raise --points";

    public static string Unresolved(int points) =>
        Invariant($"{points} levels are too far apart to tell whether there is a physical state; ")
        + "raise --points, or try --method reference";

    public static string ReferenceInexact(double error) =>
        Invariant($"the reference solver's own error is about {error:0.0e-0} G, and finer elements did not reduce it; ")
        + "compare with --method newton";

    public static string Flipped(Column column)
    {
        string start = column.ViscosityProfile.Top is null
            ? ""
            : ", which under a K profile depends on the K that sets the march's start";
        return "the march reversed the wind aloft, which is not physical: "
            + Invariant($"n = {column.Decay:G6} is past the switch{start}; ")
            + Invariant($"--method newton finds the physical state if there is one; or {Remedies(column)}");
    }

    public static string PastFold(Column column, double? fold = null)
    {
        string place = fold is null ? "" : Invariant($" at {fold:F6}");
        return Invariant($"no physical steady state exists: n = {column.Decay:G6} is past the fold{place}; {Remedies(column)}");
    }

    public static string StoppedPastFold(Column column, double tolerance) =>
        Invariant($"n = {column.Decay:G6} is past the fold, ")
        + Invariant($"and the march met the tolerance of {tolerance:G3} only on its slow way to a flip; tighten --tolerance");

    public static string Diverges(Column column) =>
        Invariant(
            $"n = {column.Decay:G6} is past the fold, so these values approximate no physical steady state; {Remedies(column)}"
        );

    public static string SeriesGrows(int order) =>
        Invariant($"the series is further from the solution at order {order} than at order 0; use --method newton");

    public static string OutOfSteps(double residual, int steps, SolverOptions options) =>
        Invariant($"the residual is {residual:G3} after {steps} steps, above the tolerance of {options.Tolerance:G3}; ")
        + Invariant($"{(steps >= options.MaxSteps ? "raise --max-steps" : "raise --points or --tolerance")}, ")
        + Invariant($"or try {OtherMethod(options)}");

    public static string BlownUp(int steps, SolverOptions options) =>
        Invariant(
            $"the iteration blew up by step {steps}; check the parameters' units, raise --points, or try {OtherMethod(options)}"
        );

    private static string OtherMethod(SolverOptions options) =>
        options.Method == Method.Newton ? "--method reference" : "--method newton";

    private static string Remedies(Column column) =>
        column.Advection == Advection.Local
            ? "lower n (hbl critical gives the limit)"
            : "try --advection local or a lower n (hbl critical gives the limit)";
}
