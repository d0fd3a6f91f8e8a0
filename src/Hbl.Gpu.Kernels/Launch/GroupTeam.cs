using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Numbers;
using ILGPU;

namespace Hbl.Gpu.Kernels.Launch;

/// <summary>An ILGPU group of any size, with a thread a level. Its memory ends with one spare number for each thread.</summary>
internal readonly struct GroupTeam<T>(ArrayView<T> memory, int spare) : ITeam<T>
    where T : unmanaged, IReal<T>
{
    public int First => Group.IdxX;

    public int Stride => Group.DimX;

    public T Load(int index, int shift = 0) => memory[index + shift];

    public void Store(int index, T value) => memory[index] = value;

    public T Get(int index) => memory[index];

    public void Set(int index, T value) => memory[index] = value;

    public void Sync() => Group.Barrier();

    public T Max(T value)
    {
        memory[spare + First] = value;
        Sync();
        for (int thread = 0; thread < Stride; thread++)
            value = T.Max(value, memory[spare + thread]);
        Sync();
        return value;
    }
}
