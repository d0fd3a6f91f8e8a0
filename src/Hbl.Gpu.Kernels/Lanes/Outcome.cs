namespace Hbl.Gpu.Kernels.Lanes;

/// <summary>How a column's iteration stands.</summary>
internal enum Outcome
{
    Running,
    Converged,
    OutOfSteps,
    BlownUp,
    PastFold,

    /// <summary>It needs more work than its neighbours, and is left for a later launch among others like it.</summary>
    Deferred,

    /// <summary>The branch reaches inertial instability without turning.</summary>
    NoFold,

    /// <summary>The wind aloft has reversed, and the march was not asked for the state that it ends on.</summary>
    Flipped,
}
