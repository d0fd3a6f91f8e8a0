using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>Rows that each column with the quartic K works out from its own roughness, so that none has to share a grid.</summary>
internal readonly struct QuarticGrid : IGridSource
{
    /// <summary>The rows follow one slot, which holds the roughness that they were made for.</summary>
    public static int Slots(ColumnLayout layout) => 1 + layout.RowsLength;

    [MethodImpl(AggressiveInlining)]
    public static void Prepare<TLanes, T>(TLanes lanes, ColumnLayout layout, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T roughness = lanes[ColumnInput.Roughness];
        if (entry == Entry.Next && !T.Any(T.Abs(roughness - lanes[layout.Grid]) > 0))
            return;
        lanes[layout.Grid] = roughness;
        for (int coarse = 0; coarse < 2; coarse++)
        {
            Fill<TLanes, T>(
                lanes,
                layout.Grid + 1 + coarse * GridRow.Length * layout.Levels,
                coarse == 0 ? layout.Levels : layout.CoarseLevels
            );
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static T Weight<TLanes, T>(TLanes lanes, int source, int row, int index)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => lanes[source + row, 1 + index];

    [MethodImpl(AggressiveOptimization)]
    private static void Fill<TLanes, T>(TLanes lanes, int first, int levels)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        T h = 1 / T.Of(levels - 1);
        var map = new QuarticLevels<T>(lanes[ColumnInput.Roughness], h);
        for (int level = 0; level < levels; level++)
        {
            int row = first + GridRow.Length * level;
            T y =
                level == 0 ? 0
                : level == levels - 1 ? 1
                : map.Height(level, lanes[row, GridRow.Height - GridRow.Length]);
            T stretch = map.Stretch(y),
                conductance = map.Viscosity(y) / stretch;
            T pace = T.Min(1, map.CommonStiffness * stretch / conductance),
                inner = level == 0 || level == levels - 1 ? 0 : pace;
            (lanes[row, GridRow.Height], lanes[row, GridRow.Stretch], lanes[row, GridRow.Conductance]) = (
                y,
                stretch,
                conductance
            );
            (lanes[row, GridRow.Rate], lanes[row, GridRow.Pace]) = (pace, inner);
            inner /= stretch * h;
            lanes[row, GridRow.Diffusion] = inner * conductance * T.Of(levels - 1);
            lanes[row, GridRow.Drift] = inner * map.ConductanceSlope(y, stretch);
            (lanes[row, GridRow.Lower], lanes[row, GridRow.Upper]) = (0, 0);
            for (int power = 0; power < GridRow.Forces; power++)
                lanes[row, GridRow.Force + power] = 0;
        }

        for (int cell = 0; cell < levels - 1; cell++)
            AddCell(lanes, map, first + GridRow.Length * cell, cell, levels);
        for (int level = 0; level < levels; level++)
            MomentsToWeights<TLanes, T>(lanes, first + GridRow.Length * level);
    }

    /// <summary>
    /// A cell's conductance, and its share of ∫ hat F J ds in the rows at its ends, by Gauss's three-point rule. The hat rises
    /// with the resistance ∫ ds/φ, for which a parabola through the three points stands.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void AddCell<TLanes, T>(TLanes lanes, in QuarticLevels<T> map, int row, int cell, int levels)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        const double Offset = 0.38729833462074169;
        int next = row + GridRow.Length;
        var span = map.Cell(
            lanes[row, GridRow.Height],
            lanes[row, GridRow.Stretch],
            lanes[next, GridRow.Height],
            lanes[next, GridRow.Stretch]
        );
        T y0 = span.At(0.5 - Offset),
            y1 = span.At(0.5),
            y2 = span.At(0.5 + Offset);
        T j0 = map.Stretch(y0),
            j1 = map.Stretch(y1),
            j2 = map.Stretch(y2);
        T r0 = j0 / map.Viscosity(y0),
            r1 = j1 / map.Viscosity(y1),
            r2 = j2 / map.Viscosity(y2);

        // The resistance from the cell's middle to a point t away is r1 t + slope t² + bend t³.
        T slope = (r2 - r0) * (1 / (4 * Offset)),
            bend = (r0 + r2 - 2 * r1) * (1 / (6 * Offset * Offset));
        T whole = T.MulAdd(0.25, bend, r1),
            inverse = 1 / whole;
        T middle = T.NegMulAdd(0.25 * inverse, slope, 0.5),
            even = T.MulAdd(Offset * Offset * inverse, slope, middle),
            odd = Offset * inverse * T.MulAdd(Offset * Offset, bend, r1);
        lanes[row, GridRow.Upper] = inverse * T.Of(levels - 1);
        lanes[next, GridRow.Lower] = inverse * T.Of(levels - 1);

        (j0, j1, j2) = (5.0 / 18 * map.Spacing * j0, 8.0 / 18 * map.Spacing * j1, 5.0 / 18 * map.Spacing * j2);
        T up0 = (even - odd) * j0,
            up1 = middle * j1,
            up2 = (even + odd) * j2;
        for (int end = 0; end < 2; end++)
        {
            T x = T.Of(cell - GridRow.FirstForce(cell + end, levels) - 2) + 0.5;
            T m0 = end == 0 ? j0 - up0 : up0,
                m1 = end == 0 ? j1 - up1 : up1,
                m2 = end == 0 ? j2 - up2 : up2;
            for (int power = 0; power < GridRow.Forces; power++)
            {
                lanes[row + end * GridRow.Length, GridRow.Force + power] += m0 + m1 + m2;
                (m0, m1, m2) = (m0 * (x - Offset), m1 * x, m2 * (x + Offset));
            }
        }
    }

    /// <summary>From ∫ hat x^k J ds about the middle of the five levels, to the weights of the quartic through them.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void MomentsToWeights<TLanes, T>(TLanes lanes, int row)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        int force = row + GridRow.Force;
        T m0 = lanes[force],
            m1 = lanes[force, 1],
            m2 = lanes[force, 2],
            m3 = lanes[force, 3],
            m4 = lanes[force, 4];
        T farEven = (m4 - m2) * (1.0 / 24),
            farOdd = (m3 - m1) * (1.0 / 12),
            nearEven = (4 * m2 - m4) * (1.0 / 6),
            nearOdd = (4 * m1 - m3) * (1.0 / 6);
        (lanes[force], lanes[force, 1]) = (farEven - farOdd, nearEven - nearOdd);
        lanes[force, 2] = m0 - 2 * (farEven + nearEven);
        (lanes[force, 3], lanes[force, 4]) = (nearEven + nearOdd, farEven + farOdd);
        lanes[row, GridRow.Mass] = m0;
        lanes[row, GridRow.Rate] /= m0;
    }
}
