using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>Keeps what is wanted of each ring as it is solved, and turns that into a vortex's outputs.</summary>
internal static class VortexRecords<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>Outside the eyewall, the gradient wind has fallen under this fraction of its peak.</summary>
    private const double BeyondEyewall = 0.9;

    [MethodImpl(AggressiveInlining)]
    public static void Keep(LaneView<TLanes, T> lanes, VortexLayout layout, int ring)
    {
        KeepWinds(lanes, layout, ring);
        KeepJet(lanes, layout, ring);
        KeepPeaks(lanes, layout, ring);
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Summarise(LaneView<TLanes, T> lanes, VortexLayout layout)
    {
        // The centre is calm.
        lanes.Clear(layout.Sampled, layout.SampledLength);
        lanes.Clear(layout.Records, RingRecord.Length);
        for (int quantity = 0; quantity < RingRecord.PeakCount; quantity++)
        {
            var top = RunningMax<T>.None();
            for (int ring = 0; ring < layout.Rings; ring++)
                top = top.Next(T.Of(ring), lanes[layout.Records + RingRecord.Length * ring, quantity]);
            lanes[new PairSlots(VortexOutput.Peaks), quantity] = top.Vertex(layout.Rings);
            if (quantity == RingRecord.Jet)
                lanes[VortexOutput.JetLevel] = lanes.Gather(layout.Records + RingRecord.JetLevel, RingRecord.Length * top.Index);
        }

        for (int index = 0; index < layout.Radii; index++)
            GiveWinds(lanes, layout, index);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void KeepWinds(LaneView<TLanes, T> lanes, VortexLayout layout, int ring)
    {
        int state = layout.State(ring).First;
        T wind = lanes[VortexInput.Wind(ring)];
        for (int index = VortexLayout.TenMetres; index < layout.Heights; index++)
        {
            T level = lanes.Shared(layout.Height(index), HeightRow.AmongLevels);
            T radial = wind * Between(lanes, state, PairSlots.Width, level, layout.Levels);
            T tangential = wind * (1 + Between(lanes, state + 1, PairSlots.Width, level, layout.Levels));
            if (index == VortexLayout.TenMetres)
            {
                T speed = T.Sqrt(T.MulAdd(radial, radial, tangential * tangential));
                lanes[layout.Records + RingRecord.Length * ring, RingRecord.SurfaceSpeed] = speed;
                continue;
            }

            T face = lanes.Shared(layout.Height(index), HeightRow.AmongFaces);
            int slot = layout.Sampled + layout.SampledLength * ring + SampledWind.Length * index;
            lanes[slot, SampledWind.Radial] = radial;
            lanes[slot, SampledWind.Tangential] = tangential;
            lanes[slot, SampledWind.Vertical] = wind * Between(lanes, layout.VerticalWind, 1, face, layout.Levels + 1);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void KeepJet(LaneView<TLanes, T> lanes, VortexLayout layout, int ring)
    {
        var state = layout.State(ring);
        var jet = RunningMax<T>.None();
        T here = 0;
        for (int level = 0; level < layout.Levels; level++)
        {
            var wind = lanes[state, level];
            T tangential = wind.V + 1;
            jet = jet.Next(here, T.MulAdd(wind.U, wind.U, tangential * tangential));
            here += 1;
        }

        var peak = jet.Vertex(layout.Levels);
        int record = layout.Records + RingRecord.Length * ring;
        lanes[record, RingRecord.JetLevel] = peak.U;
        lanes[record, RingRecord.Jet] = lanes[VortexInput.Wind(ring)] * T.Sqrt(peak.V);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void KeepPeaks(LaneView<TLanes, T> lanes, VortexLayout layout, int ring)
    {
        var state = layout.State(ring);
        T inflow = 0;
        T verticalWind = 0;
        for (int level = 0; level < layout.Levels; level++)
        {
            inflow = T.Max(inflow, -lanes[state.At(level)]);
            verticalWind = T.Max(verticalWind, lanes[layout.VerticalWind + 1 + level]);
        }

        int record = layout.Records + RingRecord.Length * ring;
        T wind = lanes[VortexInput.Wind(ring)];
        lanes[record, RingRecord.Inflow] = wind * inflow;
        lanes[record, RingRecord.Updraught] = wind * verticalWind;

        // Near the front, the updraught carries oscillations to the top in any vortex.
        var falling = lanes[VortexInput.Wind(ring - 1)] > wind;
        var outside = falling & (wind < BeyondEyewall * lanes[VortexInput.PeakWind]);
        T topInflow = -wind * lanes[state, layout.Levels - 1].U;
        lanes.SetWhere(outside, VortexOutput.TopInflow, T.Max(lanes[VortexOutput.TopInflow], topInflow));
    }

    /// <summary>The winds at a radius that is asked for, by a cubic through the four nearest rings.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void GiveWinds(LaneView<TLanes, T> lanes, VortexLayout layout, int index)
    {
        T ring = lanes[layout.Radius(index)];
        T second = T.Floor(ring).Between(1, T.Of(layout.Rings - 3));
        T s = ring - second;
        T first = -s * (s - 1) * (s - 2) * (1.0 / 6);
        T inner = (s * s - 1) * (s - 2) * 0.5;
        T outer = -s * (s + 1) * (s - 2) * 0.5;
        T last = s * (s * s - 1) * (1.0 / 6);

        int length = layout.SampledLength;
        T shift = T.Of(length) * (second - 1);
        for (int slot = 0; slot < length; slot++)
        {
            int from = layout.Sampled + slot;
            T sum = first * lanes.Gather(from, shift);
            sum = T.MulAdd(inner, lanes.Gather(from + length, shift), sum);
            sum = T.MulAdd(outer, lanes.Gather(from + 2 * length, shift), sum);
            sum = T.MulAdd(last, lanes.Gather(from + 3 * length, shift), sum);
            lanes[VortexOutput.Count + index * length + slot] = sum;
        }
    }

    /// <summary>The value at a fractional index, among values that lie a stride apart.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T Between(LaneView<TLanes, T> lanes, int first, int stride, T place, int count)
    {
        T whole = T.Min(T.Floor(place), T.Of(count - 2));
        T shift = T.Of(stride) * whole;
        T low = lanes.Gather(first, shift);
        return T.MulAdd(place - whole, lanes.Gather(first + stride, shift) - low, low);
    }
}
