using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Lanes;

/// <summary>
/// A block-tridiagonal system in a problem's slots. Each level has a pair and a matrix. The pair is its right side, then the
/// offset of its <see cref="Elimination{T}"/>, and last its step; the matrix is the coupling.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct BlockRows(int first, int levels)
{
    /// <summary>The slots of one level.</summary>
    public const int Length = 6;

    /// <summary>Where the matrix starts among them.</summary>
    public const int Matrix = 2;

    private readonly int first = first;
    private readonly int levels = levels;

    /// <summary>The first slot after the rows.</summary>
    public int End => At(levels);

    [MethodImpl(AggressiveInlining)]
    public static void Store<TLanes, T>(LaneView<TLanes, T> lanes, int row, in Elimination<T> done)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        lanes.SetPair(row, done.Offset);
        lanes.SetBlock(row, Matrix, done.Coupling);
    }

    [MethodImpl(AggressiveInlining)]
    public int At(int level) => first + Length * level;

    /// <summary>Substitutes from the top down. In the lanes that move, a state gains the step. Gives its greatest size.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Substitute<TLanes, T>(LaneView<TLanes, T> lanes, PairSlots state, Mask<T> moves, bool keepsStep = true)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var change = Pair<T>.Zero;
        T max = 0;
        for (int level = levels - 1; level >= 0; level--)
        {
            int row = At(level);
            int slot = state.At(level);
            change = lanes.Block(row, Matrix).MulAdd(change, lanes.Pair(row));
            if (keepsStep)
                lanes.SetPair(row, change);
            lanes.SetPair(slot, lanes.Pair(slot) + Pair<T>.Select(moves, change, Pair<T>.Zero));
            max = T.Max(max, change.Size());
        }

        // A NaN at any level reaches the ground.
        return T.Select(Norm.Of(change).IsNonFinite(), Norm.NonFinite, max);
    }

    /// <summary>Adds a multiple of the step that <see cref="Substitute"/> took.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void AddMultiple<TLanes, T>(LaneView<TLanes, T> lanes, PairSlots state, T factor)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var moves = T.Abs(factor) > 0;
        for (int level = 0; level < levels; level++)
            lanes[state, level] += Pair<T>.Select(moves, factor * lanes.Pair(At(level)), Pair<T>.Zero);
    }
}
