using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>
/// The steady equations of one ring of an axisymmetric vortex. Where air flows in, its radial gradients come from the rings
/// outside; where it flows out, the local closure holds. With U⁻ = min(U, 0) and U⁺ = max(U, 0):
/// <code>
///   U⁻ ∂U/∂r − U⁺ U/r         + w U' = (V² − G²)/r + f (V − G) + (K U')'
///   U⁻ ∂V/∂r + U⁺ (V/G) dG/dr + w V' = −U V/r − f U + (K V')'
///   w' = −(1/r) ∂(r U⁻)/∂r
/// </code>
/// Winds are held over the ring's own G. Each pass integrates w from the ground, so mass is conserved at every step, and carries
/// w's dependence on the levels below through the elimination, so the Jacobian is exact.
/// </summary>
internal readonly struct RingEquations<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>
    /// For the face above each level: k − w/2; w; the derivatives of k − w/2 by w and by ΔW; and that of w by the level's u.
    /// </summary>
    private const int Downward = 0;
    private const int FaceLift = 1;
    private const int ByLift = 2;
    private const int Growth = 3;
    private const int LiftByInflow = 5;
    private const int FaceLength = VortexLayout.FaceLength;

    /// <summary>The ring's gradient wind, in m/s.</summary>
    public readonly T Wind;

    private readonly VortexLayout layout;
    private readonly int state;
    private readonly RingForm form;

    /// <summary>1/r; f r/G; −dlnG/dlnr; and r times the weight of this ring in d/dr.</summary>
    private readonly T inverseRadius;
    private readonly T inverseRossby;
    private readonly T decay;
    private readonly T own;

    /// <summary>Also stores what comes from upstream.</summary>
    [MethodImpl(AggressiveOptimization)]
    public RingEquations(LaneView<TLanes, T> lanes, VortexLayout layout, int ring, RingForm form)
    {
        int near = ring + 1 < layout.Rings ? ring + 1 : ring;
        int far = ring + 2 < layout.Rings && form == RingForm.SecondOrder ? ring + 2 : near;
        Pair<T> here = Ring(lanes, ring);
        Pair<T> inside = Ring(lanes, ring - 1);
        Pair<T> first = Ring(lanes, near);
        Pair<T> second = Ring(lanes, far);
        this.layout = layout;
        this.form = form;
        state = layout.State(ring);
        Wind = here.V;
        inverseRadius = 1 / here.U;
        inverseRossby = lanes[VortexInput.Coriolis] * here.U / here.V;
        decay = -here.U * (first.V - inside.V) / (here.V * (first.U - inside.U));

        T h1 = first.U - here.U;
        T h2 = second.U - here.U;
        T nearWeight =
            form == RingForm.Column ? 0
            : far > near ? here.U * h2 / (h1 * (h2 - h1))
            : here.U / h1;
        T farWeight = far > near ? -here.U * h1 / (h2 * (h2 - h1)) : 0;
        own = -nearWeight - farWeight;
        nearWeight *= first.V / here.V;
        farWeight *= second.V / here.V;
        T scale = form == RingForm.Column ? 0 : -1 / own;
        for (int level = 0, slot = layout.Upstream; level < layout.Levels; level++, slot += 3)
        {
            Pair<T> a = lanes.Pair(layout.State(near) + 2 * level);
            Pair<T> b = lanes.Pair(layout.State(far) + 2 * level);
            lanes[slot] = scale * T.MulAdd(nearWeight, a.U, farWeight * b.U);
            lanes[slot, 1] = scale * T.MulAdd(nearWeight, a.V + 1, farWeight * (b.V + 1)) - 1;
            lanes[slot, 2] = inverseRadius * T.MulAdd(nearWeight * first.U, T.Min(a.U, 0), farWeight * second.U * T.Min(b.U, 0));
        }
    }

    /// <summary>A ring's radius and gradient wind.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Ring(LaneView<TLanes, T> lanes, int ring) => lanes.Pair(VortexInput.Ring(ring));

    /// <summary>Stores the vertical wind of the state, in the lanes of a mask.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void StoreLift(LaneView<TLanes, T> lanes, Mask<T> mask)
    {
        T lift = lanes[layout.Lift] = 0;
        for (int level = 0; level < layout.Levels; level++)
        {
            lift = Rise(lanes, level, layout.Upstream, lanes[state + 2 * level], lift);
            lanes.SetWhere(mask, layout.Lift + 1 + level, lift);
        }
    }

    /// <summary>Eliminates the rows of one step from the ground up.</summary>
    /// <param name="lanes">The vortices.</param>
    /// <param name="constant">Whether K is constant.</param>
    /// <param name="damping">1/Δt over f + 2G/r, for a step in pseudo-time; 0 for Newton's.</param>
    [MethodImpl(AggressiveInlining)]
    public void Eliminate(LaneView<TLanes, T> lanes, bool constant, T damping)
    {
        StoreFaces(lanes, constant);
        StoreForces(lanes, damping * (inverseRossby + 2));
        AddDrag(lanes);
        Sweep(lanes, layout.Levels, state, layout.Rows, layout.Faces);
    }

    /// <summary>
    /// Stress and vertical advection cross a face as (k − w/2) ΔW for the level under it, and (k + w/2) ΔW for the one over it.
    /// They are added to the rows as those are eliminated.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Sweep(LaneView<TLanes, T> lanes, int levels, int wind, int row, int face)
    {
        var done = Elimination<T>.Start();
        var lower = Block<T>.Diagonal(0);

        // The change of w on the face below is liftOffset + liftSlope · δ, where δ is the step on this level.
        Pair<T> flux = new(0, 0);
        Pair<T> lowerByLift = flux;
        Pair<T> liftSlope = flux;
        T liftOffset = 0;
        for (int level = 0; level < levels; level++, wind += 2, row += BlockRows.Length, face += FaceLength)
        {
            var change =
                level + 1 < levels ? new Pair<T>(lanes[wind, 2] - lanes[wind], lanes[wind, 3] - lanes[wind, 1]) : new(0, 0);
            var growth = new Pair<T>(lanes[face, Growth], lanes[face, Growth + 1]);
            var nextSlope = new Pair<T>(liftSlope.U + lanes[face, LiftByInflow], liftSlope.V);
            T downward = lanes[face, Downward];
            T lift = lanes[face, FaceLift];
            T byLift = lanes[face, ByLift];
            var upper = Block<T>.Outer(downward, change, growth);
            var diagonal = (new Block<T>(lanes[row, 2], lanes[row, 3], lanes[row, 4], lanes[row, 5]) + upper + lower)
                .PlusOuter(lowerByLift, liftSlope)
                .PlusOuter(-byLift * change, nextSlope);
            var right = (new Pair<T>(lanes[row], lanes[row, 1]) - flux)
                .Plus(T.MulAdd(liftOffset, byLift, downward), change)
                .Plus(-liftOffset, lowerByLift);
            done = done.Next(lower, diagonal, upper, right);
            BlockRows.Store(lanes, row, done);

            liftOffset += nextSlope.Dot(done.Offset);
            liftSlope = new Pair<T>(done.Coupling.UU * nextSlope.U, done.Coupling.UV * nextSlope.U).Plus(
                nextSlope.V,
                new(done.Coupling.VU, done.Coupling.VV)
            );
            lower = new(upper.UU + lift, upper.UV, upper.VU, upper.VV + lift);
            flux = (downward + lift) * change;
            lowerByLift = (byLift + 1) * change;
        }
    }

    /// <summary>w on the face above a level, from w on the face below.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Rise(LaneView<TLanes, T> lanes, int level, int upstream, T radial, T lift) =>
        T.NegMulAdd(Mass(lanes, level), T.MulAdd(own, T.Min(radial, 0), lanes[upstream + 3 * level, 2]), lift);

    /// <summary>A level's thickness over r.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Mass(LaneView<TLanes, T> lanes, int level) =>
        inverseRadius * lanes.Shared(VortexLayout.LevelLength * level, VortexLayout.Thickness);

    /// <summary>The conductance k = ((K/Δz)⁴ + (w/2)⁴)^¼ upwinds w where it outruns diffusion.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void StoreFaces(LaneView<TLanes, T> lanes, bool constant)
    {
        T lift = 0;
        T viscosity = lanes[VortexInput.Viscosity] / Wind;
        int face = layout.Faces;
        for (
            int level = 0, wind = state, top = layout.Levels - 1, upstream = layout.Upstream;
            level < top;
            level++, wind += 2, face += FaceLength
        )
        {
            T spacing = lanes.Shared(VortexLayout.LevelLength * level, VortexLayout.Spacing);
            T plain;
            var growth = new Pair<T>(0, 0);
            if (constant)
            {
                plain = viscosity / spacing;
            }
            else
            {
                var closure = new MixingClosure<T>(
                    lanes[layout.Lengths + level],
                    spacing,
                    new(lanes[wind, 2] - lanes[wind], lanes[wind, 3] - lanes[wind, 1])
                );
                plain = closure.Conductance;
                growth = closure.Growth();
            }

            lift = Rise(lanes, level, upstream, lanes[wind], lift);
            T half = 0.5 * lift;
            T plainCubed = plain * plain * plain;
            T halfCubed = half * half * half;
            T fourth = T.MulAdd(plainCubed, plain, halfCubed * half);
            T conductance = T.Sqrt(T.Sqrt(fourth));
            T inverseCubed = conductance / fourth;
            lanes[face, Downward] = conductance - half;
            lanes[face, FaceLift] = lift;
            lanes[face, ByLift] = T.MulAdd(0.5 * halfCubed, inverseCubed, -0.5);
            lanes.SetPair(face + Growth, plainCubed * inverseCubed * growth);
            lanes[face, LiftByInflow] = T.Select(lanes[wind] < 0, -own * Mass(lanes, level), 0);
        }

        // Nothing crosses the top.
        lanes.Clear(face, FaceLength);
    }

    /// <summary>Starts each row with the forces and the radial advection, in units of G²/r, and their derivative.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void StoreForces(LaneView<TLanes, T> lanes, T inertia)
    {
        T threshold = form == RingForm.Column ? (T)(-Magnitude.Lost) : (T)0;
        for (
            int level = 0, upstream = layout.Upstream, row = layout.Rows;
            level < layout.Levels;
            level++, upstream += 3, row += BlockRows.Length
        )
        {
            // The column's closure holds for outflow. For inflow its terms, u² and n u V, give way to the true advection.
            var wind = lanes.Pair(state + 2 * level);
            var inflows = wind.U < threshold;
            T inward = T.Select(inflows, wind.U, 0);
            T mass = Mass(lanes, level);
            var physics = new Momentum<T>(inverseRossby, T.Select(inflows, 0, decay), 1);
            var lag = wind - lanes.Pair(upstream);
            T carried = form == RingForm.Conservative ? -lanes[upstream, 2] : own * inward;
            T byInflow = form == RingForm.Conservative ? 0 : T.Select(inflows, own, 0);
            T held = carried + inertia;
            var force = physics.Force(wind, 0).Plus(-carried, lag);
            var turning = physics.Jacobian(wind, 0);
            lanes[row] = mass * T.NegMulAdd(inward, inward, force.U);
            lanes[row, 1] = mass * force.V;
            lanes[row, 2] = mass * (T.MulAdd(byInflow, lag.U, T.MulAdd(2, inward, held)) - turning.UU);
            lanes[row, 3] = -mass * turning.UV;
            lanes[row, 4] = mass * T.MulAdd(byInflow, lag.V, -turning.VU);
            lanes[row, 5] = mass * (held - turning.VV);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddDrag(LaneView<TLanes, T> lanes)
    {
        var wind = lanes.Pair(state);
        SurfaceDrag<T>.Coefficient(lanes[VortexInput.Drag], Wind, wind, out T drag, out T growth);
        var jacobian = SurfaceDrag<T>.Jacobian(drag, growth, wind);
        int row = layout.Rows;
        lanes.SetPair(row, lanes.Pair(row) - SurfaceDrag<T>.Stress(drag, wind));
        lanes[row, 2] += jacobian.UU;
        lanes[row, 3] += jacobian.UV;
        lanes[row, 4] += jacobian.VU;
        lanes[row, 5] += jacobian.VV;
    }
}
