using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>
/// Adds what crosses the faces to a ring's rows, and eliminates them from the ground up. Stress and vertical advection cross a
/// face as (k − w/2) ΔW for the level under it, and (k + w/2) ΔW for the one over it. The dependence of w on all the levels below
/// is carried through the elimination, so the Jacobian is exact.
/// </summary>
internal static class RingElimination<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    [MethodImpl(AggressiveOptimization)]
    public static void Run(LaneView<TLanes, T> lanes, int levels, PairSlots state, BlockRows rows, int face)
    {
        var done = Elimination<T>.Start();

        // What crosses the face below, and its derivatives by the wind's change and by w.
        var flux = Pair<T>.Zero;
        var lower = Block<T>.Diagonal(0);
        var lowerByLift = Pair<T>.Zero;

        // The step of w on that face is liftOffset + liftSlope · δ, where δ is the step on this level.
        T liftOffset = 0;
        var liftSlope = Pair<T>.Zero;

        int wind = state.First;
        int row = rows.At(0);
        for (int level = 0; level < levels; level++)
        {
            var change = level + 1 < levels ? lanes.Pair(wind, PairSlots.Width) - lanes.Pair(wind) : Pair<T>.Zero;
            var nextSlope = new Pair<T>(liftSlope.U + lanes[face, FaceSlot.LiftByInflow], liftSlope.V);
            T downward = lanes[face, FaceSlot.Downward];
            T lift = lanes[face, FaceSlot.Lift];
            T byLift = lanes[face, FaceSlot.ByLift];
            var upper = Block<T>.Outer(downward, change, lanes.Pair(face, FaceSlot.ByChange));

            var diagonal = lanes.Block(row, BlockRows.Matrix) + upper + lower;
            diagonal = diagonal.PlusOuter(lowerByLift, liftSlope).PlusOuter(-byLift * change, nextSlope);
            var right = lanes.Pair(row) - flux;
            right = right.Plus(T.MulAdd(liftOffset, byLift, downward), change).Plus(-liftOffset, lowerByLift);
            done = done.Next(lower, diagonal, upper, right);
            BlockRows.Store(lanes, row, done);

            var coupling = done.Coupling;
            liftOffset += nextSlope.Dot(done.Offset);
            liftSlope = (nextSlope.U * new Pair<T>(coupling.UU, coupling.UV)).Plus(nextSlope.V, new(coupling.VU, coupling.VV));
            lower = new(upper.UU + lift, upper.UV, upper.VU, upper.VV + lift);
            flux = (downward + lift) * change;
            lowerByLift = (byLift + 1) * change;

            wind += PairSlots.Width;
            row += BlockRows.Length;
            face += FaceSlot.Length;
        }
    }
}
