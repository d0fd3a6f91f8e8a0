namespace Hbl.Gpu.Host;

/// <summary>
/// A grid's <see cref="CompactRow"/> weights. In the resistance x = ∫ ds/φ, the equation (φ w_s)_s + λ J F = 0 gives exactly
/// <code>
///   (w[i+1] − w[i]) / Δx₊ − (w[i] − w[i−1]) / Δx₋ + λ ∫ hat_i(x) F J ds = 0
/// </code>
/// with half a hat and the boundary's stress at each end. The one approximation is a quartic through five values of F.
/// </summary>
internal sealed class CompactScheme
{
    private static readonly Memo<Grid, CompactScheme> Known = new(WithCoarse);
    private readonly Grid grid;

    private CompactScheme(Grid grid)
    {
        (this.grid, Weights) = (grid, new double[new NewtonLayout(grid.Count).WeightCount]);
        for (int cell = 0; cell < grid.Count - 1; cell++)
        {
            if (grid.Levels[0].Conductance > 0)
                AddCell(cell);
            else
                AddSecondOrderCell(cell);
        }

        double[] paces = LocalSteps.Paces(grid);
        for (int level = 0; level < grid.Count; level++)
        {
            Row(level)[CompactRow.Height] = grid.Levels[level].Height;
            Row(level)[CompactRow.Rate] = paces[level] / Row(level)[CompactRow.Mass];
        }
    }

    public double[] Weights { get; }

    public static CompactScheme Of(Grid grid) => Known[grid];

    private static CompactScheme WithCoarse(Grid grid)
    {
        var (scheme, layout) = (new CompactScheme(grid), new NewtonLayout(grid.Count));
        var coarse = new CompactScheme(Grid.Of(grid.Map, NewtonLayout.CoarseLevels));
        coarse
            .Weights.AsSpan(0, CompactRow.Length * NewtonLayout.CoarseLevels)
            .CopyTo(scheme.Weights.AsSpan(layout.Coarse.Weights(0)));
        for (int level = 0; level < grid.Count; level++)
        {
            double position =
                level * (NewtonLayout.CoarseLevels - 1.0) / (grid.Count - 1) - CompactRow.FirstCoarse(level, grid.Count);
            AddLagrange(scheme.Row(level).Slice(CompactRow.Coarse, CompactRow.CoarseCount), position, 1);
        }

        return scheme;
    }

    /// <summary>Adds a multiple of the weights that interpolate values at 0, 1, 2 and so on to a position.</summary>
    private static void AddLagrange(Span<double> weights, double position, double factor)
    {
        for (int node = 0; node < weights.Length; node++)
        {
            double above = factor,
                below = 1;
            for (int other = 0; other < weights.Length; other++)
                (above, below) = other == node ? (above, below) : (above * (position - other), below * (node - other));
            weights[node] += above / below;
        }
    }

    private Span<double> Row(int level) => Weights.AsSpan(CompactRow.Length * level, CompactRow.Length);

    private void AddCell(int cell)
    {
        var quadrature = new CellQuadrature(grid, cell);
        double resistance = quadrature.Resistance(1);
        Row(cell)[CompactRow.Upper] = Row(cell + 1)[CompactRow.Lower] = 1 / (resistance * grid.Spacing);
        foreach (var (fraction, stretch) in quadrature.Points)
        {
            double mass = stretch * grid.Spacing;
            double hat = quadrature.Resistance(fraction) / resistance;
            AddForce(cell, cell + fraction, (1 - hat) * mass);
            AddForce(cell + 1, cell + fraction, hat * mass);
        }
    }

    // With K = 0 at the ground the first cell's resistance is infinite; the paper's literal case is then defined by plain
    // differences.
    private void AddSecondOrderCell(int cell)
    {
        Row(cell)[CompactRow.Upper] = Row(cell + 1)[CompactRow.Lower] =
            (grid.Levels[cell].Conductance + grid.Levels[cell + 1].Conductance) / (2 * grid.Spacing);
        AddForce(cell, cell, grid.Spacing / 2);
        AddForce(cell + 1, cell + 1, grid.Spacing / 2);
    }

    /// <summary>Adds <paramref name="mass"/> times F at a position, in levels, as its Lagrange interpolant.</summary>
    private void AddForce(int level, double position, double mass)
    {
        Row(level)[CompactRow.Mass] += mass;
        AddLagrange(
            Row(level).Slice(CompactRow.Force, CompactRow.Forces),
            position - CompactRow.FirstForce(level, grid.Count),
            mass
        );
    }
}
