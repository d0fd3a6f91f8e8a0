namespace Hbl.Model.Grids;

/// <summary>The resistance x(y) = ∫ dy / K of a viscosity that is linear between rows, and its inverse.</summary>
internal sealed class PiecewiseResistance
{
    /// <summary>Under this, a series takes over from a formula that would cancel.</summary>
    private const double Small = 1e-5;

    private readonly double[] resistances;

    public PiecewiseResistance(double[] heights, double[] viscosities)
    {
        Heights = heights;
        Viscosities = viscosities;
        resistances = new double[heights.Length];
        for (int row = 1; row < heights.Length; row++)
            resistances[row] = Within(row - 1, heights[row]);
    }

    public double[] Heights { get; }

    public double[] Viscosities { get; }

    /// <summary>The index of the interval of a rising array that holds a value; the nearest for one outside.</summary>
    public static int Segment(double[] rising, double value)
    {
        int index = Array.BinarySearch(rising, value);
        return Math.Clamp(index >= 0 ? index : ~index - 1, 0, rising.Length - 2);
    }

    public double At(double height) => Within(Segment(Heights, height), height);

    public (double Height, double Viscosity) Invert(double resistance)
    {
        int row = Segment(resistances, resistance);
        double run = resistance - resistances[row];
        double t = Slope(row) * run;
        double growth = Math.Exp(t);
        double mean = Math.Abs(t) < Small ? 1 + t / 2 + t * t / 6 : (growth - 1) / t;
        return (Heights[row] + Viscosities[row] * run * mean, Viscosities[row] * growth);
    }

    private double Slope(int row) => (Viscosities[row + 1] - Viscosities[row]) / (Heights[row + 1] - Heights[row]);

    private double Within(int row, double height)
    {
        double run = (height - Heights[row]) / Viscosities[row];
        double t = Slope(row) * run;
        return resistances[row] + run * (Math.Abs(t) < Small ? 1 - t / 2 + t * t / 3 : Math.Log(1 + t) / t);
    }
}
