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
        double[] Forces(double u, double v) =>
            [factors.Alpha * v + factors.Gamma * (u * u + v * v), factors.Beta * u + factors.Gamma * u * v];
        double[] root = Broyden.FindRoot(state => Forces(state[0], state[1]), [u, v], accuracy: 1e-13);
        return (root[0], root[1]);
    }

    /// <summary>The least-squares coefficients of a function of ξ on some members of <see cref="SpeedForms.Basis"/>.</summary>
    public static double[] Project(Func<double, double> function, params int[] members)
    {
        static double Member(int member, double xi)
        {
            var basis = SpeedForms.Basis(xi);
            double[] all = [basis.Cos, basis.Sin, basis.Mean, basis.Cos2, basis.Sin2];
            return all[member];
        }
        return Fit.LinearCombination(
            Heights,
            [.. Heights.Select(function)],
            [.. members.Select(member => new Func<double, double>(xi => Member(member, xi)))]
        );
    }
}
