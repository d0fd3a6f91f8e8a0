namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>True or false in each lane: what a comparison gives.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Mask<T>(T bits)
    where T : unmanaged, IReal<T>
{
    /// <summary>Zero for false. What stands for true is the number type's own affair.</summary>
    public readonly T Bits = bits;

    public static Mask<T> None
    {
        [MethodImpl(AggressiveInlining)]
        get => new(0);
    }

    public static Mask<T> All
    {
        [MethodImpl(AggressiveInlining)]
        get => T.Not(None);
    }

    /// <summary>Whether it is true in any lane.</summary>
    public bool Any
    {
        [MethodImpl(AggressiveInlining)]
        get => T.Any(this);
    }

    [MethodImpl(AggressiveInlining)]
    public static Mask<T> operator &(Mask<T> a, Mask<T> b) => T.And(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Mask<T> operator |(Mask<T> a, Mask<T> b) => T.Or(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Mask<T> operator !(Mask<T> a) => T.Not(a);
}
