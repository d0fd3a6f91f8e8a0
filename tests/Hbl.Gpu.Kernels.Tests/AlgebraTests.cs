using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Tests;

public class AlgebraTests
{
    private static readonly Pair<Real64> Wind = new(-0.3, -0.4);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void TheForceIsThePapersAndItsJacobianIsItsDerivative(double local)
    {
        const double R = 0.06;
        const double N = 0.4;
        const double E = -0.1;
        const double U = -0.3;
        const double V = 0.6;
        const double G = 1 + E;
        var physics = new Momentum<Real64>(R, N, local);
        Assert.Equal(U * U + V * V - G * G + R * (V - G), physics.Force(Wind, E).U.Value(), 1e-15);
        Assert.Equal(-U * (V + R - N * (local == 1 ? V : G)), physics.Force(Wind, E).V.Value(), 1e-15);
        AssertDerivative(wind => physics.Force(wind, E), physics.Jacobian(Wind, E));
    }

    [Fact]
    public void TheSlipConditionIsSolvedExactlyAndItsJacobianIsItsDerivative()
    {
        var ground = SurfaceDrag<Real64>.Balance(3, Wind);
        var left = ground + SurfaceDrag<Real64>.Stress(3, ground) - Wind;
        Assert.Equal(0, Norm.Of(left).Value(), 1e-15);
        AssertDerivative(wind => SurfaceDrag<Real64>.Stress(3, wind), SurfaceDrag<Real64>.Jacobian(3, 0, Wind));
    }

    // The u part of this system is the second difference on 9 levels, less a shift; its eigenvalues are 2 − 2 cos(k π / 10).
    [Theory]
    [InlineData(0.097, 1)]
    [InlineData(0.099, -1)]
    public void TheSweepsSignTurnsWhenAnEigenvalueCrossesZero(double shift, double sign)
    {
        var row = Elimination<Real64>.Start();
        for (int level = 0; level < 9; level++)
            row = row.Next(1, new(2 - shift, 0, 0, 3), 1, new(0, 0));
        Assert.Equal(sign, row.Sign.Value());
    }

    [Fact]
    public void ANaNInEitherComponentIsNotLost()
    {
        Assert.Equal(Norm.NonFinite, Norm.Of<Real64>(new(double.NaN, 1)).Value());
        Assert.Equal(Norm.NonFinite, Norm.Of<Real64>(new(1, double.NaN)).Value());
    }

    private static void AssertDerivative(Func<Pair<Real64>, Pair<Real64>> function, Block<Real64> jacobian)
    {
        foreach (var step in new Pair<Real64>[] { new(1e-6, 0), new(0, 1e-6) })
        {
            Assert.Equal(0, Norm.Of(jacobian.MulAdd(step + step, function(Wind - step) - function(Wind + step))).Value(), 1e-14);
        }
    }

    [Fact]
    public void TheMixingLengthsJacobianAndTheSeasAreTheirDerivatives()
    {
        MixingClosure<Real64> Closure(Pair<Real64> change) => new(MixingClosure<Real64>.Factor(200, 2e4), 2e4, change);
        AssertDerivative(change => 1e4 * Closure(change).Stress(), 1e4 * Closure(Wind).Jacobian());

        static Pair<Real64> Stress(Pair<Real64> wind)
        {
            SurfaceDrag<Real64>.Coefficient(0, 12, wind, out var drag, out _);
            return SurfaceDrag<Real64>.Stress(1e3 * drag, wind);
        }

        SurfaceDrag<Real64>.Coefficient(0, 12, Wind, out var sea, out var growth);
        Assert.Equal(12 * 7e-5, growth.Value(), 1e-15);
        AssertDerivative(Stress, SurfaceDrag<Real64>.Jacobian(1e3 * sea, 1e3 * growth, Wind));
    }

    [Fact]
    public void TheLogarithmAndTheSpiralMatchTheRuntimes()
    {
        for (double x = 1; x < 1e19; x *= 1.37)
            Assert.Equal(Math.Log(x), Elementary<Real64>.Log(x).Value(), 2e-14);
        for (double x = 0; x < 60; x += 0.173)
        {
            Assert.Equal(Math.Exp(-x) * Math.Cos(x), Elementary<Real64>.Spiral(x).U.Value(), 1e-15);
            Assert.Equal(Math.Exp(-x) * Math.Sin(x), Elementary<Real64>.Spiral(x).V.Value(), 1e-15);
        }
    }
}
