using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>A CPU vector of floats or doubles, laid out in memory as its lanes are.</summary>
internal interface ISimd<T, TScalar> : IReal<T>
    where T : unmanaged, ISimd<T, TScalar>
{
    static abstract int Count { get; }

    TScalar First { get; }

    static abstract T Broadcast(TScalar value);
}
