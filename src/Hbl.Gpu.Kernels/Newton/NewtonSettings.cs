namespace Hbl.Gpu.Kernels;

/// <summary>What all the columns of a batch share.</summary>
internal readonly struct NewtonSettings<T>(int levels, bool holdsTop, T tolerance, T mostSteps)
    where T : unmanaged, IReal<T>
{
    public readonly int Levels = levels,
        HoldsTop = holdsTop ? 1 : 0;
    public readonly T Tolerance = tolerance,
        MostSteps = mostSteps;
}
