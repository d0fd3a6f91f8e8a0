namespace Hbl.Gpu.Kernels;

/// <summary>
/// The memory of columns that are solved side by side: a CPU vector with a lane a column, or a GPU thread with one column.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>One of each column's own numbers, placed as <see cref="NewtonLayout"/> says.</summary>
    T this[int slot, int shift = 0] { get; set; }

    /// <summary>One of the <see cref="CompactRow"/> weights, which the columns share.</summary>
    T Weight(int row, int index);
}
