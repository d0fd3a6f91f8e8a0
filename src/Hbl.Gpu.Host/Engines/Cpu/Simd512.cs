using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Hbl.Gpu.Kernels.Numbers;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>
/// An AVX-512 register. .NET has no public interface that spans its vector widths, hence this twin of
/// <see cref="Simd{TScalar}"/>.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Simd512<TScalar>(Vector512<TScalar> lanes) : ISimd<Simd512<TScalar>, TScalar>
    where TScalar : unmanaged
{
    private readonly Vector512<TScalar> lanes = lanes;

    // The members below test the type themselves: the JIT then drops the other branch before it counts against inlining.
    public static bool IsSingle
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(TScalar) == typeof(float);
    }

    public static int Count => Vector512<TScalar>.Count;

    public TScalar First => lanes.ToScalar();

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Simd512<TScalar>(double value) =>
        new(
            typeof(TScalar) == typeof(float)
                ? Vector512.Create((float)value).As<float, TScalar>()
                : Vector512.Create(value).As<double, TScalar>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> operator +(Simd512<TScalar> a, Simd512<TScalar> b) => new(a.lanes + b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> operator -(Simd512<TScalar> a, Simd512<TScalar> b) => new(a.lanes - b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> operator *(Simd512<TScalar> a, Simd512<TScalar> b) => new(a.lanes * b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> operator /(Simd512<TScalar> a, Simd512<TScalar> b) => new(a.lanes / b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> operator -(Simd512<TScalar> a) => new(-a.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd512<TScalar>> operator <(Simd512<TScalar> a, Simd512<TScalar> b) =>
        new(new(Vector512.LessThan(a.lanes, b.lanes)));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd512<TScalar>> operator >(Simd512<TScalar> a, Simd512<TScalar> b) => b < a;

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd512<TScalar>> Equal(Simd512<TScalar> a, Simd512<TScalar> b) =>
        new(new(Vector512.Equals(a.lanes, b.lanes)));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd512<TScalar>> And(Mask<Simd512<TScalar>> a, Mask<Simd512<TScalar>> b) =>
        new(new(a.Bits.lanes & b.Bits.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd512<TScalar>> Or(Mask<Simd512<TScalar>> a, Mask<Simd512<TScalar>> b) =>
        new(new(a.Bits.lanes | b.Bits.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Mask<Simd512<TScalar>> Not(Mask<Simd512<TScalar>> a) => new(new(~a.Bits.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> MulAdd(Simd512<TScalar> a, Simd512<TScalar> b, Simd512<TScalar> c) =>
        new(
            typeof(TScalar) == typeof(float)
                ? Avx512F
                    .FusedMultiplyAdd(a.lanes.As<TScalar, float>(), b.lanes.As<TScalar, float>(), c.lanes.As<TScalar, float>())
                    .As<float, TScalar>()
                : Avx512F
                    .FusedMultiplyAdd(a.lanes.As<TScalar, double>(), b.lanes.As<TScalar, double>(), c.lanes.As<TScalar, double>())
                    .As<double, TScalar>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> NegMulAdd(Simd512<TScalar> a, Simd512<TScalar> b, Simd512<TScalar> c) =>
        new(
            typeof(TScalar) == typeof(float)
                ? Avx512F
                    .FusedMultiplyAddNegated(
                        a.lanes.As<TScalar, float>(),
                        b.lanes.As<TScalar, float>(),
                        c.lanes.As<TScalar, float>()
                    )
                    .As<float, TScalar>()
                : Avx512F
                    .FusedMultiplyAddNegated(
                        a.lanes.As<TScalar, double>(),
                        b.lanes.As<TScalar, double>(),
                        c.lanes.As<TScalar, double>()
                    )
                    .As<double, TScalar>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> Abs(Simd512<TScalar> a) => new(Vector512.Abs(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> Max(Simd512<TScalar> a, Simd512<TScalar> b) => new(Vector512.MaxNative(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> Sqrt(Simd512<TScalar> a) => new(Vector512.Sqrt(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> Select(Mask<Simd512<TScalar>> mask, Simd512<TScalar> whenTrue, Simd512<TScalar> whenFalse) =>
        new(Vector512.ConditionalSelect(mask.Bits.lanes, whenTrue.lanes, whenFalse.lanes));

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Mask<Simd512<TScalar>> mask) => mask.Bits.lanes.As<TScalar, int>() != Vector512<int>.Zero;

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> Broadcast(TScalar value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> Min(Simd512<TScalar> a, Simd512<TScalar> b) => new(Vector512.MinNative(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> Floor(Simd512<TScalar> a) =>
        new(
            typeof(TScalar) == typeof(float)
                ? Vector512.Floor(a.lanes.As<TScalar, float>()).As<float, TScalar>()
                : Vector512.Floor(a.lanes.As<TScalar, double>()).As<double, TScalar>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Simd512<TScalar> Of(int count) => (double)count;
}
