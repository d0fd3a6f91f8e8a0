using Hbl.Model;
using Hbl.Reference;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Hbl.Cli.Verbs.Paper;

/// <summary>Recomputes, without the paper's formulae, things that it states in closed form.</summary>
internal static class PaperChecks
{
    private static readonly double[] Heights = Generate.LinearSpaced(200, 0, 10);

    /// <summary>The root of α v + γ (u² + v²) = 0 = β u + γ u v that lies nearest a guess.</summary>
    public static (double U, double V) StateAloft(Column column, double u, double v)
    {
        var factors = Coefficients.Of(column);
        double[] root = Broyden.FindRoot(
            w =>
                [
                    factors.Alpha * w[1] + factors.Gamma * (w[0] * w[0] + w[1] * w[1]),
                    factors.Beta * w[0] + factors.Gamma * w[0] * w[1],
                ],
            [u, v],
            accuracy: 1e-13
        );
        return (root[0], root[1]);
    }

    /// <summary>The least-squares coefficients of a function of ξ on some members of <see cref="SpeedForms.Basis"/>.</summary>
    public static double[] Project(Func<double, double> function, params int[] members)
    {
        static double Member(int member, double xi) =>
            SpeedForms.Basis(xi) is var basis ? new[] { basis.Cos, basis.Sin, basis.Mean, basis.Cos2, basis.Sin2 }[member] : 0;
        return Fit.LinearCombination(
            Heights,
            [.. Heights.Select(function)],
            [.. members.Select(member => new Func<double, double>(xi => Member(member, xi)))]
        );
    }
}
