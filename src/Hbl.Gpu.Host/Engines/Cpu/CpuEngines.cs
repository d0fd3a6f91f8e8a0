using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>Chooses the widest vectors that this CPU has.</summary>
internal static class CpuEngines
{
    /// <summary>Levels times steps between looks at the cancellation token: a few milliseconds.</summary>
    public const int WorkPerSlice = 200_000;

    public static DeviceInfo Device { get; } = new("cpu", Invariant($"{InstructionSet}, {Environment.ProcessorCount} threads"));

    private static bool HasAvx512 => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;

    private static string InstructionSet
    {
        get
        {
            if (HasAvx512)
                return "AVX-512";
            if (Avx2.IsSupported)
                return "AVX2";
            if (AdvSimd.IsSupported)
                return "NEON";
            return Vector.IsHardwareAccelerated ? "128-bit vectors" : "no vector instructions";
        }
    }

    public static IEngine Create(Precision precision) => precision == Precision.Single ? Create<float>() : Create<double>();

    private static IEngine Create<TScalar>()
        where TScalar : unmanaged, INumberBase<TScalar> =>
        HasAvx512
            ? new CpuEngine<Simd512<TScalar>, TScalar, Simd512<float>>()
            : new CpuEngine<Simd<TScalar>, TScalar, Simd<float>>();
}
