using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Hbl.Gpu.Host;

/// <summary>Columns on one grid, solved side by side on one CPU core with a lane a column.</summary>
internal readonly unsafe struct CoreLanes<T, TScalar>(T* slots, TScalar* weights) : ILanes<T>
    where T : unmanaged, ISimd<T, TScalar>
    where TScalar : unmanaged
{
    public T this[int slot, int shift = 0]
    {
        [MethodImpl(AggressiveInlining)]
        get => *(slots + slot + shift);
        [MethodImpl(AggressiveInlining)]
        set => *(slots + slot + shift) = value;
    }

    [MethodImpl(AggressiveInlining)]
    public T Weight(int row, int index) => T.Broadcast(*(weights + row + index));
}
