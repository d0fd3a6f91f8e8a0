using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Lanes;

/// <summary>A block-tridiagonal system in a problem's slots: for each level, the offset and coupling of an elimination.</summary>
internal static class BlockRows<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    [MethodImpl(AggressiveInlining)]
    public static void Store(TLanes lanes, int row, in Elimination<T> done)
    {
        (lanes[row], lanes[row, 1]) = (done.Offset.U, done.Offset.V);
        (lanes[row, 2], lanes[row, 3]) = (done.Coupling.UU, done.Coupling.UV);
        (lanes[row, 4], lanes[row, 5]) = (done.Coupling.VU, done.Coupling.VV);
    }

    /// <summary>
    /// Substitutes from the top down. In the lanes that move, the state at <paramref name="wind"/> gains the step. Gives its
    /// greatest size.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Substitute(TLanes lanes, int rows, int levels, int wind, T moves)
    {
        var change = new Pair<T>(0, 0);
        T greatest = 0;
        for (int level = levels - 1; level >= 0; level--)
        {
            int row = rows + BlockRows.Length * level,
                slot = wind + 2 * level;
            change = new Block<T>(lanes[row, 2], lanes[row, 3], lanes[row, 4], lanes[row, 5]).MulAdd(
                change,
                new(lanes[row], lanes[row, 1])
            );
            (lanes[row], lanes[row, 1]) = (change.U, change.V);
            lanes[slot] += T.Select(moves, change.U, 0);
            lanes[slot, 1] += T.Select(moves, change.V, 0);
            greatest = T.Max(greatest, change.Size());
        }

        // A NaN at any level reaches the ground.
        return T.Select(Magnitude.Of(change) < Magnitude.Lost, greatest, Magnitude.Lost);
    }

    /// <summary>Adds a multiple of the step that <see cref="Substitute"/> took.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void AddMultiple(TLanes lanes, int rows, int levels, int wind, T factor)
    {
        for (int level = 0; level < levels; level++)
        {
            int row = rows + BlockRows.Length * level;
            lanes[wind + 2 * level] += T.Select(T.Abs(factor) > 0, factor * lanes[row], 0);
            lanes[wind + 2 * level, 1] += T.Select(T.Abs(factor) > 0, factor * lanes[row, 1], 0);
        }
    }
}

internal static class BlockRows
{
    /// <summary>The slots of one level. The right side is put in the first two.</summary>
    public const int Length = 6;
}
