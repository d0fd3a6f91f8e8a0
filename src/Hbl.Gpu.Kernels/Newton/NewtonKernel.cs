using ILGPU;

namespace Hbl.Gpu.Kernels;

/// <summary>The ILGPU entry point of Newton's method: a thread takes a column.</summary>
internal static class NewtonKernel<T>
    where T : unmanaged, IReal<T>
{
    /// <param name="slots">
    /// Slot k of column c is at k × columns + c, so neighbouring threads touch neighbouring addresses.
    /// </param>
    /// <param name="weights">The compact rows of each distinct grid in the batch.</param>
    /// <param name="weightStarts">Where each column's rows start.</param>
    /// <param name="settings">What the columns share.</param>
    /// <param name="columns">How many columns there are.</param>
    /// <param name="budget">The most steps to take in this launch.</param>
    public static void Solve(
        ArrayView<T> slots,
        ArrayView<T> weights,
        ArrayView<int> weightStarts,
        NewtonSettings<T> settings,
        int columns,
        int budget
    )
    {
        int column = ILGPU.Grid.GlobalIndex.X;
        if (column < columns)
            SteadyNewton<ThreadLanes, T>.Run(new(slots, column, columns, weights, weightStarts[column]), settings, budget);
    }

    private readonly struct ThreadLanes(ArrayView<T> slots, int column, int columns, ArrayView<T> weights, int weightStart)
        : ILanes<T>
    {
        public T this[int slot, int shift = 0]
        {
            get => slots[(slot + shift) * columns + column];
            set => slots[(slot + shift) * columns + column] = value;
        }

        public T Weight(int row, int index) => weights[weightStart + row + index];
    }
}
