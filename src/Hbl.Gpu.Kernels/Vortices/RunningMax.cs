using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>The running maximum of a sequence, with its index and its two neighbours.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct RunningMax<T>(T place, T before, T value, T after, T last)
    where T : unmanaged, IReal<T>
{
    public readonly T Index = place;

    [MethodImpl(AggressiveInlining)]
    public static RunningMax<T> None() => new(0, 0, -1, 0, 0);

    [MethodImpl(AggressiveInlining)]
    public RunningMax<T> Next(T at, T next)
    {
        var higher = next > value;
        return new(
            T.Select(higher, at, Index),
            T.Select(higher, last, before),
            T.Select(higher, next, value),
            T.Select(at < Index + 2, next, after),
            next
        );
    }

    /// <summary>
    /// The position and the value of the peak of the parabola through the three; or of the maximum itself, at an end.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public Pair<T> Vertex(int count)
    {
        T bend = before - value + (after - value);
        var inside = (Index > 0) & (Index < T.Of(count - 1));
        T shift = T.Select(inside & (bend < 0), 0.5 * (before - after) / bend, 0);
        return new(Index + shift, T.MulAdd(0.25 * shift, after - before, value));
    }
}
