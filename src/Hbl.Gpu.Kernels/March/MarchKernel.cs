using ILGPU;

namespace Hbl.Gpu.Kernels;

/// <summary>
/// The ILGPU entry points of a march. A group takes one of the columns that are still active, and takes many steps on it in one launch.
/// </summary>
internal static class MarchKernel<TRoutine, T>
    where TRoutine : struct, IMarchRoutine
    where T : unmanaged, IReal<T>
{
    /// <summary>Works in shared memory, and touches global memory only to load and save the column.</summary>
    public static void InSharedMemory(ArrayView<T> blocks, ArrayView<MarchControl> controls, ArrayView<int> active, int pitch, int budget)
    {
        int column = active[ILGPU.Grid.IdxX], start = column * pitch;
        var control = controls[column];
        var layout = new MarchLayout(control.Levels);
        var shared = SharedMemory.GetDynamic<T>();
        for (int index = Group.IdxX; index < layout.Length; index += Group.DimX)
            shared[index] = index < layout.Kept ? blocks[start + index] : 0;

        Run(shared, controls, column, control, budget);
        for (int index = Group.IdxX; index < layout.Diffusion; index += Group.DimX)
            blocks[start + index] = shared[index];
    }

    /// <summary>For a column too tall for shared memory. Its block then has room for the scratch too.</summary>
    public static void InGlobalMemory(ArrayView<T> blocks, ArrayView<MarchControl> controls, ArrayView<int> active, int pitch, int budget)
    {
        int column = active[ILGPU.Grid.IdxX];
        Run(blocks.SubView(column * pitch, pitch), controls, column, controls[column], budget);
    }

    private static void Run(ArrayView<T> memory, ArrayView<MarchControl> controls, int column, MarchControl control, int budget)
    {
        Group.Barrier();
        control = TRoutine.Run<GroupTeam<T>, T>(new(memory, new MarchLayout(control.Levels).Length), control, budget);
        Group.Barrier();
        if (Group.IdxX == 0)
            controls[column] = control;
    }
}
