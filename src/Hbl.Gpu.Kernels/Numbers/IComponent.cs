namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>
/// One half of a <see cref="Pair{T}"/>, chosen when the code is compiled. A loop that takes the components in turn needs half the
/// registers, and the arithmetic of the other component is dropped from it.
/// </summary>
internal interface IComponent
{
    /// <summary>Where it lies in a pair's slots.</summary>
    static abstract int Offset { get; }

    static abstract T Of<T>(Pair<T> pair)
        where T : unmanaged, IReal<T>;
}

internal readonly struct Radial : IComponent
{
    public static int Offset => 0;

    [MethodImpl(AggressiveInlining)]
    public static T Of<T>(Pair<T> pair)
        where T : unmanaged, IReal<T> => pair.U;
}

internal readonly struct Tangential : IComponent
{
    public static int Offset => 1;

    [MethodImpl(AggressiveInlining)]
    public static T Of<T>(Pair<T> pair)
        where T : unmanaged, IReal<T> => pair.V;
}
