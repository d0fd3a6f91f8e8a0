using System.Runtime.CompilerServices;
using Hbl.Gpu.Kernels.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>Problems side by side on one CPU core, with a lane each.</summary>
internal readonly unsafe struct CoreLanes<T, TScalar>(T* slots, TScalar* table) : ILanes<T>
    where T : unmanaged, ISimd<T, TScalar>
    where TScalar : unmanaged
{
    public T this[int slot, int shift]
    {
        [MethodImpl(AggressiveInlining)]
        get => *(slots + slot + shift);
        [MethodImpl(AggressiveInlining)]
        set => *(slots + slot + shift) = value;
    }

    [MethodImpl(AggressiveOptimization)]
    public T Gather(int slot, T shift)
    {
        T gathered = shift;
        var lanes = (TScalar*)&gathered;
        for (int lane = 0; lane < T.Count; lane++)
        {
            int whole =
                typeof(TScalar) == typeof(float)
                    ? float.ConvertToIntegerNative<int>(((float*)lanes)[lane])
                    : double.ConvertToIntegerNative<int>(((double*)lanes)[lane]);
            lanes[lane] = ((TScalar*)(slots + slot + whole))[lane];
        }

        return gathered;
    }

    [MethodImpl(AggressiveInlining)]
    public T Shared(int row, int index) => T.Broadcast(*(table + row + index));
}
