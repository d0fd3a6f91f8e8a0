using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hbl.Reference.Spectral;

/// <summary>The linear stability of a steady state.</summary>
internal static class Stability
{
    private const int KrylovSize = 90;
    private const double Shift = 3;
    private const double Trusted = 1e-4;

    /// <summary>
    /// The greatest real part of the eigenvalues, for each unit of τ; null if none converged. Arnoldi's method on (J − σ M)⁻¹ M
    /// finds those nearest σ, which lies to the right of them all.
    /// </summary>
    public static double? GrowthRate(SteadyProblem problem, SteadyPoint point)
    {
        double[] inertia = problem.Inertia(point.Decay);
        var factors = problem.FactoredJacobian(point.Position, point.Decay, [.. inertia.Select(mass => Shift * mass)]);
        double[] Apply(double[] vector)
        {
            double[] result = [.. vector.Select((value, row) => inertia[row] * value)];
            factors.Solve(result);
            return result;
        }

        int size = Math.Min(KrylovSize, inertia.Count(mass => mass > 0));
        var hessenberg = Arnoldi(Apply, Apply([.. inertia.Select((_, row) => Math.Cos(row * (row + 1.0)))]), size);
        var ritz = hessenberg.SubMatrix(0, size, 0, size).ToComplex().Evd();
        return Enumerable
            .Range(0, size)
            .Where(mode =>
                Error(ritz.EigenVectors.Column(mode), hessenberg[size, size - 1]) < Trusted * ritz.EigenValues[mode].Magnitude
            )
            .Max(mode => (double?)(Shift + 1 / ritz.EigenValues[mode]).Real);
    }

    private static double Error(MathNet.Numerics.LinearAlgebra.Vector<Complex> mode, double remainder) =>
        remainder * mode[^1].Magnitude / mode.L2Norm();

    private static Matrix<double> Arnoldi(Func<double[], double[]> apply, double[] start, int size)
    {
        var hessenberg = CreateMatrix.Dense<double>(size + 1, size);
        List<double[]> basis = [Scaled(start, 1 / Math.Sqrt(Dot(start, start)))];
        for (int column = 0; column < size; column++)
        {
            double[] next = apply(basis[column]);

            // Gram–Schmidt twice over keeps the basis orthogonal.
            for (int pass = 0; pass < 2 * basis.Count; pass++)
            {
                double[] earlier = basis[pass % basis.Count];
                double overlap = Dot(earlier, next);
                hessenberg[pass % basis.Count, column] += overlap;
                for (int row = 0; row < next.Length; row++)
                    next[row] -= overlap * earlier[row];
            }

            hessenberg[column + 1, column] = Math.Sqrt(Dot(next, next));
            basis.Add(Scaled(next, 1 / hessenberg[column + 1, column]));
        }

        return hessenberg;
    }

    private static double[] Scaled(double[] vector, double factor) => [.. vector.Select(value => factor * value)];

    private static double Dot(double[] a, double[] b) => CreateVector.Dense(a).DotProduct(CreateVector.Dense(b));
}
