using System.Numerics;
using System.Runtime.CompilerServices;
using Hbl.Gpu.Kernels.Numbers;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>The machine's usual vector register: AVX2, SSE or NEON.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Simd<TScalar>(Vector<TScalar> lanes) : ISimd<Simd<TScalar>, TScalar>
    where TScalar : unmanaged
{
    private readonly Vector<TScalar> lanes = lanes;

    // The members below test the type themselves: the JIT then drops the other branch before it counts against inlining.
    public static bool IsSingle
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(TScalar) == typeof(float);
    }

    public static int Count => Vector<TScalar>.Count;

    public TScalar First => lanes.ToScalar();

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Simd<TScalar>(double value) =>
        new(
            typeof(TScalar) == typeof(float)
                ? Vector.Create((float)value).As<float, TScalar>()
                : Vector.Create(value).As<double, TScalar>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> operator +(Simd<TScalar> a, Simd<TScalar> b) => new(a.lanes + b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> operator -(Simd<TScalar> a, Simd<TScalar> b) => new(a.lanes - b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> operator *(Simd<TScalar> a, Simd<TScalar> b) => new(a.lanes * b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> operator /(Simd<TScalar> a, Simd<TScalar> b) => new(a.lanes / b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> operator -(Simd<TScalar> a) => new(-a.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd<TScalar>> operator <(Simd<TScalar> a, Simd<TScalar> b) => new(new(Vector.LessThan(a.lanes, b.lanes)));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd<TScalar>> operator >(Simd<TScalar> a, Simd<TScalar> b) => b < a;

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd<TScalar>> Equal(Simd<TScalar> a, Simd<TScalar> b) => new(new(Vector.Equals(a.lanes, b.lanes)));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd<TScalar>> And(Mask<Simd<TScalar>> a, Mask<Simd<TScalar>> b) => new(new(a.Bits.lanes & b.Bits.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd<TScalar>> Or(Mask<Simd<TScalar>> a, Mask<Simd<TScalar>> b) => new(new(a.Bits.lanes | b.Bits.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd<TScalar>> Not(Mask<Simd<TScalar>> a) => new(new(~a.Bits.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> MulAdd(Simd<TScalar> a, Simd<TScalar> b, Simd<TScalar> c) =>
        new(
            typeof(TScalar) == typeof(float)
                ? Vector
                    .MultiplyAddEstimate(a.lanes.As<TScalar, float>(), b.lanes.As<TScalar, float>(), c.lanes.As<TScalar, float>())
                    .As<float, TScalar>()
                : Vector
                    .MultiplyAddEstimate(
                        a.lanes.As<TScalar, double>(),
                        b.lanes.As<TScalar, double>(),
                        c.lanes.As<TScalar, double>()
                    )
                    .As<double, TScalar>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> NegMulAdd(Simd<TScalar> a, Simd<TScalar> b, Simd<TScalar> c) =>
        new(
            typeof(TScalar) == typeof(float)
                ? Vector
                    .MultiplyAddEstimate(
                        -a.lanes.As<TScalar, float>(),
                        b.lanes.As<TScalar, float>(),
                        c.lanes.As<TScalar, float>()
                    )
                    .As<float, TScalar>()
                : Vector
                    .MultiplyAddEstimate(
                        -a.lanes.As<TScalar, double>(),
                        b.lanes.As<TScalar, double>(),
                        c.lanes.As<TScalar, double>()
                    )
                    .As<double, TScalar>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> Abs(Simd<TScalar> a) => new(Vector.Abs(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> Max(Simd<TScalar> a, Simd<TScalar> b) => new(Vector.MaxNative(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> Sqrt(Simd<TScalar> a) => new(Vector.SquareRoot(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> Select(Mask<Simd<TScalar>> mask, Simd<TScalar> whenTrue, Simd<TScalar> whenFalse) =>
        new(Vector.ConditionalSelect(mask.Bits.lanes, whenTrue.lanes, whenFalse.lanes));

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Mask<Simd<TScalar>> mask) => mask.Bits.lanes.As<TScalar, int>() != Vector<int>.Zero;

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> Broadcast(TScalar value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> Min(Simd<TScalar> a, Simd<TScalar> b) => new(Vector.MinNative(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> Floor(Simd<TScalar> a) =>
        new(
            typeof(TScalar) == typeof(float)
                ? Vector.Floor(a.lanes.As<TScalar, float>()).As<float, TScalar>()
                : Vector.Floor(a.lanes.As<TScalar, double>()).As<double, TScalar>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Simd<TScalar> Of(int count) => (double)count;
}
