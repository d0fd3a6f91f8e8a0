using System.Numerics;
using Hbl.Model;
using Hbl.Reference.Spectral;
using MathNet.Numerics.LinearAlgebra;

namespace Hbl.Reference.Tests;

public class SpectralTests
{
    [Fact]
    public void TheBandedSolverPivotsAndAgreesWithADenseOne()
    {
        var random = new Random(1);
        var dense = CreateMatrix.Dense(40, 40, (row, column) =>
            Math.Abs(row - column) is > 0 and <= 4 ? random.NextDouble() - 0.5 : 0
        );
        var band = new BandMatrix(40, 4);
        foreach (var (row, column, value) in dense.EnumerateIndexed(Zeros.Include).Where(entry => entry.Item3 != 0))
            band[row, column] = value;
        double[] values = [.. Enumerable.Range(0, 40).Select(row => Math.Sin(row))];
        var expected = dense.Solve(CreateVector.DenseOfArray(values));

        band.Factor();
        band.Solve(values);
        Assert.InRange((expected - CreateVector.Dense(values)).InfinityNorm(), 0, 1e-10);
    }

    // At Ro = 2e-9 the equations are Ekman's: w = u + i v = −i sinh(λ (top − ξ)) / sinh(λ top), or the same in cosh, with λ = 1 +
    // i.
    [Theory]
    [InlineData(TopBoundary.Neumann)]
    [InlineData(TopBoundary.Dirichlet)]
    public void InTheEkmanLimitBothTopsGiveTheExactSpiral(TopBoundary top)
    {
        var column = new Column
        {
            Coriolis = 0.5,
            Radius = 1e6,
            GradientWind = 1e-3,
            Decay = 0,
        };
        var windAt = ReferenceSolver.Solve(column, new() { Top = 3, TopBoundary = top }).WindAt!;
        Func<Complex, Complex> shape = top == TopBoundary.Neumann ? Complex.Cosh : Complex.Sinh;
        for (double xi = 0; xi <= 3; xi += 0.25)
        {
            var exact = -Complex.ImaginaryOne * shape(new Complex(1, 1) * (3 - xi)) / shape(new(3, 3));
            var wind = windAt(xi * column.DepthScale);
            Assert.Equal(exact.Real, wind.Radial!.Value / 1e-3, 1e-8);
            Assert.Equal(exact.Imaginary + 1, wind.Tangential!.Value / 1e-3, 1e-8);
        }
    }

    // The stress at the ground balances the forces on the whole column, whatever K does in between.
    [Fact]
    public void WithATableTheSurfaceStressBalancesTheIntegratedForce()
    {
        var column = new Column { Drag = 0.002, ViscosityProfile = new TabulatedViscosity([0, 100, 400, 3000], [2, 40, 70, 10]) };
        var windAt = ReferenceSolver.Solve(column, new()).WindAt!;
        double Force(double height)
        {
            var wind = windAt(height);
            return wind.Radial!.Value * ((wind.Tangential!.Value - 0.25 * 40) / 50e3 + 5e-5);
        }
        double[] edges = [0, 10, 100, 400, 3000];
        double integral = edges
            .Zip(edges.Skip(1), (low, high) => MathNet.Numerics.Integrate.GaussLegendre(Force, low, high, 64))
            .Sum();
        Assert.Equal(1, -integral / (0.002 * windAt(0).Speed * windAt(0).Tangential!.Value), 1e-8);
    }
}
