using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>Works out the <see cref="GridRow"/>s of the quartic K in a column's own slots.</summary>
internal static class QuarticRows<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>Gauss's three points lie at the middle of a cell and sqrt(0.15) to each side, with these weights.</summary>
    private const double Offset = 0.38729833462074169;
    private const double SideWeight = 5.0 / 18;
    private const double MiddleWeight = 8.0 / 18;

    [MethodImpl(AggressiveOptimization)]
    public static void Fill(LaneView<TLanes, T> lanes, int first, int levels)
    {
        var map = new QuarticLevels<T>(lanes[ScaledInput.Roughness], 1 / T.Of(levels - 1));
        T y = 0;
        for (int level = 0; level < levels; level++)
        {
            bool isInner = level > 0 && level < levels - 1;
            if (level > 0)
                y = isInner ? map.Height(level, below: y) : 1;
            StartRow(lanes, map, first + GridRow.Length * level, y, isInner, T.Of(levels - 1));
        }

        for (int cell = 0; cell < levels - 1; cell++)
            AddCell(lanes, map, first + GridRow.Length * cell, cell, levels);
        for (int level = 0; level < levels; level++)
            MomentsToWeights(lanes, first + GridRow.Length * level);
    }

    /// <summary>Sets what depends on a level's own height, and clears what the cells add to.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void StartRow(LaneView<TLanes, T> lanes, in QuarticLevels<T> map, int row, T y, bool isInner, T cells)
    {
        T stretch = map.Stretch(y);
        T conductance = map.Viscosity(y) / stretch;
        T stepRatio = T.Min(1, map.CommonStiffness * stretch / conductance);
        T marchStepRatio = isInner ? stepRatio : 0;
        T factor = marchStepRatio / (stretch * map.Spacing);
        lanes[row, GridRow.Height] = y;
        lanes[row, GridRow.Stretch] = stretch;
        lanes[row, GridRow.Conductance] = conductance;
        lanes[row, GridRow.Rate] = stepRatio;
        lanes[row, GridRow.StepRatio] = marchStepRatio;
        lanes[row, GridRow.Diffusion] = factor * conductance * cells;
        lanes[row, GridRow.Drift] = factor * map.ConductanceSlope(y, stretch);
        lanes[row, GridRow.Lower] = 0;
        lanes[row, GridRow.Upper] = 0;
        for (int power = 0; power < GridRow.Forces; power++)
            lanes[row, GridRow.Force + power] = 0;
    }

    /// <summary>
    /// A cell's conductance, and its fraction of ∫ hat F J ds in the rows at its ends, by Gauss's three-point rule. The hat rises
    /// with the resistance ∫ ds/φ, for which a parabola through the three points stands.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void AddCell(LaneView<TLanes, T> lanes, in QuarticLevels<T> map, int row, int cell, int levels)
    {
        int next = row + GridRow.Length;
        var span = map.Cell(
            lanes[row, GridRow.Height],
            lanes[row, GridRow.Stretch],
            lanes[next, GridRow.Height],
            lanes[next, GridRow.Stretch]
        );
        T y0 = span.At(0.5 - Offset);
        T y1 = span.At(0.5);
        T y2 = span.At(0.5 + Offset);
        T j0 = map.Stretch(y0);
        T j1 = map.Stretch(y1);
        T j2 = map.Stretch(y2);
        T r0 = j0 / map.Viscosity(y0);
        T r1 = j1 / map.Viscosity(y1);
        T r2 = j2 / map.Viscosity(y2);

        // The resistance from the cell's middle to a point t away is r1 t + slope t² + bend t³.
        T slope = (r2 - r0) * (1 / (4 * Offset));
        T bend = (r0 + r2 - 2 * r1) * (1 / (6 * Offset * Offset));
        T inverse = 1 / T.MulAdd(0.25, bend, r1);
        T conductance = inverse * T.Of(levels - 1);
        lanes[row, GridRow.Upper] = conductance;
        lanes[next, GridRow.Lower] = conductance;

        // The upper row's hat is even − odd, middle and even + odd at the three points, and the lower row's is the rest.
        T middle = T.NegMulAdd(0.25 * inverse, slope, 0.5);
        T even = T.MulAdd(Offset * Offset * inverse, slope, middle);
        T odd = Offset * inverse * T.MulAdd(Offset * Offset, bend, r1);
        T mass0 = SideWeight * map.Spacing * j0;
        T mass1 = MiddleWeight * map.Spacing * j1;
        T mass2 = SideWeight * map.Spacing * j2;
        T up0 = (even - odd) * mass0;
        T up1 = middle * mass1;
        T up2 = (even + odd) * mass2;
        AddMoments(lanes, row, Middle(cell, cell, levels), mass0 - up0, mass1 - up1, mass2 - up2);
        AddMoments(lanes, next, Middle(cell, cell + 1, levels), up0, up1, up2);
    }

    /// <summary>Where a cell's middle lies from the middle of a level's five forces.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Middle(int cell, int level, int levels) =>
        T.Of(cell - GridRow.FirstForce(level, levels) - GridRow.Forces / 2) + 0.5;

    /// <summary>Adds Σ m x^k of three masses, at the Gauss points about x.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void AddMoments(LaneView<TLanes, T> lanes, int row, T x, T m0, T m1, T m2)
    {
        for (int power = 0; power < GridRow.Forces; power++)
        {
            lanes[row, GridRow.Force + power] += m0 + m1 + m2;
            m0 *= x - Offset;
            m1 *= x;
            m2 *= x + Offset;
        }
    }

    /// <summary>From ∫ hat x^k J ds about the middle of the five levels, to the weights of the quartic through them.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void MomentsToWeights(LaneView<TLanes, T> lanes, int row)
    {
        int force = row + GridRow.Force;
        T m0 = lanes[force];
        T m1 = lanes[force, 1];
        T m2 = lanes[force, 2];
        T m3 = lanes[force, 3];
        T m4 = lanes[force, 4];
        T farEven = (m4 - m2) * (1.0 / 24);
        T farOdd = (m3 - m1) * (1.0 / 12);
        T nearEven = (4 * m2 - m4) * (1.0 / 6);
        T nearOdd = (4 * m1 - m3) * (1.0 / 6);
        lanes[force] = farEven - farOdd;
        lanes[force, 1] = nearEven - nearOdd;
        lanes[force, 2] = m0 - 2 * (farEven + nearEven);
        lanes[force, 3] = nearEven + nearOdd;
        lanes[force, 4] = farEven + farOdd;
        lanes[row, GridRow.Mass] = m0;
        lanes[row, GridRow.Rate] /= m0;
    }
}
