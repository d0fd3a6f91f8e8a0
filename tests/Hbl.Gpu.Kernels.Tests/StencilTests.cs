using Hbl.Gpu.Kernels.Launch;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Stencils;

namespace Hbl.Gpu.Kernels.Tests;

public class StencilTests
{
    private static readonly double Epsilon = Weno6.Epsilon<Real64>(1.0 / 199).Value();

    // The large amplitude keeps the smoothness indicators far above ε, so that the nonlinear weights are at work.
    [Theory]
    [InlineData(1)]
    [InlineData(1e6)]
    public void TheSecondDerivativeIsSixthOrder(double amplitude)
    {
        double Error(int count) =>
            Enumerable
                .Range(0, count)
                .Max(level =>
                {
                    double h = 2 * Math.PI / count;
                    return Math.Abs(
                        Curvature(offset => amplitude * Math.Sin((level + offset) * h + 0.3)) / (h * h)
                            + amplitude * Math.Sin(level * h + 0.3)
                    );
                });
        Assert.Equal(6, Reals.Order(Error, 64), 0.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e6)]
    public void TheFirstDerivativeIsFifthOrder(double amplitude)
    {
        double Error(int count) =>
            Enumerable
                .Range(0, count)
                .Max(level =>
                {
                    double h = 2 * Math.PI / count;
                    return Math.Abs(
                        Slope(offset => amplitude * Math.Sin((level + offset) * h + 0.3)) / h
                            - amplitude * Math.Cos(level * h + 0.3)
                    );
                });
        Assert.Equal(5, Reals.Order(Error, 64), 0.1);
    }

    [Fact]
    public void TheTimeStepIsThirdOrder()
    {
        // u' = −u², v' = u v has the solution u = 1 / (1 + t), v = 1 + t.
        static double Error(int count)
        {
            var state = new Pair<Real64>(1, 1);
            for (int step = 0; step < count; step++)
            {
                var start = state;
                for (int stage = 0; stage < SspRk3.Stages; stage++)
                {
                    state = SspRk3.Advance(
                        start,
                        state,
                        new(-state.U * state.U, state.U * state.V),
                        1.0 / count,
                        SspRk3.Weight<Real64>(stage)
                    );
                }
            }

            return Math.Abs(state.U.Value() - 0.5) + Math.Abs(state.V.Value() - 2);
        }

        Assert.Equal(3, Reals.Order(Error, 100), 0.03);
    }

    [Fact]
    public void TheFluxIsThePublishedOneOnRoughData()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 1000; trial++)
        {
            double[] w = [.. Enumerable.Range(0, 6).Select(_ => random.NextDouble() * Math.Pow(10, -random.Next(4)))];
            double Dot(int first, params int[] weights) => weights.Select((weight, index) => weight * w[first + index]).Sum();
            double Beta(int first, params int[] second) =>
                13.0 / 12 * Math.Pow(Dot(first, 1, -3, 3, -1), 2) + Math.Pow(Dot(first, second), 2) / 4;
            double[] q = [Dot(0, 1, -3, -9, 11) / 12, Dot(1, 1, -15, 15, -1) / 12, Dot(2, -11, 9, 3, -1) / 12];
            double[] beta = [Beta(0, 1, -5, 7, -3), Beta(1, 1, -1, -1, 1), Beta(2, -3, 7, -5, 1)];
            double Group(params int[] linear)
            {
                double[] weights =
                [
                    .. linear.Select((weight, k) => weight * (1 + Math.Pow((beta[0] - beta[2]) / (beta[k] + Epsilon), 2))),
                ];
                return weights.Zip(q, (weight, candidate) => weight * candidate).Sum() / weights.Sum();
            }

            Assert.Equal(
                42.0 / 15 * Group(1, 19, 1) - 27.0 / 15 * Group(4, 19, 4),
                Weno6.Flux<Real64>(w[0], w[1], w[2], w[3], w[4], w[5], Epsilon).Value(),
                1e-12
            );
        }
    }

    [Fact]
    public void ADiffusingStepDoesNotOscillateAsItDoesUnderTheLinearStencil()
    {
        int[] linear = [2, -27, 270, -490, 270, -27, 2];
        Assert.InRange(Overshoot(Curvature), 0, 1e-5);
        Assert.InRange(Overshoot(w => linear.Select((weight, index) => weight * w(index - 3)).Sum() / 180), 1e-3, 1);
    }

    [Fact]
    public void ADriftingStepDoesNotOscillateAsItDoesUnderTheLinearStencil()
    {
        int[] linear = [-2, 15, -60, 20, 30, -3];
        Assert.InRange(Overshoot(w => -Slope(w)), 0, 1e-5);
        Assert.InRange(Overshoot(w => -linear.Select((weight, index) => weight * w(index - 3)).Sum() / 60), 1e-3, 1);
    }

    // The bounds are the extremes of the linear flux, (−2, 25, −245, 245, −25, 2) / 180, on a step.
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(100)]
    public void InSinglePrecisionAStepOfAnySizeGivesAFiniteFlux(double size)
    {
        for (int position = 0; position <= 6; position++)
        {
            Real32 W(int index) => index >= position ? size : 0;
            Assert.InRange(
                Weno6.Flux(W(0), W(1), W(2), W(3), W(4), W(5), Weno6.Epsilon<Real32>(0)).Value,
                -25.0 / 180 * size,
                245.0 / 180 * size
            );
        }
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1)]
    public void TheSlidingWindowGivesBothStencilsOnRoughData(double size)
    {
        var random = new Random(1);
        double[] w = [.. Enumerable.Range(0, 100).Select(_ => size * random.NextDouble())];
        var window = new StencilWindow<Real64>(Epsilon);
        foreach (var (last, value) in w.Index())
        {
            window.Take(value);
            if (last < 6)
                continue;
            double Around(int offset) => w[last - 3 + offset];
            Assert.Equal(Curvature(Around), window.Curvature.Value(), 1e-12 * size);
            Assert.Equal(Slope(Around), window.Slope(Mask<Real64>.None).Value(), 1e-12 * size);
            Assert.Equal(-Slope(offset => Around(-offset)), window.Slope(Mask<Real64>.All).Value(), 1e-12 * size);
        }
    }

    [Fact]
    public void TheEdgeStencilIsExactForDegreeSix()
    {
        static double P(double x) => 2 + 0.7 * x - x * x + 0.3 * Math.Pow(x, 3) - 0.01 * Math.Pow(x, 6);
        var stencil = new EdgeStencil<Real64>(P(1), P(2), P(3), P(4), P(5), P(6));
        Assert.Equal(P(-1), stencil.NearGhost(P(0)).Value(), 1e-10);
        Assert.Equal(P(-2), stencil.FarGhost(P(0)).Value(), 1e-10);
        Assert.Equal(0.7, EdgeStencil<Real64>.SlopeWeight * (stencil.Level.Value() - P(0)), 1e-10);
    }

    private static double Curvature(Func<int, double> w) =>
        (
            Weno6.Flux<Real64>(w(-2), w(-1), w(0), w(1), w(2), w(3), Epsilon)
            - Weno6.Flux<Real64>(w(-3), w(-2), w(-1), w(0), w(1), w(2), Epsilon)
        ).Value();

    private static double Slope(Func<int, double> w) =>
        Weno5.Slope<Real64>(w(-2) - w(-3), w(-1) - w(-2), w(0) - w(-1), w(1) - w(0), w(2) - w(1), Epsilon).Value();

    /// <summary>How far a unit step strays outside 0 to 1 in its first short Euler steps.</summary>
    private static double Overshoot(Func<Func<int, double>, double> rate)
    {
        double[] state = [.. Enumerable.Range(0, 40).Select(level => level < 20 ? 0.0 : 1)];
        double worst = 0;
        for (int step = 0; step < 5; step++)
        {
            double[] old = state;
            state = [.. old.Select((value, level) => value + 0.02 * rate(offset => old[Math.Clamp(level + offset, 0, 39)]))];
            worst = Math.Max(worst, Math.Max(-state.Min(), state.Max() - 1));
        }

        return worst;
    }
}
