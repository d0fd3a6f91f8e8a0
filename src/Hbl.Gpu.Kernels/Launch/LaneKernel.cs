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
        SlotRange place,
        int resumes,
        int budget
    )
        where TRoutine : unmanaged, ILaneRoutine
    {
        int problem = place.First + ILGPU.Grid.GlobalIndex.X;
        if (problem >= place.End)
            return;
        var lanes = new LaneView<ThreadLanes<T>, T>(new(slots, place.Origin + problem, place.Stride, table));
        bool needsMore = routine.Run(lanes, resumes != 0 ? Entry.Resume : Entry.First, budget);
        unfinished[problem] = needsMore ? (byte)1 : (byte)0;
    }

    /// <summary>Hands the first outputs of a routine in single precision on to the next, as its lowest inputs.</summary>
    public static void HandOn(ArrayView<Real32> source, ArrayView<T> target, SlotRange place, int count)
    {
        int problem = place.First + ILGPU.Grid.GlobalIndex.X;
        for (int slot = 0; problem < place.End && slot < count; slot++)
            target[slot * place.Stride + problem] = T.Widen(source[place.Origin + slot * place.Stride + problem]);
    }
}
