using System.Runtime.CompilerServices;
using Hbl.Gpu.Kernels.March;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>
/// One CPU core marching one column, with a lane a level. At the default size the column stays in the first-level cache.
/// </summary>
internal readonly unsafe struct CoreTeam<T, TScalar>(TScalar* memory) : ITeam<T>
    where T : unmanaged, ISimd<T, TScalar>
    where TScalar : unmanaged
{
    public int First => 0;

    public int Stride => T.Count;

    [MethodImpl(AggressiveInlining)]
    public T Load(int index, int shift = 0) => *(T*)(memory + index + shift);

    [MethodImpl(AggressiveInlining)]
    public void Store(int index, T value) => *(T*)(memory + index) = value;

    [MethodImpl(AggressiveInlining)]
    public T Get(int index) => T.Broadcast(memory[index]);

    [MethodImpl(AggressiveInlining)]
    public void Set(int index, T value) => memory[index] = value.First;

    public void Sync() { }

    public T Max(T value)
    {
        T max = value;
        for (int lane = 0; lane < T.Count; lane++)
            max = T.Max(max, T.Broadcast(((TScalar*)&value)[lane]));
        return max;
    }
}
