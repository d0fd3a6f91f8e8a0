namespace Hbl.Gpu.Kernels.Lanes;

/// <summary>Slots that hold one pair after another, such as u and v of each level in turn.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct PairSlots(int first)
{
    /// <summary>The slots of one pair.</summary>
    public const int Width = 2;

    public readonly int First = first;

    /// <summary>The slot at which a pair starts. That of the pair after the last is the first free one.</summary>
    [MethodImpl(AggressiveInlining)]
    public int At(int index) => First + Width * index;
}
