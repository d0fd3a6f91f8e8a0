using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using ILGPU;

namespace Hbl.Gpu.Kernels.Launch;

/// <summary>The ILGPU entry points of the routines that take a problem a thread.</summary>
internal static class LaneKernel<T>
    where T : unmanaged, IScalar<T>
{
    /// <param name="slots">The slots of all the problems, placed as <paramref name="place"/> says.</param>
    /// <param name="table">What they share.</param>
    /// <param name="unfinished">Set to 1 for each problem that needs another launch.</param>
    /// <param name="routine">The routine, with its settings.</param>
    /// <param name="place">The problems and their slots.</param>
    /// <param name="resumes">0 in the first launch, and then 1.</param>
    /// <param name="budget">The most work to do in this launch.</param>
    public static void Run<TRoutine>(
        ArrayView<T> slots,
        ArrayView<T> table,
        ArrayView<byte> unfinished,
        TRoutine routine,
        SlotPlace place,
        int resumes,
        int budget
    )
        where TRoutine : unmanaged, ILaneRoutine
    {
        int problem = ILGPU.Grid.GlobalIndex.X;
        if (problem >= place.Problems)
            return;
        var lanes = new LaneView<ThreadLanes, T>(new(slots, place.Origin + problem, place.Stride, table));
        bool needsMore = routine.Run(lanes, resumes != 0 ? Entry.Resume : Entry.First, budget);
        unfinished[problem] = needsMore ? (byte)1 : (byte)0;
    }

    /// <summary>Hands the first outputs of a routine in single precision on to the next, as its lowest inputs.</summary>
    public static void HandOn(ArrayView<Real32> source, ArrayView<T> target, SlotPlace place, int count)
    {
        int problem = ILGPU.Grid.GlobalIndex.X;
        for (int slot = 0; problem < place.Problems && slot < count; slot++)
            target[slot * place.Stride + problem] = T.Widen(source[place.Origin + slot * place.Stride + problem]);
    }

    private readonly struct ThreadLanes(ArrayView<T> slots, int origin, int stride, ArrayView<T> table) : ILanes<T>
    {
        public T this[int slot, int shift]
        {
            get => slots[origin + (slot + shift) * stride];
            set => slots[origin + (slot + shift) * stride] = value;
        }

        public T Gather(int slot, T shift) => this[slot, shift.Whole];

        public T Shared(int row, int index) => table[row + index];
    }
}

/// <summary>Slot k of problem p is at Origin + k Stride + p, so neighbouring threads touch neighbouring addresses.</summary>
internal readonly struct SlotPlace(int problems, int stride, int origin)
{
    public readonly int Problems = problems;
    public readonly int Stride = stride;
    public readonly int Origin = origin;
}
