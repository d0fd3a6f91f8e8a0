using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Lanes;

/// <summary>What a routine sees of its problems: their numbers, pairs and matrices, and how each stands.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct LaneView<TLanes, T>(TLanes memory)
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    private readonly TLanes memory = memory;

    /// <summary>The steps that each problem has taken.</summary>
    public T Steps
    {
        [MethodImpl(AggressiveInlining)]
        get => memory[LaneShape.Steps, 0];
        [MethodImpl(AggressiveInlining)]
        set => this[LaneShape.Steps] = value;
    }

    /// <summary>The problems that have no outcome yet.</summary>
    public Mask<T> Running
    {
        [MethodImpl(AggressiveInlining)]
        get => Ended(Outcome.Running);
    }

    public T this[int slot, int shift = 0]
    {
        [MethodImpl(AggressiveInlining)]
        get => memory[slot, shift];
        [MethodImpl(AggressiveInlining)]
        set
        {
            var target = memory;
            target[slot, shift] = value;
        }
    }

    /// <summary>One of a run of pairs, such as the wind on a level.</summary>
    public Pair<T> this[PairSlots pairs, int index]
    {
        [MethodImpl(AggressiveInlining)]
        get => Pair(pairs.At(index));
        [MethodImpl(AggressiveInlining)]
        set => SetPair(pairs.At(index), value);
    }

    [MethodImpl(AggressiveInlining)]
    public Pair<T> Pair(int slot, int shift = 0) => new(memory[slot, shift], memory[slot, shift + 1]);

    [MethodImpl(AggressiveInlining)]
    public void SetPair(int slot, Pair<T> value)
    {
        var target = memory;
        target[slot, 0] = value.U;
        target[slot, 1] = value.V;
    }

    [MethodImpl(AggressiveInlining)]
    public Block<T> Block(int slot, int shift) =>
        new(memory[slot, shift], memory[slot, shift + 1], memory[slot, shift + 2], memory[slot, shift + 3]);

    [MethodImpl(AggressiveInlining)]
    public void SetBlock(int slot, int shift, Block<T> value)
    {
        var target = memory;
        target[slot, shift] = value.UU;
        target[slot, shift + 1] = value.UV;
        target[slot, shift + 2] = value.VU;
        target[slot, shift + 3] = value.VV;
    }

    /// <summary>Sets a slot in the lanes of a mask alone.</summary>
    [MethodImpl(AggressiveInlining)]
    public void SetWhere(Mask<T> mask, int slot, T value) => this[slot] = T.Select(mask, value, this[slot]);

    [MethodImpl(AggressiveOptimization)]
    public void Clear(int first, int count)
    {
        var target = memory;
        for (int slot = first; slot < first + count; slot++)
            target[slot, 0] = 0;
    }

    /// <inheritdoc cref="ILanes{T}.Gather"/>
    [MethodImpl(AggressiveInlining)]
    public T Gather(int slot, T shift) => memory.Gather(slot, shift);

    /// <inheritdoc cref="ILanes{T}.Shared"/>
    [MethodImpl(AggressiveInlining)]
    public T Shared(int row, int index) => memory.Shared(row, index);

    [MethodImpl(AggressiveInlining)]
    public void CountStep(Mask<T> moved) => Steps += T.Select(moved, 1, 0);

    /// <summary>The problems with an outcome: their own, or that of an earlier routine whose outputs start at a slot.</summary>
    [MethodImpl(AggressiveInlining)]
    public Mask<T> Ended(Outcome outcome, int outputs = 0) => T.Equal(memory[outputs, LaneShape.Outcome], T.Of((int)outcome));

    /// <summary>Gives an outcome to the problems of a mask that have none yet.</summary>
    [MethodImpl(AggressiveInlining)]
    public void End(Mask<T> mask, Outcome outcome) => SetWhere(mask & Running, LaneShape.Outcome, T.Of((int)outcome));

    /// <summary>Takes the outcome away from the problems of a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Reopen(Mask<T> mask) => SetWhere(mask, LaneShape.Outcome, T.Of((int)Outcome.Running));
}
