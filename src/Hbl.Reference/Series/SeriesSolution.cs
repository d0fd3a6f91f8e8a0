using System.Numerics;
using Hbl.Model;

namespace Hbl.Reference.Series;

/// <summary>
/// The paper's series in the nonlinear terms (section 4 and appendix 3), to any order. With d = v − S ξ for a shear S, and
/// w = (2/α) u + i d, order k solves
/// <code>
///   w_k'' − 2i w_k = −(2γ/α) (u² + d² + 2 S ξ d) + i γ (t u d + (1 − n) S ξ u)
/// </code>
/// where the right side is taken at order k − 1, and t is 1, or 1 − n under the local closure.
/// </summary>
internal sealed class SeriesSolution
{
    public const int HighestOrder = 50;
    private readonly Column column;
    private readonly double alpha;
    private readonly double shear;
    private readonly List<ExponentialSum> orders = [];
    private readonly ExponentialSum sum;

    public SeriesSolution(Column column, int order, CancellationToken cancellation = default)
    {
        this.column = column;
        var coefficients = Coefficients.Of(column);
        alpha = coefficients.Alpha;
        double gamma = coefficients.Gamma;
        shear = column.Shear * column.DepthScale / column.GradientWind;
        double transport = column.Advection == Advection.Local ? 1 - column.Decay : 1;

        var ekman = new ExponentialSum(1);
        ekman.Add(1, 0, 0, -Complex.ImaginaryOne);
        orders.Add(ekman);

        // The quadratic terms are u × (−(2γ/α) u + i γ t d) + d × (−(2γ/α) d).
        List<(ExponentialSum U, ExponentialSum D, ExponentialSum WithU, ExponentialSum WithD)> parts = [];
        for (int k = 1; k <= order; k++)
        {
            ExponentialSum u = orders[^1].RealPart(alpha / 2);
            ExponentialSum d = orders[^1].RealPart(-Complex.ImaginaryOne);
            ExponentialSum withU = new(k);
            ExponentialSum withD = new(k);
            withU.Add(-2 * gamma / alpha, u);
            withU.Add(new Complex(0, gamma * transport), d);
            withD.Add(-2 * gamma / alpha, d);
            parts.Add((u, d, withU, withD));

            var forcing = new ExponentialSum(k + 1);
            for (int j = 0; j < k; j++)
            {
                cancellation.ThrowIfCancellationRequested();
                forcing.AddProduct(parts[j].U, parts[k - 1 - j].WithU);
                forcing.AddProduct(parts[j].D, parts[k - 1 - j].WithD);
            }

            if (shear != 0)
            {
                forcing.Add(2 * shear, withD, power: 1);
                forcing.Add(new Complex(0, gamma * (1 - column.Decay) * shear), u, power: 1);
            }

            orders.Add(forcing.Response());
        }

        sum = new(order + 1);
        orders.ForEach(term => sum.Add(1, term));
    }

    /// <summary>The physics of a column that the series does not cover, by name; or null.</summary>
    public static string? Uncovered(Column column) =>
        column switch
        {
            { ViscosityProfile: MixingLength } => "the mixing length (a surface)",
            { Drag: not null } => "slip (a drag coefficient)",
            { ViscosityProfile: not ConstantViscosity } => "a K(z) profile",
            _ => null,
        };

    /// <summary>The paper's u_k and v_k at ξ.</summary>
    public (double U, double V) Term(int order, double xi) => Components(orders[order].At(xi), order == 0 ? xi : 0);

    public Wind WindAt(double height)
    {
        double xi = height / column.DepthScale;
        var (u, v) = xi == 0 ? (0, -1) : Components(sum.At(xi), xi);
        return WindProfile.WindOf(column, height, u, v);
    }

    private (double U, double V) Components(Complex w, double xi) => (alpha / 2 * w.Real, w.Imaginary + shear * xi);
}
