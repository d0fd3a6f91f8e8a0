namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>The size of a residual or a step, in a form that a maximum cannot lose when it is NaN.</summary>
internal static class Norm
{
    /// <summary>Stands for any norm that is infinite or NaN.</summary>
    public const double NonFinite = 1e30;

    [MethodImpl(AggressiveInlining)]
    public static T Of<T>(Pair<T> pair)
        where T : unmanaged, IReal<T>
    {
        T u = T.Abs(pair.U);
        T v = T.Abs(pair.V);
        return T.Select(u + v < NonFinite, T.Max(u, v), NonFinite);
    }

    /// <summary>True where a size is infinite or NaN, or stands for one that was.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Mask<T> IsNonFinite<T>(this T size)
        where T : unmanaged, IReal<T> => !(size < NonFinite);
}
