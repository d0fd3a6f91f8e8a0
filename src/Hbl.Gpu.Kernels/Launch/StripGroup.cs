using Hbl.Gpu.Kernels.Numbers;
using ILGPU;

namespace Hbl.Gpu.Kernels.Launch;

/// <summary>
/// A group of threads that marches 32 columns, with a thread for each strip of each. A warp has the same strip of all 32, so none
/// diverges at the ground or the top. Strips pass their ends to each other through shared memory.
/// </summary>
internal struct StripGroup<T>(ArrayView<T> memory, int strips)
    where T : unmanaged, IReal<T>
{
    private const int Columns = StripShape.Columns;
    private const int HaloLength = StripShape.HaloLength;

    /// <summary>Two banks take turns, so that one barrier is enough for each exchange.</summary>
    private int bank;

    public int Column { get; } = Group.IdxX % Columns;

    /// <summary>The number of this thread's strip, from the ground.</summary>
    public int Number { get; } = Group.IdxX / Columns;

    public readonly bool IsLowest => Number == 0;

    public readonly bool IsHighest => Number == strips - 1;

    /// <summary>The levels under this strip, as they were last offered.</summary>
    public readonly Halo<T> Below => Take(SlotOf(Number - 1) + HaloLength);

    public readonly Halo<T> Above => Take(SlotOf(Number + 1));

    /// <summary>Offers a strip's ends to its neighbours, and waits for theirs.</summary>
    public void Offer(in Strip<Pair<T>> wind)
    {
        bank = StripShape.Bank - bank;
        Put(SlotOf(Number), new(wind.A, wind.B, wind.C));
        Put(SlotOf(Number) + HaloLength, new(wind.H, wind.G, wind.F));
        Group.Barrier();
    }

    /// <summary>The greatest value among the strips of this thread's column.</summary>
    public readonly T Max(T value)
    {
        var votes = Vote(value);
        for (int strip = 0; strip < strips; strip++)
            value = T.Max(value, votes[Columns * strip + Column]);
        Group.Barrier();
        return value;
    }

    /// <summary>Whether something holds for any of the group's columns.</summary>
    public readonly bool AnyColumn(Mask<T> holds)
    {
        var votes = Vote(T.Select(holds, 1, 0));
        T any = 0;
        for (int column = 0; column < Columns; column++)
            any = T.Max(any, votes[column]);
        Group.Barrier();
        return (any > 0).Any;
    }

    private readonly ArrayView<T> Vote(T value)
    {
        var votes = memory.SubView(StripShape.Votes);
        votes[Group.IdxX] = value;
        Group.Barrier();
        return votes;
    }

    private readonly int SlotOf(int strip) => bank + 2 * HaloLength * strip + Column;

    private readonly Halo<T> Take(int place)
    {
        var halo = memory.SubView(place);
        return new(
            new(halo[0], halo[Columns]),
            new(halo[2 * Columns], halo[3 * Columns]),
            new(halo[4 * Columns], halo[5 * Columns])
        );
    }

    private readonly void Put(int place, in Halo<T> ends)
    {
        var halo = memory.SubView(place);
        halo[0] = ends.Near.U;
        halo[Columns] = ends.Near.V;
        halo[2 * Columns] = ends.Middle.U;
        halo[3 * Columns] = ends.Middle.V;
        halo[4 * Columns] = ends.Far.U;
        halo[5 * Columns] = ends.Far.V;
    }
}

/// <summary>The sizes of a <see cref="StripGroup{T}"/>, and of its shared memory in numbers.</summary>
internal static class StripShape
{
    public const int Levels = 8;
    public const int Columns = 32;
    public const int MaxStrips = 8;

    /// <summary>Three pairs for each column.</summary>
    public const int HaloLength = 6 * Columns;

    public const int Bank = 2 * HaloLength * MaxStrips;
    public const int Votes = 2 * Bank;
    public const int Memory = Votes + Columns * MaxStrips;

    /// <summary>Whether a grid can be cut into strips.</summary>
    public static bool Fits(int levels) => levels % Levels == 0 && levels / Levels is >= 2 and <= MaxStrips;
}
