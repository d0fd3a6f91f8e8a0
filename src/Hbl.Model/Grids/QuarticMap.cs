namespace Hbl.Model.Grids;

/// <summary>
/// Levels for K = (y + y0) (1 − 0.9 y)⁴, uniform in σ = ln(1 + y/y0) + a y − b ln(1 − 0.9 y): the first term holds the
/// logarithmic layer, and the last the thinning Ekman depth aloft. With y0 = 0 they are uniform in y, as in the paper.
/// </summary>
internal sealed record QuarticMap(double Roughness) : HeightMap
{
    /// <summary>The top over the height at which K vanishes.</summary>
    public const double Reach = 0.9;

    private const double Linear = 14;
    private const double Aloft = 3;

    /// <summary>A step this small leaves only rounding.</summary>
    private const double LastStep = 1e-8;

    private readonly double total = Sigma(1, Roughness);

    public override bool IsStretched => Roughness > 0;

    public override double Coordinate(double y) => IsStretched ? Sigma(y, Roughness) / total : y;

    public override double HeightAt(double s) => IsStretched ? Height(s) : s;

    public override Metric At(double s)
    {
        double y = HeightAt(s);
        double near = y + Roughness;
        double far = 1 - Reach * y;
        double cube = far * far * far;
        double k = near * cube * far;
        double kSlope = cube * (far - 4 * Reach * near);
        if (!IsStretched)
            return new(y, 1, k, kSlope);

        // ρ = ds/dy = 1/J, so φ = K ρ and dφ/ds = K' + K ρ'/ρ.
        double density = Density(y);
        double densitySlope = Aloft * Reach * Reach / (far * far) - 1 / (near * near);
        return new(y, total / density, k * density / total, kSlope + k * densitySlope / density);
    }

    private static double Sigma(double y, double roughness) =>
        Math.Log(1 + y / roughness) + Linear * y - Aloft * Math.Log(1 - Reach * y);

    private double Density(double y) => 1 / (y + Roughness) + Linear + Aloft * Reach / (1 - Reach * y);

    // σ is convex in t = ln(1 + y/y0), so Newton's method in t falls to the root from any start above it.
    private double Height(double s)
    {
        if (s is <= 0 or >= 1)
            return Math.Clamp(s, 0, 1);
        double sigma = s * total;
        double y = Math.Min(Math.Min(1, sigma / Linear), Roughness * (Math.Exp(sigma) - 1));
        double step = 1;
        while (step > LastStep)
        {
            step = (Sigma(y, Roughness) - sigma) / (Density(y) * (y + Roughness));
            y = (y + Roughness) * Math.Exp(-step) - Roughness;
        }

        return y;
    }
}
