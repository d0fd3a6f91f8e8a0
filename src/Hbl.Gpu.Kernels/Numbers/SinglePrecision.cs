namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>
/// Rounding a state to single precision leaves a residual of about ε / h², far above any useful tolerance. An implicit
/// step's size estimates the error itself, so in single precision a small step ends the iteration too.
/// </summary>
internal static class SinglePrecision
{
    public const double Epsilon = 1.2e-7;

    public const double SettledChange = 1e-5;
}
