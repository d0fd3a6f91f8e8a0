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
    /// <summary>
    /// On the face over a level, Δ is the wind's change, d = k − w/2 and e = k + w/2; g and b are the derivatives of d by Δ and
    /// by w; and the step of w is o + s·δ. With the level's own row A δ = r, and what the levels below carry up to it, M and m:
    /// <code>
    ///   P = A + M + d I + Δ (g − b s)ᵀ        y = P⁻¹ (r + m + (d + b o) Δ)      C = P⁻¹ (d I + Δ gᵀ)
    ///   δ = y + C δ[above]                    o' = o + s·y                       s' = Cᵀ s
    ///   M' = e (I − C) + Δ (g − Cᵀ g + (b + 1) s')ᵀ                              m' = e y + (g·y − e − (b + 1) o') Δ
    /// </code>
    /// Only M, m, o and s pass from level to level, and the face is read where it is used, so that sixteen registers suffice.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Run(LaneView<TLanes, T> lanes, int levels, PairSlots state, BlockRows rows, int face)
    {
        var carried = Block<T>.Diagonal(0);
        var carriedRight = Pair<T>.Zero;
        T verticalWindOffset = 0;
        var verticalWindSlope = Pair<T>.Zero;

        int wind = state.First;
        int row = rows.At(0);
        for (int level = 0; level < levels; level++)
        {
            var change = lanes.Pair(level + 1 < levels ? wind + PairSlots.Width : wind) - lanes.Pair(wind);
            verticalWindSlope = new(verticalWindSlope.U + lanes[face, FaceSlot.VerticalWindByInflow], verticalWindSlope.V);
            T conductance = T.MulAdd(verticalWindOffset, lanes[face, FaceSlot.ByVerticalWind], lanes[face, FaceSlot.Downward]);
            var right = (lanes.Pair(row) + carriedRight).Plus(conductance, change);
            var pivot = Pivot(lanes, row, face, carried, change, verticalWindSlope);
            T inverse = 1 / pivot.Determinant();

            var offset = inverse * pivot.AdjugateTimes(right);
            lanes.SetPair(row, offset);
            verticalWindOffset += verticalWindSlope.Dot(offset);

            var coupling = inverse * AdjugateTimesUpper(lanes, face, pivot, change);
            lanes.SetBlock(row, BlockRows.Matrix, coupling);
            verticalWindSlope = coupling.TransposeTimes(verticalWindSlope);

            T upward = lanes[face, FaceSlot.Downward] + lanes[face, FaceSlot.VerticalWind];
            T upwardByVerticalWind = lanes[face, FaceSlot.ByVerticalWind] + 1;
            var growth = lanes.Pair(face, FaceSlot.ByChange) - coupling.TransposeTimes(lanes.Pair(face, FaceSlot.ByChange));
            growth = growth.Plus(upwardByVerticalWind, verticalWindSlope);
            carried = Block<T>.Diagonal(upward).Minus(upward, coupling).PlusOuter(change, growth);
            T along = T.NegMulAdd(
                verticalWindOffset,
                upwardByVerticalWind,
                lanes.Pair(face, FaceSlot.ByChange).Dot(lanes.Pair(row)) - upward
            );
            carriedRight = (upward * lanes.Pair(row)).Plus(along, change);

            wind += PairSlots.Width;
            row += BlockRows.Length;
            face += FaceSlot.Length;
        }
    }

    /// <summary>P, a column at a time.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Block<T> Pivot(LaneView<TLanes, T> lanes, int row, int face, Block<T> carried, Pair<T> change, Pair<T> slope)
    {
        T byU = T.NegMulAdd(lanes[face, FaceSlot.ByVerticalWind], slope.U, lanes[face, FaceSlot.ByChange]);
        T uu = T.MulAdd(change.U, byU, lanes[row, BlockRows.Matrix] + lanes[face, FaceSlot.Downward]) + carried.UU;
        T vu = T.MulAdd(change.V, byU, lanes[row, BlockRows.Matrix + 2]) + carried.VU;
        T byV = T.NegMulAdd(lanes[face, FaceSlot.ByVerticalWind], slope.V, lanes[face, FaceSlot.ByChange + 1]);
        T uv = T.MulAdd(change.U, byV, lanes[row, BlockRows.Matrix + 1]) + carried.UV;
        T vv = T.MulAdd(change.V, byV, lanes[row, BlockRows.Matrix + 3] + lanes[face, FaceSlot.Downward]) + carried.VV;
        return new(uu, uv, vu, vv);
    }

    /// <summary>adj(P) (d I + Δ gᵀ).</summary>
    [MethodImpl(AggressiveInlining)]
    private static Block<T> AdjugateTimesUpper(LaneView<TLanes, T> lanes, int face, Block<T> pivot, Pair<T> change)
    {
        var turned = pivot.AdjugateTimes(change);
        return new(
            T.MulAdd(lanes[face, FaceSlot.Downward], pivot.VV, turned.U * lanes[face, FaceSlot.ByChange]),
            T.NegMulAdd(lanes[face, FaceSlot.Downward], pivot.UV, turned.U * lanes[face, FaceSlot.ByChange + 1]),
            T.NegMulAdd(lanes[face, FaceSlot.Downward], pivot.VU, turned.V * lanes[face, FaceSlot.ByChange]),
            T.MulAdd(lanes[face, FaceSlot.Downward], pivot.UU, turned.V * lanes[face, FaceSlot.ByChange + 1])
        );
    }
}
