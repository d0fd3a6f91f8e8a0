using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>Keeps what is wanted of each ring as it is solved, and turns that into a vortex's outputs.</summary>
internal static class VortexRecords<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    private const int RecordLength = VortexOutput.PeakCount + 1;

    [MethodImpl(AggressiveOptimization)]
    public static void Keep(LaneView<TLanes, T> lanes, VortexLayout layout, int ring)
    {
        int state = layout.State(ring);
        int record = layout.Records + RecordLength * ring;
        T wind = RingEquations<TLanes, T>.Ring(lanes, ring).V;
        for (int index = -1; index < layout.Heights; index++)
        {
            T level = lanes.Shared(layout.Height(index), 0);
            T radial = wind * Between(lanes, state, 2, level, layout.Levels);
            T tangential = wind * (1 + Between(lanes, state + 1, 2, level, layout.Levels));
            if (index < 0)
            {
                lanes[record] = T.Sqrt(T.MulAdd(radial, radial, tangential * tangential));
                continue;
            }

            int slot = layout.Sampled + 3 * (ring * layout.Heights + index);
            lanes[slot] = radial;
            lanes[slot, 1] = tangential;
            lanes[slot, 2] = wind * Between(lanes, layout.Lift, 1, lanes.Shared(layout.Height(index), 1), layout.Levels + 1);
        }

        var jet = Top<T>.None();
        T inflow = 0;
        T lift = 0;
        for (int level = 0; level < layout.Levels; level++)
        {
            var here = lanes.Pair(state + 2 * level) + new Pair<T>(0, 1);
            jet = jet.Next(T.Of(level), here.Dot(here));
            inflow = T.Max(inflow, -here.U);
            lift = T.Max(lift, lanes[layout.Lift + 1 + level]);
        }

        var peak = jet.Placed(layout.Levels);
        lanes[record, 1] = wind * T.Sqrt(peak.V);
        lanes[record, 2] = wind * inflow;
        lanes[record, 3] = wind * lift;
        lanes[record, 4] = peak.U;

        // Near the front, the updraught carries oscillations to the top in any vortex.
        var outside = (wind < 0.9 * lanes[VortexInput.PeakWind]) & (RingEquations<TLanes, T>.Ring(lanes, ring - 1).V > wind);
        lanes.SetWhere(
            outside,
            VortexOutput.TopInflow,
            T.Max(lanes[VortexOutput.TopInflow], -wind * lanes[state + 2 * layout.Levels - 2])
        );
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Summarise(LaneView<TLanes, T> lanes, VortexLayout layout)
    {
        // The centre is calm.
        lanes.Clear(layout.Sampled, 3 * layout.Heights);
        lanes.Clear(layout.Records, RecordLength);
        for (int quantity = 0; quantity < VortexOutput.PeakCount; quantity++)
        {
            var top = Top<T>.None();
            for (int ring = 0; ring < layout.Rings; ring++)
                top = top.Next(T.Of(ring), lanes[layout.Records + RecordLength * ring, quantity]);
            lanes.SetPair(VortexOutput.Peaks + 2 * quantity, top.Placed(layout.Rings));
            if (quantity == 1)
                lanes[VortexOutput.JetLevel] = lanes.Gather(layout.Records + VortexOutput.PeakCount, RecordLength * top.Place);
        }

        for (int index = 0, each = 3 * layout.Heights; index < layout.Radii; index++)
        {
            // A cubic through the four nearest rings.
            T ring = lanes[layout.Radius(index)];
            T second = T.Min(T.Max(T.Floor(ring), 1), T.Of(layout.Rings - 3));
            T s = ring - second;
            T shift = T.Of(each) * second;
            for (int slot = 0; slot < each; slot++)
            {
                T sum = 0;
                for (int node = -1; node < 3; node++)
                {
                    T weight =
                        node == -1 ? -s * (s - 1) * (s - 2) * (1.0 / 6)
                        : node == 0 ? (s * s - 1) * (s - 2) * 0.5
                        : node == 1 ? -s * (s + 1) * (s - 2) * 0.5
                        : s * (s * s - 1) * (1.0 / 6);
                    sum = T.MulAdd(weight, lanes.Gather(layout.Sampled + slot + node * each, shift), sum);
                }

                lanes[VortexOutput.Count + index * each + slot] = sum;
            }
        }
    }

    /// <summary>The value at a place, not a whole one, among values that lie a stride apart.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T Between(LaneView<TLanes, T> lanes, int first, int stride, T place, int count)
    {
        T whole = T.Min(T.Floor(place), T.Of(count - 2));
        T shift = T.Of(stride) * whole;
        T low = lanes.Gather(first, shift);
        return T.MulAdd(place - whole, lanes.Gather(first + stride, shift) - low, low);
    }
}

/// <summary>The greatest of a run of values, with its place and its two neighbours.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Top<T>(T place, T before, T value, T after, T last)
    where T : unmanaged, IReal<T>
{
    public readonly T Place = place;

    [MethodImpl(AggressiveInlining)]
    public static Top<T> None() => new(0, 0, -1, 0, 0);

    [MethodImpl(AggressiveInlining)]
    public Top<T> Next(T at, T next)
    {
        var higher = next > value;
        return new(
            T.Select(higher, at, Place),
            T.Select(higher, last, before),
            T.Select(higher, next, value),
            T.Select(at < Place + 1.5, next, after),
            next
        );
    }

    /// <summary>
    /// The place and the value of the peak of the parabola through the three; or of the greatest itself, at an end.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public Pair<T> Placed(int count)
    {
        T bend = before - value + (after - value);
        T shift = T.Select((Place > 0.5) & (Place < T.Of(count - 1) - 0.5) & (bend < 0), 0.5 * (before - after) / bend, 0);
        return new(Place + shift, T.MulAdd(0.25 * shift, after - before, value));
    }
}
