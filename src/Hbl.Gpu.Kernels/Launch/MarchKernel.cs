using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Numbers;
using ILGPU;

namespace Hbl.Gpu.Kernels.Launch;

/// <summary>
/// The ILGPU entry points of the plain march. A group takes one of the columns that are still active, and takes many steps on it
/// in one launch. Shared memory comes in two fixed sizes, because ILGPU's dynamic kind does not compile on OpenCL.
/// </summary>
internal static class MarchKernel<T>
    where T : unmanaged, IReal<T>
{
    public static void Short(
        ArrayView<T> blocks,
        ArrayView<MarchControl> controls,
        ArrayView<int> active,
        int pitch,
        int budget
    ) => RunShared(SharedMemory.Allocate<T>(GroupMemory.Short), blocks, controls, active[ILGPU.Grid.IdxX], pitch, budget);

    public static void Medium(
        ArrayView<T> blocks,
        ArrayView<MarchControl> controls,
        ArrayView<int> active,
        int pitch,
        int budget
    ) => RunShared(SharedMemory.Allocate<T>(GroupMemory.Medium), blocks, controls, active[ILGPU.Grid.IdxX], pitch, budget);

    /// <summary>For a column too tall for shared memory. Its block in global memory then has room for the scratch too.</summary>
    public static void Tall(ArrayView<T> blocks, ArrayView<MarchControl> controls, ArrayView<int> active, int pitch, int budget)
    {
        int column = active[ILGPU.Grid.IdxX];
        Run(blocks.SubView(column * pitch, pitch), controls, column, controls[column], budget);
    }

    /// <summary>Touches global memory only to load and to save the column.</summary>
    private static void RunShared(
        ArrayView<T> shared,
        ArrayView<T> blocks,
        ArrayView<MarchControl> controls,
        int column,
        int pitch,
        int budget
    )
    {
        var control = controls[column];
        var layout = new MarchLayout(control.Levels);
        for (int index = Group.IdxX; index < layout.Length; index += Group.DimX)
            shared[index] = index < layout.Kept ? blocks[column * pitch + index] : 0;

        Run(shared, controls, column, control, budget);
        for (int index = Group.IdxX; index < layout.Diffusion; index += Group.DimX)
            blocks[column * pitch + index] = shared[index];
    }

    private static void Run(ArrayView<T> memory, ArrayView<MarchControl> controls, int column, MarchControl control, int budget)
    {
        Group.Barrier();
        control = ExplicitMarch.Run<GroupTeam<T>, T>(new(memory, new MarchLayout(control.Levels).Length), control, budget);
        Group.Barrier();
        if (Group.IdxX == 0)
            controls[column] = control;
    }
}

/// <summary>The numbers that a group needs: its <see cref="MarchLayout"/>, and one for each thread.</summary>
internal static class GroupMemory
{
    public const int MaxThreads = 256;

    /// <summary>Up to 64 levels: 10 KiB in double precision.</summary>
    public const int Short = 32 + 12 * 80 + MaxThreads;

    /// <summary>Up to 256 levels: 28 KiB in double precision, within the 32 KiB that OpenCL promises.</summary>
    public const int Medium = 32 + 12 * 272 + MaxThreads;

    public static int For(MarchLayout layout) => layout.Length + MaxThreads;
}
