using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hbl.Gpu.Host;

/// <summary>Moves numbers between the host's doubles and a device's precision.</summary>
internal static class Numbers
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Convert<TFrom, TTo>(ReadOnlySpan<TFrom> source, Span<TTo> target)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        for (int index = 0; index < source.Length; index++)
            target[index] = TTo.CreateTruncating(source[index]);
    }
}
