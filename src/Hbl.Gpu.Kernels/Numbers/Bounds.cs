namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>Keeps numbers within limits. ILGPU cannot compile Math.Clamp.</summary>
internal static class Bounds
{
    [MethodImpl(AggressiveInlining)]
    public static T Between<T>(this T value, T min, T max)
        where T : unmanaged, IReal<T> => T.Min(T.Max(value, min), max);

    /// <summary>The nearest index from 0 to <paramref name="last"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Index(int index, int last) => Math.Max(0, Math.Min(index, last));

    /// <summary>True where a count has reached its limit.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Mask<T> HasReached<T>(this T count, T limit)
        where T : unmanaged, IReal<T> => !(count < limit);
}
