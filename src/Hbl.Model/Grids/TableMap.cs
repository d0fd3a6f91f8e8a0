namespace Hbl.Model.Grids;

/// <summary>
/// Levels for a tabulated K. The resistance x = ∫ dy / K is made a smooth spline of s, so φ = ds/dx is smooth and the wind
/// keeps two continuous derivatives in s across the table's kinks, where it has only one in y.
/// </summary>
internal sealed record TableMap : HeightMap
{
    private const int Degree = 7;
    private const int Intervals = 32;
    private const int Margin = (Degree - 1) / 2;

    /// <summary>Enough for the last bit.</summary>
    private const int Halvings = 56;

    private readonly PiecewiseResistance table;
    private readonly double[] controls = new double[Intervals + Degree];

    public TableMap(PiecewiseResistance table)
    {
        this.table = table;
        Func<double, double> wanted = WantedCoordinate(table);
        for (int knot = 1; knot <= Intervals; knot++)
            controls[Margin + knot] = table.At(knot == Intervals ? 1 : Invert(wanted, wanted(1) * knot / Intervals));

        // Beyond each end the steps go on growing or shrinking as they did, and the spline is then scaled to span the table.
        for (int beyond = 1; beyond <= Margin; beyond++)
        {
            Extend(Margin - beyond, inward: 1);
            Extend(Margin + Intervals + beyond, inward: -1);
        }

        double start = Resistance(0, derivative: 0);
        double scale = table.At(1) / (Resistance(1, derivative: 0) - start);
        controls = [.. controls.Select(control => (control - start) * scale)];
        Kinks = [.. table.Heights[1..^1].Select(Coordinate)];
    }

    public override double[] Kinks { get; }

    public override bool IsStretched => true;

    public override Metric At(double s)
    {
        double slope = Resistance(s, derivative: 1);
        var (height, viscosity) = table.Invert(Resistance(s, derivative: 0));
        return new(s is <= 0 or >= 1 ? s : height, viscosity * slope, 1 / slope, -Resistance(s, derivative: 2) / (slope * slope));
    }

    public override double Coordinate(double y) => Invert(s => Resistance(s, derivative: 0), table.At(y));

    /// <summary>A coordinate that counts e-foldings of K and local Ekman depths, which go as sqrt(K).</summary>
    private static Func<double, double> WantedCoordinate(PiecewiseResistance table)
    {
        const double PhaseFraction = 18;
        const double Floor = 1e-3;
        double[] y = table.Heights;
        double[] k = table.Viscosities;
        double[] phases = new double[y.Length];
        for (int row = 1; row < y.Length; row++)
            phases[row] = Phase(row - 1, y[row]);
        double inverseRoughness = Enumerable.Range(1, y.Length - 1).Max(row => Math.Max(0, k[row] / k[0] - 1) / y[row]);

        // The ground's one-sided stencils set the accuracy: crowd the levels there in any case, and keep them short of the first
        // kink.
        const double PerFirstRow = 4;
        const double MinCrowding = 12;
        const double MaxCrowding = 1e5;
        inverseRoughness = Math.Max(inverseRoughness, Math.Clamp(PerFirstRow / y[1], MinCrowding, MaxCrowding));
        return height =>
            Math.Log(1 + height * inverseRoughness)
            + PhaseFraction * Phase(PiecewiseResistance.Segment(y, height), height) / phases[^1];

        double Phase(int row, double height)
        {
            double here = double.Lerp(k[row], k[row + 1], (height - y[row]) / (y[row + 1] - y[row]));
            return phases[row] + 2 * (height - y[row]) / (Math.Sqrt(k[row] + Floor) + Math.Sqrt(here + Floor));
        }
    }

    private void Extend(int index, int inward)
    {
        double near = controls[index + inward] - controls[index + 2 * inward];
        double far = controls[index + 2 * inward] - controls[index + 3 * inward];
        controls[index] = controls[index + inward] + near * Math.Clamp(near / far, 0.5, 2);
    }

    private static double Invert(Func<double, double> rising, double value)
    {
        double low = 0;
        double high = 1;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            if (rising(middle) < value)
                low = middle;
            else
                high = middle;
        }

        return low;
    }

    // De Boor's algorithm on uniform knots; a derivative is the spline, one degree lower, of the controls' differences.
    private double Resistance(double s, int derivative)
    {
        int interval = Math.Clamp((int)(s * Intervals), 0, Intervals - 1);
        int degree = Degree - derivative;
        double t = s * Intervals - interval;
        Span<double> points = stackalloc double[Degree + 1];
        controls.AsSpan(interval, Degree + 1).CopyTo(points);
        for (int pass = 0; pass < derivative; pass++)
        {
            for (int j = 0; j < Degree - pass; j++)
                points[j] = (points[j + 1] - points[j]) * Intervals;
        }

        for (int left = degree; left > 0; left--)
        {
            for (int j = 0; j < left; j++)
                points[j] += (points[j + 1] - points[j]) * (t + left - 1 - j) / left;
        }

        return points[0];
    }
}
