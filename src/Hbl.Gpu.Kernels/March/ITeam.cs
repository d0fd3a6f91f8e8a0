using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.March;

/// <summary>
/// The workers that march one column, and their fast memory: a GPU group with a thread a level, or a CPU core with a lane a
/// level.
/// </summary>
internal interface ITeam<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>This worker's first level. Its next is <see cref="Stride"/> further up.</summary>
    int First { get; }

    int Stride { get; }

    /// <summary>The values, one a lane, that start at <paramref name="index"/> + <paramref name="shift"/>.</summary>
    T Load(int index, int shift = 0);

    void Store(int index, T value);

    /// <summary>One value, in every lane.</summary>
    T Get(int index);

    void Set(int index, T value);

    /// <summary>Waits until every worker's stores can be seen by all.</summary>
    void Sync();

    /// <summary>The greatest value of all workers and lanes, given to each of them.</summary>
    T Max(T value);
}
