using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>
/// Follows the physical branch in its arclength s, from a low n to the fold, where σ = dn/ds is zero. Each step solves twice with
/// one Jacobian: for Newton's step a, and for z = dw/dn. With g the gap from n to inertial instability,
/// <code>
///   σ = sign(det) / sqrt(⟨z, z⟩ + 0.1/g²),    δn = σ (Δs − σ ⟨a, z⟩),    δw = a + z δn
/// </code>
/// The stride Δs is zero until the state has settled on the branch, and then follows the secant method on σ. The Jacobian is not
/// exact, so its σ = 0 is slightly off; the fold's n is therefore the peak of a parabola through three well-settled points.
/// </summary>
/// <param name="layout">The grids. If they have the same levels, the fold is only estimated.</param>
/// <param name="topFollows">Whether the top is a number of depth scales, which grow with n.</param>
/// <param name="tallness">
/// How many times taller than its boundary layer the column is, so that ⟨ , ⟩ is a mean over that layer.
/// </param>
internal readonly struct FoldFinder<TScheme>(ColumnLayout layout, bool topFollows, int tallness) : ILaneRoutine
    where TScheme : struct, IScheme
{
    private const double MaxSteps = 150;

    /// <summary>The finite difference in n, as a fraction of the gap, over which z is taken.</summary>
    private const double FiniteDifference = 0.01;

    /// <summary>The weight of (δn / g)² in the arclength.</summary>
    private const double DecayWeight = 0.1;

    /// <summary>A step this large has left the branch.</summary>
    private const double HugeStep = 3;

    private readonly ColumnLayout layout = layout;
    private readonly int topFollows = topFollows ? 1 : 0;
    private readonly int tallness = tallness;
    private readonly FoldPath path = new(layout.Grid + TScheme.Slots(layout));

    public LaneShape Shape => new(ColumnInput.Count, FoldOutput.Count, new BlockRows(Rows, layout.Levels).End);

    private bool OnlyEstimates => layout.CoarseLevels == layout.Levels;

    /// <summary>1 once the full grid is in use.</summary>
    private int IsRefined => path.End;

    private PairSlots CoarseWind => new(IsRefined + 1);

    /// <summary>a, and after it the same at a slightly lower n, which z then replaces.</summary>
    private PairSlots NewtonSteps => new(CoarseWind.At(layout.CoarseLevels));

    private int Rows => NewtonSteps.At(2 * layout.Levels);

    private GridState Coarse => new(layout.Coarse, CoarseWind, Rows);

    [MethodImpl(AggressiveOptimization)]
    public bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        if (entry != Entry.Resume)
            Begin(lanes, entry);
        while (budget > 0 && lanes.Running.Any)
        {
            bool refined = (lanes[IsRefined] > 0).Any;
            var state = refined ? new(layout.Full, layout.Wind, Rows) : Coarse;
            Iterate(lanes, state, refined);
            budget -= 2 * state.Grid.Levels;
            if (!lanes.Running.Any)
                EndGrid(lanes, state, refined);
        }

        return lanes.Running.Any;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Begin<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        TScheme.Prepare(lanes, layout, entry);
        lanes.Clear(0, ColumnOutput.Count);
        path.Begin(lanes);
        lanes[IsRefined] = 0;
        lanes[FoldOutput.Decay] = T.Min(lanes[ColumnInput.Decay], 0);
        TScheme.Start(lanes, Coarse);
    }

    /// <summary>
    /// Records the sixth difference and the wind aloft, and moves the folds found on the coarse grid to the full one.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void EndGrid<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, bool refined)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var found = lanes.Ended(Outcome.Converged);
        var isOnThisGrid = refined ? found : Mask<T>.All;
        var aloft = lanes[state.Wind, ColumnLayout.AloftOf(state.Grid.Levels, state.Grid.HoldsTop)];
        lanes.SetWhere(isOnThisGrid, ColumnOutput.SixthDifference, Profile.SixthDifference(lanes, state.Wind, state.Grid.Levels));
        lanes.SetPair(FoldOutput.Aloft, Pair<T>.Select(isOnThisGrid, aloft, lanes.Pair(FoldOutput.Aloft)));
        if (refined || OnlyEstimates)
            return;
        Profile.Refine(lanes, layout, CoarseWind, found);
        lanes.Reopen(found);
        lanes[IsRefined] = 1;
        path.Halt(lanes);
    }

    // The depth scale goes as the fourth root of the gap.
    [MethodImpl(AggressiveOptimization)]
    private Trial<T> At<TLanes, T>(LaneView<TLanes, T> lanes, T decay)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T limit = 1 + lanes[ColumnInput.InverseRossby];
        return new(decay, topFollows != 0 ? T.Sqrt(T.Sqrt((limit - lanes[ColumnInput.Decay]) / (limit - decay))) : 1);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Iterate<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, bool refined)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var running = lanes.Running;
        T decay = lanes[FoldOutput.Decay];
        T gap = 1 + lanes[ColumnInput.InverseRossby] - decay;
        T difference = FiniteDifference * gap;
        T sign = SolveTwice(lanes, state, decay, difference);

        int levels = state.Grid.Levels;
        var steps = NewtonSteps;
        var tangents = new PairSlots(steps.At(levels));
        T squared = 0;
        T overlap = 0;
        T inverse = 1 / difference;
        for (int level = 0; level < levels; level++)
        {
            var step = lanes[steps, level];
            var tangent = inverse * (step - lanes[tangents, level]);
            lanes[tangents, level] = tangent;
            squared += tangent.Dot(tangent);
            overlap += tangent.Dot(step);
        }

        T weight = T.Of(tallness) / T.Of(state.Grid.Levels);
        T slope = sign / T.Sqrt(squared * weight + DecayWeight / (gap * gap));
        T shift = T.Select(path.IsStarting(lanes), 0, -slope * slope * overlap * weight);
        T size = T.Abs(shift) / gap;
        for (int level = 0; level < levels; level++)
            size = T.Max(size, lanes[steps, level].Plus(shift, lanes[tangents, level]).Size());

        lanes.CountStep(running);
        lanes.End(!(size + T.Abs(shift) < HugeStep) | (lanes.Steps > MaxSteps), Outcome.BlownUp);
        lanes.SetWhere(running, FoldOutput.Decay, decay + shift);
        T stride = path.Advance(lanes, slope, size, refined, OnlyEstimates);
        lanes.SetWhere(running, FoldOutput.Decay, T.MulAdd(slope, stride, lanes[FoldOutput.Decay]));
        shift = T.MulAdd(slope, stride, shift);
        var wind = state.Wind;
        for (int level = 0; level < levels; level++)
        {
            var change = lanes[steps, level].Plus(shift, lanes[tangents, level]);
            lanes[wind, level] += Pair<T>.Select(running, change, Pair<T>.Zero);
        }
    }

    /// <summary>Finds Newton's step at n and at a slightly lower n, and gives the sign of the determinant.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T SolveTwice<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, T decay, T difference)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        int levels = state.Grid.Levels;
        lanes.Clear(NewtonSteps.First, 2 * PairSlots.Width * levels);
        T sign = 1;
        for (int lower = 0; lower < 2; lower++)
        {
            TScheme.Residual(lanes, state, At(lanes, decay - T.Of(lower) * difference));
            if (lower == 0 || !TScheme.TryReuseFactors(lanes, state))
                sign = TScheme.Eliminate(lanes, state, At(lanes, decay));
            state.Rows.Substitute(lanes, new PairSlots(NewtonSteps.At(lower * levels)), Mask<T>.All);
        }

        return sign;
    }
}
