using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>
/// The steady equations of one ring of an axisymmetric vortex. The lowest inflow, whose share of a level is m, takes its radial
/// gradients from the rings outside. For all other air the wind changes with radius as G does. With U⁻ = min(U, 0):
/// <code>
///   m ∂Φ/∂r    + L U + w U' = (V² − G²)/r + f (V − G) + (K U')' − d U
///   m U⁻ ∂V/∂r + L V + w V' = −U V/r − f U + (K V')' − d (V − G)
///   w' = −(m/r) ∂(r U⁻)/∂r,    L = (U − m U⁻) (dG/dr)/G
/// </code>
/// <see cref="Ring{TLanes, T}"/> defines m, d and Φ. Winds are held over the ring's own G. Each pass integrates w from the
/// ground, so mass is conserved at every step.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct RingEquations<TLanes, T>(Ring<TLanes, T> ring, VortexLayout layout, PairSlots state)
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    private readonly Ring<TLanes, T> ring = ring;
    private readonly VortexLayout layout = layout;
    private readonly PairSlots state = state;

    /// <summary>Stores the vertical wind of the state, in the lanes of a mask.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void StoreVerticalWind(LaneView<TLanes, T> lanes, Mask<T> mask)
    {
        T verticalWind = 0;
        int upstream = layout.Upstream;
        for (int level = 0; level < layout.Levels; level++)
        {
            int slot = upstream + UpstreamSlot.Length * level;
            T mass = lanes[slot, UpstreamSlot.Weight] * Mass(lanes, level);
            verticalWind = T.NegMulAdd(mass, Divergence(lanes, slot, lanes[state.At(level)]), verticalWind);
            lanes.SetWhere(mask, layout.VerticalWind + 1 + level, verticalWind);
        }
    }

    /// <summary>Eliminates the rows of one step from the ground up.</summary>
    /// <param name="lanes">The vortices.</param>
    /// <param name="constant">Whether K is constant.</param>
    /// <param name="rate">1/Δt over f + 2G/r, for a step in pseudo-time; 0 for Newton's.</param>
    [MethodImpl(AggressiveInlining)]
    public void Eliminate(LaneView<TLanes, T> lanes, bool constant, T rate)
    {
        StoreFaces(lanes, constant);
        Upwind(lanes);
        StoreForces(lanes, rate * ring.Spin);
        AddDrag(lanes);
        RingElimination<TLanes, T>.Run(lanes, layout.Levels, state, layout.Rows, layout.Faces);
    }

    /// <summary>∂(r u⁻)/∂r on a level.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Divergence(LaneView<TLanes, T> lanes, int upstream, T radial) =>
        T.MulAdd(ring.OwnWeight, T.Min(radial, 0), lanes[upstream, UpstreamSlot.Inflow]);

    /// <summary>A level's thickness over r.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Mass(LaneView<TLanes, T> lanes, int level) =>
        ring.InverseRadius * lanes.Shared(LevelRow.Length * level, LevelRow.Thickness);

    /// <summary>Starts each face with K/Δz in the place of k − w/2, with its derivative, and with w.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void StoreFaces(LaneView<TLanes, T> lanes, bool constant)
    {
        T verticalWind = 0;
        T viscosity = lanes[VortexInput.Viscosity] / ring.Wind;
        int top = layout.Levels - 1;
        int lengths = layout.Lengths;
        int upstream = layout.Upstream;
        int face = layout.Faces;
        for (int level = 0; level < top; level++)
        {
            var wind = lanes[state, level];
            T spacing = lanes.Shared(LevelRow.Length * level, LevelRow.Spacing);
            if (constant)
            {
                lanes[face, FaceSlot.Downward] = viscosity / spacing;
                lanes.SetPair(face + FaceSlot.ByChange, Pair<T>.Zero);
            }
            else
            {
                var closure = new MixingClosure<T>(lanes[lengths + level], spacing, lanes[state, level + 1] - wind);
                lanes[face, FaceSlot.Downward] = closure.Conductance;
                lanes.SetPair(face + FaceSlot.ByChange, closure.Growth());
            }

            T mass = lanes[upstream, UpstreamSlot.Weight] * Mass(lanes, level);
            verticalWind = T.NegMulAdd(mass, Divergence(lanes, upstream, wind.U), verticalWind);
            lanes[face, FaceSlot.VerticalWind] = verticalWind;
            lanes[face, FaceSlot.VerticalWindByInflow] = T.Select(wind.U < 0, -ring.OwnWeight * mass, 0);
            upstream += UpstreamSlot.Length;
            face += FaceSlot.Length;
        }
    }

    /// <summary>
    /// The conductance k = ((K/Δz)⁴ + (w/2)⁴)^¼ upwinds w where it outruns diffusion. In a loop this short, a CPU has the roots
    /// of several faces under way at once.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Upwind(LaneView<TLanes, T> lanes)
    {
        int face = layout.Faces;
        for (int left = layout.Levels - 1; left > 0; left--)
        {
            T diffusive = lanes[face, FaceSlot.Downward];
            T half = 0.5 * lanes[face, FaceSlot.VerticalWind];
            T diffusiveCubed = diffusive * diffusive * diffusive;
            T halfCubed = half * half * half;
            T fourth = T.MulAdd(diffusiveCubed, diffusive, halfCubed * half);
            T conductance = T.Sqrt(T.Sqrt(fourth));
            T inverseCubed = conductance * (1 / fourth);
            lanes[face, FaceSlot.Downward] = conductance - half;
            lanes[face, FaceSlot.ByVerticalWind] = T.MulAdd(0.5 * halfCubed, inverseCubed, -0.5);
            lanes.SetPair(face + FaceSlot.ByChange, diffusiveCubed * inverseCubed * lanes.Pair(face, FaceSlot.ByChange));
            face += FaceSlot.Length;
        }
    }

    /// <summary>Starts each row with the forces and the radial advection, in units of G²/r, and minus their derivative.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void StoreForces(LaneView<TLanes, T> lanes, T inertia)
    {
        // In a column the radial wind falls as 1/r, whatever G does.
        T radialDecay = ring.IsColumn ? 1 : ring.Decay;
        T decay = ring.Decay;
        T own = ring.OwnWeight;
        T spin = ring.Spin;
        int upstream = layout.Upstream;
        int row = layout.Rows.At(0);
        for (int level = 0; level < layout.Levels; level++)
        {
            T u = lanes[state, level].U;
            T v = lanes[state, level].V;
            T fraction = lanes[upstream, UpstreamSlot.Weight];
            T damping = lanes[upstream, UpstreamSlot.Damping];
            T mass = Mass(lanes, level);

            // The radial wind is split into the lowest inflow, m u⁻, and the rest.
            T inflowFraction = T.Select(u < 0, fraction, 0);
            T inflow = inflowFraction * u;
            T rest = u - inflow;

            // The radial balance.
            T fluxSlope = fraction * own;
            T fluxLag = ring.Flux(u) - lanes[upstream, UpstreamSlot.Flux];
            T radialLoss = T.NegMulAdd(radialDecay, rest, damping);
            T radial = T.NegMulAdd(fluxSlope, fluxLag, T.NegMulAdd(radialLoss, u, v * (v + spin)));
            T radialByU = T.MulAdd(fluxSlope, T.Min(u, -ring.MinSpeed), T.NegMulAdd(radialDecay, rest, radialLoss));
            T radialByV = -(v + v + spin);

            // The tangential balance is linear in u on either side of zero.
            T gradient = own * (v - lanes[upstream, UpstreamSlot.Tangential]);
            T local = -decay * (v + 1);
            T tangentialByU = T.MulAdd(inflowFraction, gradient - local, local) + (v + spin - 1);
            T tangential = -T.MulAdd(tangentialByU, u, damping * v);
            T tangentialByV = T.MulAdd(own, inflow, T.NegMulAdd(decay, rest, u + damping));

            lanes.SetPair(row, mass * new Pair<T>(radial, tangential));
            var slope = new Block<T>(radialByU + inertia, radialByV, tangentialByU, tangentialByV + inertia);
            lanes.SetBlock(row, BlockRows.Matrix, mass * slope);
            upstream += UpstreamSlot.Length;
            row += BlockRows.Length;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddDrag(LaneView<TLanes, T> lanes)
    {
        var wind = lanes[state, 0];
        SurfaceDrag<T>.Coefficient(lanes[VortexInput.Drag], ring.Wind, wind, out T drag, out T growth);
        int row = layout.Rows.At(0);
        lanes.SetPair(row, lanes.Pair(row) - SurfaceDrag<T>.Stress(drag, wind));
        lanes.SetBlock(row, BlockRows.Matrix, lanes.Block(row, BlockRows.Matrix) + SurfaceDrag<T>.Jacobian(drag, growth, wind));
    }
}
