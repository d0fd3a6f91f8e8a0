namespace Hbl.Gpu.Kernels;

/// <summary>How a column's iteration stands.</summary>
internal enum Outcome
{
    Running,
    Converged,
    OutOfSteps,
    BlownUp,
    PastFold,
}
