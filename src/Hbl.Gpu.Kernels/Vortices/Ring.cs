using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>
/// One ring of a vortex: its own numbers, and what the two rings outside it bring. Radial derivatives are of second order, and
/// look only outward. The outermost ring has nothing outside it, and is a column under the local closure.
/// </summary>
internal readonly struct Ring<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>The outflow, over the inflow under it, above which air has left the inflow layer.</summary>
    private const double LayerEnd = 0.02;

    /// <summary>The rate at which spent air returns to the gradient wind, over f + 2G/r.</summary>
    private const double Recovery = 0.5;

    /// <summary>The minimum advection speed is the greater of these fractions: of r dG/dr, and of G.</summary>
    private const double CoreSpeed = 0.1;
    private const double OuterSpeed = 0.01;

    /// <summary>Stands for no inflow, by which q would divide. It is in m.</summary>
    private const double NoInflow = 1e-10;

    /// <summary>G, in m/s.</summary>
    public readonly T Wind;

    public readonly T InverseRadius;

    /// <summary>f r/G.</summary>
    public readonly T InverseRossby;

    /// <summary>n = −(r/G) dG/dr.</summary>
    public readonly T Decay;

    /// <summary>c/G. The radial wind is carried inward no slower, which stands for horizontal mixing and bounds w.</summary>
    public readonly T MinSpeed;

    /// <summary>The weight of this ring's value in r d/dr, which is negative.</summary>
    public readonly T OwnWeight;

    private readonly int index;
    private readonly int near;
    private readonly int far;
    private readonly T nearWeight;
    private readonly T farWeight;

    [MethodImpl(AggressiveInlining)]
    public Ring(LaneView<TLanes, T> lanes, int index, int rings)
    {
        this.index = index;
        near = index + 1 < rings ? index + 1 : index;
        far = index + 2 < rings ? index + 2 : near;
        T radius = lanes[VortexInput.Radius(index)];
        Wind = lanes[VortexInput.Wind(index)];
        InverseRadius = 1 / radius;
        InverseRossby = lanes[VortexInput.Coriolis] * radius / Wind;

        T fall = lanes[VortexInput.Wind(index - 1)] - lanes[VortexInput.Wind(near)];
        T span = lanes[VortexInput.Radius(near)] - lanes[VortexInput.Radius(index - 1)];
        Decay = radius * fall / (Wind * span);
        MinSpeed = T.Max(-CoreSpeed * Decay, OuterSpeed);

        T toNear = lanes[VortexInput.Radius(near)] - radius;
        T toFar = lanes[VortexInput.Radius(far)] - radius;
        nearWeight = 0;
        farWeight = 0;
        if (far > near)
        {
            nearWeight = radius * toFar / (toNear * (toFar - toNear));
            farWeight = -radius * toNear / (toFar * (toFar - toNear));
        }
        else if (near > index)
        {
            nearWeight = radius / toNear;
        }

        OwnWeight = -nearWeight - farWeight;
    }

    public bool IsColumn => near == index;

    /// <summary>f + 2G/r, over G/r.</summary>
    public T Spin
    {
        [MethodImpl(AggressiveInlining)]
        get => InverseRossby + 2;
    }

    /// <summary>Φ = ½ min(u + c, 0)² − c u, whose radial derivative is min(u, −c) ∂u/∂r.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Flux(T radial)
    {
        T excess = T.Min(radial + MinSpeed, 0);
        return T.NegMulAdd(MinSpeed, radial, 0.5 * excess * excess);
    }

    /// <summary>Fills the <see cref="UpstreamSlot"/>s of every level.</summary>
    [MethodImpl(AggressiveInlining)]
    public void StoreUpstream(LaneView<TLanes, T> lanes, VortexLayout layout)
    {
        if (IsColumn)
        {
            lanes.Clear(layout.Upstream, UpstreamSlot.Length * layout.Levels);
            return;
        }

        StoreLayers(lanes, layout);
        StoreArrivals(lanes, layout);
    }

    /// <summary>
    /// Tells the lowest inflow from the air above it, by q, the outflow over the inflow summed from the ground. The updraught
    /// carries a wave whose second lobe flows inward too; were that counted, w would feed on its own radial derivative. The
    /// sums are taken on the ring outside, so that they stay fixed while this one is solved.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void StoreLayers(LaneView<TLanes, T> lanes, VortexLayout layout)
    {
        var outside = layout.State(near);
        int upstream = layout.Upstream;
        T fullDamping = Recovery * Spin;
        T inflow = NoInflow;
        T outflow = 0;
        T fraction = 1;
        T perInflow = 0;
        bool isInflowLayer = true;
        for (int level = 0; level < layout.Levels; level++)
        {
            T flow = lanes[outside.At(level)] * lanes.Shared(LevelRow.Length * level, LevelRow.Thickness);

            // Above the layer its sum is complete, and no level need wait for the division of the one below.
            if (isInflowLayer)
            {
                isInflowLayer = (fraction > 0).Any;
                inflow = T.NegMulAdd(fraction, T.Min(flow, 0), inflow);
                perInflow = 1 / inflow;
            }

            outflow += T.Max(flow, 0);
            T spent = T.Min(outflow * perInflow, 1);
            T left = T.Max(T.NegMulAdd(1 / LayerEnd, spent, 1), 0);
            fraction = T.Min(fraction, left * left);

            int slot = upstream + UpstreamSlot.Length * level;
            lanes[slot, UpstreamSlot.Weight] = fraction;
            lanes[slot, UpstreamSlot.Damping] = fullDamping * spent * spent;
        }
    }

    /// <summary>A derivative is kept as this ring's weight times a small difference, so that single precision holds it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void StoreArrivals(LaneView<TLanes, T> lanes, VortexLayout layout)
    {
        var nearState = layout.State(near);
        var farState = layout.State(far);
        int upstream = layout.Upstream;
        T nearScale = lanes[VortexInput.Wind(near)] / Wind;
        T farScale = lanes[VortexInput.Wind(far)] / Wind;
        T farFraction = -farWeight / OwnWeight;
        T nearInflow = nearWeight * lanes[VortexInput.Radius(near)] * InverseRadius;
        T farInflow = farWeight * lanes[VortexInput.Radius(far)] * InverseRadius;
        for (int level = 0; level < layout.Levels; level++)
        {
            var first = Rescaled(lanes[nearState, level], nearScale);
            var second = Rescaled(lanes[farState, level], farScale);
            T flux = Flux(first.U);

            int slot = upstream + UpstreamSlot.Length * level;
            lanes[slot, UpstreamSlot.Flux] = T.MulAdd(farFraction, Flux(second.U) - flux, flux);
            lanes[slot, UpstreamSlot.Tangential] = T.MulAdd(farFraction, second.V - first.V, first.V);
            lanes[slot, UpstreamSlot.Inflow] = T.MulAdd(nearInflow, T.Min(first.U, 0), farInflow * T.Min(second.U, 0));
        }
    }

    /// <summary>Another ring's u and v in this ring's units, given its G over this one's.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Rescaled(Pair<T> wind, T scale) => new(scale * wind.U, T.MulAdd(scale, wind.V, scale - 1));
}
