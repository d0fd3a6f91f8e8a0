using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.March;

/// <summary>When the transient of a march ends, and how.</summary>
internal readonly struct TransientRule
{
    /// <summary>The residual under which the end state is decided.</summary>
    public const double DecidedResidual = 0.05;

    public const int MinPeriods = 4;

    /// <summary>The maximum periods of a first attempt. Columns that need more start again in a batch of their own.</summary>
    private const int FirstAttemptPeriods = 5;
    public const int MaxPeriods = 40;

    /// <summary>A column so stiff that it needs more steps than this goes on to the implicit ones as it is.</summary>
    public const int MaxSteps = 1_000_000;

    /// <summary>The screen marches at an n that is higher by this margin, which outweighs the error of its grid.</summary>
    private const double ScreenMargin = 0.03;

    private readonly int screens;
    private readonly int stopsAtFlip;
    private readonly int minPeriods;
    private readonly int maxPeriods;

    private TransientRule(bool screens, bool stopsAtFlip, int minPeriods, int maxPeriods)
    {
        this.screens = screens ? 1 : 0;
        this.stopsAtFlip = stopsAtFlip ? 1 : 0;
        this.minPeriods = minPeriods;
        this.maxPeriods = maxPeriods;
    }

    /// <summary>
    /// Passes the columns that are far from their switch, and defers all others. It rests on this: a column that stays physical
    /// at some n stays so at a lower one.
    /// </summary>
    public static TransientRule Screen => new(screens: true, stopsAtFlip: false, minPeriods: 2, FirstAttemptPeriods);

    public bool Screens => screens != 0;

    /// <summary>A screen's steps are four times as long.</summary>
    public int StepsPerCheck => Screens ? ExplicitMarch.StepsPerCheck / 4 : ExplicitMarch.StepsPerCheck;

    /// <summary>Decides most columns, and defers those that are slow to calm down.</summary>
    /// <param name="stopsAtFlip">Whether only the fact of a flip is wanted, and not the flipped state.</param>
    public static TransientRule FirstAttempt(bool stopsAtFlip) =>
        new(screens: false, stopsAtFlip, MinPeriods, FirstAttemptPeriods);

    /// <summary>Decides the rest.</summary>
    public static TransientRule SecondAttempt(bool stopsAtFlip) => new(screens: false, stopsAtFlip, MinPeriods, MaxPeriods);

    /// <summary>
    /// Whether v shows a reversed wind. The physical and the flipped state mirror each other about a wind of −G / (2 Ro).
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Mask<T> IsReversed<T>(T v, T inverseRossby)
        where T : unmanaged, IReal<T> => v < T.NegMulAdd(0.5, inverseRossby, -1);

    [MethodImpl(AggressiveInlining)]
    public T Decay<T>(T own)
        where T : unmanaged, IReal<T> => Screens ? own + ScreenMargin : own;

    /// <summary>
    /// The residual; or <see cref="Norm.NonFinite"/>, if the screen finds the tangential wind reversed, as the minimum of v
    /// shows.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public T ResidualNorm<T>(T residual, T minWind)
        where T : unmanaged, IReal<T> => Screens ? T.Select(minWind < -1, Norm.NonFinite, residual) : residual;

    /// <summary>
    /// The <see cref="Outcome"/> of a column that has run so far. A later line overrules an earlier one. A flip starts near the
    /// ground and rises as a front, so it is decided once the wind aloft has reversed.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public T Judge<T>(T residual, Mask<T> isReversedAloft, T steps, T timeStep, T allowedSteps)
        where T : unmanaged, IReal<T>
    {
        T stepsPerPeriod = Math.PI / timeStep;
        T whenLong = T.Of((int)(maxPeriods < MaxPeriods ? Outcome.Deferred : Outcome.OutOfSteps));
        T whenSpent = T.Of((int)(Screens ? Outcome.Deferred : Outcome.OutOfSteps));
        T whenNonFinite = T.Of((int)(Screens ? Outcome.Deferred : Outcome.BlownUp));
        T whenReversed = T.Of((int)(stopsAtFlip != 0 ? Outcome.Flipped : Outcome.Converged));
        var isCalm = steps.HasReached(T.Of(minPeriods) * stepsPerPeriod) & (residual < DecidedResidual);

        T outcome = T.Of((int)Outcome.Running);
        outcome = T.Select(steps.HasReached(T.Of(maxPeriods) * stepsPerPeriod), whenLong, outcome);
        outcome = T.Select(steps.HasReached(allowedSteps) | (steps > MaxSteps), whenSpent, outcome);
        outcome = T.Select(isCalm, T.Of((int)Outcome.Converged), outcome);
        outcome = T.Select(isReversedAloft, whenReversed, outcome);
        return T.Select(residual.IsNonFinite(), whenNonFinite, outcome);
    }
}
