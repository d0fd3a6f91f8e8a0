namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>
/// One real number, or a vector of them. All arithmetic is generic over this, so one source serves every device.
/// A comparison gives a <see cref="Mask{T}"/>, which is false wherever either side is NaN.
/// </summary>
internal interface IReal<T>
    where T : unmanaged, IReal<T>
{
    static abstract bool IsSingle { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    static abstract Mask<T> operator <(T a, T b);

    static abstract Mask<T> operator >(T a, T b);

    static abstract Mask<T> Equal(T a, T b);

    static abstract Mask<T> And(Mask<T> a, Mask<T> b);

    static abstract Mask<T> Or(Mask<T> a, Mask<T> b);

    static abstract Mask<T> Not(Mask<T> a);

    /// <summary>a b + c, fused where the device can.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>c − a b, fused where the device can.</summary>
    static abstract T NegMulAdd(T a, T b, T c);

    static abstract T Abs(T a);

    /// <summary>The greater of two numbers, neither of which is NaN.</summary>
    static abstract T Max(T a, T b);

    static abstract T Min(T a, T b);

    static abstract T Sqrt(T a);

    /// <summary>The whole part of a number from 0 to 2³¹.</summary>
    static abstract T Floor(T a);

    /// <summary>A count as a number, without passing through a double.</summary>
    static abstract T Of(int count);

    static abstract T Select(Mask<T> mask, T whenTrue, T whenFalse);

    static abstract bool Any(Mask<T> mask);
}

/// <summary>The one number of a GPU thread.</summary>
internal interface IScalar<T> : IReal<T>
    where T : unmanaged, IScalar<T>
{
    int Whole { get; }

    static abstract T Widen(Real32 value);
}
