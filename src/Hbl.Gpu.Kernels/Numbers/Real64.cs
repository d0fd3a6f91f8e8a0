using ILGPU.Algorithms;

namespace Hbl.Gpu.Kernels.Numbers;

/// <summary>One double in an ILGPU kernel. ILGPU cannot compile an explicit fused multiply-add; the driver fuses them.</summary>
internal readonly struct Real64(double value) : IScalar<Real64>
{
    private readonly double value = value;

    public int Whole => (int)value;

    public static bool IsSingle => false;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Real64(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static Real64 operator +(Real64 a, Real64 b) => new(a.value + b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real64 operator -(Real64 a, Real64 b) => new(a.value - b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real64 operator *(Real64 a, Real64 b) => new(a.value * b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real64 operator /(Real64 a, Real64 b) => new(a.value / b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real64 operator -(Real64 a) => new(-a.value);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real64> operator <(Real64 a, Real64 b) => Truth(a.value < b.value);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real64> operator >(Real64 a, Real64 b) => Truth(a.value > b.value);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real64> Equal(Real64 a, Real64 b) => Truth(a.value == b.value);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real64> And(Mask<Real64> a, Mask<Real64> b) => new(a.Bits * b.Bits);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real64> Or(Mask<Real64> a, Mask<Real64> b) => new(Max(a.Bits, b.Bits));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Real64> Not(Mask<Real64> a) => new(new(1 - a.Bits.value));

    [MethodImpl(AggressiveInlining)]
    public static Real64 MulAdd(Real64 a, Real64 b, Real64 c) => new(a.value * b.value + c.value);

    [MethodImpl(AggressiveInlining)]
    public static Real64 NegMulAdd(Real64 a, Real64 b, Real64 c) => new(c.value - a.value * b.value);

    [MethodImpl(AggressiveInlining)]
    public static Real64 Abs(Real64 a) => new(XMath.Abs(a.value));

    [MethodImpl(AggressiveInlining)]
    public static Real64 Max(Real64 a, Real64 b) => new(XMath.Max(a.value, b.value));

    [MethodImpl(AggressiveInlining)]
    public static Real64 Sqrt(Real64 a) => new(XMath.Sqrt(a.value));

    [MethodImpl(AggressiveInlining)]
    public static Real64 Select(Mask<Real64> mask, Real64 whenTrue, Real64 whenFalse) => Any(mask) ? whenTrue : whenFalse;

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Mask<Real64> mask) => mask.Bits.value > 0;

    [MethodImpl(AggressiveInlining)]
    public static Real64 Min(Real64 a, Real64 b) => new(XMath.Min(a.value, b.value));

    [MethodImpl(AggressiveInlining)]
    public static Real64 Floor(Real64 a) => new((int)a.value);

    [MethodImpl(AggressiveInlining)]
    public static Real64 Of(int count) => new(count);

    [MethodImpl(AggressiveInlining)]
    public static Real64 Widen(Real32 value) => new(value.Value);

    [MethodImpl(AggressiveInlining)]
    private static Mask<Real64> Truth(bool isTrue) => new(new(isTrue ? 1d : 0d));
}
