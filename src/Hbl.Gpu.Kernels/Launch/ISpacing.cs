namespace Hbl.Gpu.Kernels.Launch;

/// <summary>How a strip's levels are spaced. It is chosen when the kernel is compiled, so that a stage has no branch.</summary>
internal interface ISpacing
{
    /// <summary>Whether the equations have a first derivative.</summary>
    static abstract bool Drifts { get; }
}

internal readonly struct UniformSpacing : ISpacing
{
    public static bool Drifts => false;
}

internal readonly struct StretchedSpacing : ISpacing
{
    public static bool Drifts => true;
}
