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
    public static Real32 operator <(Real32 a, Real32 b) => new(a.value < b.value ? 1f : 0f);

    [MethodImpl(AggressiveInlining)]
    public static Real32 operator >(Real32 a, Real32 b) => new(a.value > b.value ? 1f : 0f);

    [MethodImpl(AggressiveInlining)]
    public static Real32 operator &(Real32 mask, Real32 other) => mask * other;

    [MethodImpl(AggressiveInlining)]
    public static Real32 operator |(Real32 mask, Real32 other) => Max(mask, other);

    [MethodImpl(AggressiveInlining)]
    public static Real32 operator !(Real32 mask) => new(1 - mask.value);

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
    public static Real32 Select(Real32 mask, Real32 whenTrue, Real32 whenFalse) => Any(mask) ? whenTrue : whenFalse;

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Real32 mask) => mask.value > 0;

    [MethodImpl(AggressiveInlining)]
    public static Real32 Min(Real32 a, Real32 b) => new(XMath.Min(a.value, b.value));

    [MethodImpl(AggressiveInlining)]
    public static Real32 Floor(Real32 a) => new((int)a.value);

    [MethodImpl(AggressiveInlining)]
    public static Real32 Of(int count) => new(count);

    [MethodImpl(AggressiveInlining)]
    public static Real32 Widen(Real32 value) => value;
}
