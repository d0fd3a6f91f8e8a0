namespace Hbl.Reference;

/// <summary>The paper's two forms for the speed over G against ξ (section 6), with its printed coefficients.</summary>
public static class SpeedForms
{
    /// <summary>The size of the first-order series at n = 0 and 1/Ro = 0.</summary>
    public static double Formula(double xi)
    {
        var (cos, sin, mean, cos2, sin2) = Basis(xi);
        return double.Hypot(
            -1.37 * sin + 0.42 * cos - 0.42 * mean - 0.05 * sin2,
            1 - 0.97 * cos - 0.30 * sin - 0.15 * mean + 0.12 * cos2
        );
    }

    /// <summary>The curve fit. As printed it is −0.01 at the ground, and a speed cannot be negative.</summary>
    public static double Fit(double xi)
    {
        var (cos, sin, _, cos2, sin2) = Basis(xi);
        return Math.Max(0, 1 - 0.88 * cos - 0.28 * sin - 0.13 * cos2 + 0.31 * sin2);
    }

    /// <summary>e^−ξ cos ξ, e^−ξ sin ξ, e^−2ξ, e^−2ξ cos 2ξ and e^−2ξ sin 2ξ.</summary>
    public static (double Cos, double Sin, double Mean, double Cos2, double Sin2) Basis(double xi)
    {
        double cos = Math.Exp(-xi) * Math.Cos(xi);
        double sin = Math.Exp(-xi) * Math.Sin(xi);
        return (cos, sin, cos * cos + sin * sin, cos * cos - sin * sin, 2 * cos * sin);
    }
}
