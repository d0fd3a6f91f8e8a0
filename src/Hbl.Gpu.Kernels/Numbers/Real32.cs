using ILGPU.Algorithms;

namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>One float in an ILGPU kernel. Constants are narrowed when it is compiled, so the kernel holds no double.</summary>
internal readonly struct Real32(float value) : IScalar<Real32>
{
    private readonly float value = value;

    public float Value => value;

    public int Whole => (int)value;

    public static bool IsSingle => true;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Real32(double value) => new((float)value);

    [MethodImpl(AggressiveInlining)]
    public static Real32 operator +(Real32 a, Real32 b) => new(a.value + b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real32 operator -(Real32 a, Real32 b) => new(a.value - b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real32 operator *(Real32 a, Real32 b) => new(a.value * b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real32 operator /(Real32 a, Real32 b) => new(a.value / b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real32 operator -(Real32 a) => new(-a.value);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real32> operator <(Real32 a, Real32 b) => Truth(a.value < b.value);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real32> operator >(Real32 a, Real32 b) => Truth(a.value > b.value);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real32> Equal(Real32 a, Real32 b) => Truth(a.value == b.value);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real32> And(Mask<Real32> a, Mask<Real32> b) => new(a.Bits * b.Bits);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real32> Or(Mask<Real32> a, Mask<Real32> b) => new(Max(a.Bits, b.Bits));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real32> Not(Mask<Real32> a) => new(new(1 - a.Bits.value));

    [MethodImpl(AggressiveInlining)]
    public static Real32 MulAdd(Real32 a, Real32 b, Real32 c) => new(a.value * b.value + c.value);

    [MethodImpl(AggressiveInlining)]
    public static Real32 NegMulAdd(Real32 a, Real32 b, Real32 c) => new(c.value - a.value * b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real32 Abs(Real32 a) => new(XMath.Abs(a.value));

    [MethodImpl(AggressiveInlining)]
    public static Real32 Max(Real32 a, Real32 b) => new(XMath.Max(a.value, b.value));

    [MethodImpl(AggressiveInlining)]
    public static Real32 Sqrt(Real32 a) => new(XMath.Sqrt(a.value));

    [MethodImpl(AggressiveInlining)]
    public static Real32 Select(Mask<Real32> mask, Real32 whenTrue, Real32 whenFalse) => Any(mask) ? whenTrue : whenFalse;

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Mask<Real32> mask) => mask.Bits.value > 0;

    [MethodImpl(AggressiveInlining)]
    public static Real32 Min(Real32 a, Real32 b) => new(XMath.Min(a.value, b.value));

    [MethodImpl(AggressiveInlining)]
    public static Real32 Floor(Real32 a) => new((int)a.value);

    [MethodImpl(AggressiveInlining)]
    public static Real32 Of(int count) => new(count);

    [MethodImpl(AggressiveInlining)]
    public static Real32 Widen(Real32 value) => value;

    [MethodImpl(AggressiveInlining)]
    private static Mask<Real32> Truth(bool isTrue) => new(new(isTrue ? 1f : 0f));
}
