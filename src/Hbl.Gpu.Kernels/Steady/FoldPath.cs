using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>
/// The outputs of a search for a fold: the outcome, the steps, the n reached, the sixth difference and the wind aloft.
/// </summary>
internal static class FoldOutput
{
    public const int Decay = 2;
    public const int Aloft = ColumnOutput.SixthDifference + 1;
    public const int Count = Aloft + PairSlots.Width;
}

/// <summary>How far a <see cref="FoldFinder{TScheme}"/> has come along the branch, and where it goes next.</summary>
/// <param name="first">The first of its slots.</param>
internal readonly struct FoldPath(int first)
{
    /// <summary>Strides in the arclength: the longest, and the one between the last three points.</summary>
    private const double LongestStride = 0.1;
    private const double LastStride = 1e-3;

    /// <summary>The coarse grid hands over when the fold is this near.</summary>
    private const double CoarseStride = 0.02;

    /// <summary>A branch that comes this near to inertial instability has no fold.</summary>
    private const double MinGap = 0.008;

    /// <summary>
    /// The step under which a state has settled: at the first n, at the least while striding, and at the last points.
    /// </summary>
    private const double FirstChange = 0.01;
    private const double StridingChange = 5e-4;
    private const double LastChange = 3e-7;

    /// <summary>While striding, a Newton step under this fraction of the stride is enough.</summary>
    private const double ChangePerStride = 0.1;

    /// <summary>The parabola's peak is not trusted beyond this many strides from its middle point.</summary>
    private const double FurthestPeak = 3;

    private readonly int first = first;

    private enum Phase
    {
        Starting,
        Striding,

        /// <summary>The last points lie at 0, +1 and −1 strides, and the state settles well at each.</summary>
        FirstPoint,
        SecondPoint,
        ThirdPoint,
    }

    public int End => first + 6;

    private int CurrentPhase => first;

    private int Stride => first + 1;

    /// <summary>σ before that stride.</summary>
    private int SlopeBefore => first + 2;

    /// <summary>n at the last point, and at the one before it.</summary>
    private int DecayBefore => first + 3;

    private int DecayEarlier => first + 4;

    /// <summary>dσ/ds.</summary>
    private int Curvature => first + 5;

    [MethodImpl(AggressiveInlining)]
    public void Begin<TLanes, T>(LaneView<TLanes, T> lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => lanes.Clear(first, End - first);

    /// <summary>Forgets the last stride, which was taken on another grid.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Halt<TLanes, T>(LaneView<TLanes, T> lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => lanes[Stride] = 0;

    [MethodImpl(AggressiveInlining)]
    public Mask<T> IsStarting<TLanes, T>(LaneView<TLanes, T> lanes)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => Is(lanes[CurrentPhase], Phase.Starting);

    /// <summary>Moves on the lanes whose state has settled, to their next phase or their outcome. Gives the strides.</summary>
    /// <param name="lanes">The columns.</param>
    /// <param name="slope">σ.</param>
    /// <param name="size">The size of the last step.</param>
    /// <param name="refined">Whether this is the full grid.</param>
    /// <param name="estimates">Whether there will be no full grid.</param>
    [MethodImpl(AggressiveOptimization)]
    public T Advance<TLanes, T>(LaneView<TLanes, T> lanes, T slope, T size, bool refined, bool estimates)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T phase = lanes[CurrentPhase];
        T last = lanes[Stride];
        T decay = lanes[FoldOutput.Decay];
        var starting = Is(phase, Phase.Starting);
        var searching = starting | Is(phase, Phase.Striding);
        T wanted = T.Select(searching, T.Max(ChangePerStride * T.Abs(last), StridingChange), LastChange);
        var settled = lanes.Running & (size < T.Select(starting, FirstChange, wanted));
        var found = settled & searching;
        lanes.SetWhere(found & (T.Abs(last) > LastStride), Curvature, (slope - lanes[SlopeBefore]) / last);

        T curvature = lanes[Curvature];
        T onward = T.Select(slope > 0, LongestStride, -LongestStride);
        T secant = T.Select(curvature < 0, -slope / curvature, onward);
        var arrived = found & (T.Abs(secant) < (refined ? (T)LastStride : (T)CoarseStride));
        var finished = settled & Is(phase, Phase.ThirdPoint);
        T toNextPoint = T.Select(Is(phase, Phase.FirstPoint), LastStride, -2 * LastStride);
        T stride = T.Select(searching, secant.Between(-LongestStride, LongestStride), toNextPoint);
        stride = T.Select(settled & !arrived & !finished, stride, 0);

        RefinePeak(lanes, finished, decay);
        lanes.SetWhere(settled, DecayEarlier, lanes[DecayBefore]);
        lanes.SetWhere(settled, DecayBefore, decay);
        lanes.SetWhere(settled, SlopeBefore, slope);
        lanes.SetWhere(settled, Stride, stride);
        lanes.SetWhere(settled, CurrentPhase, T.Select(searching, T.Of((int)Phase.Striding), phase + 1));
        if (refined)
            lanes.SetWhere(arrived, CurrentPhase, T.Of((int)Phase.FirstPoint));
        if (estimates)
            lanes.SetWhere(arrived, FoldOutput.Decay, T.MulAdd(0.5 * slope, secant, decay));

        lanes.End(refined ? finished : arrived, Outcome.Converged);
        lanes.End(settled & (decay > 1 + lanes[ColumnInput.InverseRossby] - MinGap), Outcome.NoFold);
        return stride;
    }

    [MethodImpl(AggressiveInlining)]
    private static Mask<T> Is<T>(T phase, Phase wanted)
        where T : unmanaged, IReal<T> => T.Equal(phase, T.Of((int)wanted));

    /// <summary>The fold is the peak of the parabola through the last three points.</summary>
    [MethodImpl(AggressiveInlining)]
    private void RefinePeak<TLanes, T>(LaneView<TLanes, T> lanes, Mask<T> finished, T behind)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T middle = lanes[DecayEarlier];
        T ahead = lanes[DecayBefore];
        T rise = 0.5 * (ahead - behind);
        T bend = ahead - middle + (behind - middle);
        lanes.SetWhere(finished, FoldOutput.Decay, middle - 0.5 * rise * rise / bend);
        lanes.End(finished & !(T.Abs(rise) < -FurthestPeak * bend), Outcome.BlownUp);
    }
}
