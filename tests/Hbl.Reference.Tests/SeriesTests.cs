using Hbl.Model;
using Hbl.Reference.Series;
using Hbl.Reference.Spectral;
using static System.Math;

namespace Hbl.Reference.Tests;

public class SeriesTests
{
    private static readonly double[] Heights = [0, 0.3, 1, 2.2, 5];

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0.45, 0)]
    [InlineData(0.3, -0.05)]
    public void OrdersZeroAndOneAreThePapersWithItsShearTermsCorrected(double n, double s)
    {
        var column = Sheared(n, s);
        var (a, g) = Coefficients.Of(column);
        var series = new SeriesSolution(column, 1);
        double q = a * a / 4 + 1;
        double p = a * a * (n - 1);
        foreach (double x in Heights)
        {
            double e = Exp(-x);
            double cos = Cos(x);
            double sin = Sin(x);
            Near((-a / 2 * e * sin, -e * cos + s * x), series.Term(0, x));
            double u =
                g / 10 * q * e * cos
                + g / 30 * e * sin
                - g / 10 * q * e * e
                + g / 30 * (2 - 3 * a * a / 8) * e * e * Sin(2 * x)
                + s * g * e * (-(p + 8) / 32 * sin - (3 * p + 8) / 64 * x * sin + (p - 8) / 64 * x * x * (cos - sin));
            double v =
                g / a * (e * cos / 15 - q / 5 * e * sin - q / 10 * e * e + (3 * a * a / 4 + 1) / 30 * e * e * Cos(2 * x))
                + s * g / a * e * (-(p + 8) / 16 * sin + (p + 24) / 32 * x * cos - (p - 8) / 32 * x * x * (cos + sin));
            Near((u, v), series.Term(1, x));
        }
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.45)]
    public void OrderTwoIsThePapersWithItsMisprintsCorrected(double n)
    {
        var column = Sheared(n, 0);
        var (a, g) = Coefficients.Of(column);
        double a2 = a * a;
        double a4 = a2 * a2;
        foreach (double x in Heights)
        {
            double e = Exp(-x);
            double e2 = e * e;
            double e3 = e2 * e;
            double u =
                e * Cos(x) * (25 * a4 + 98 * a2 + 688) / 25600
                - e * Sin(x) * (135 * a4 + 210 * a2 + 368) / 115200
                + e2 * (a2 + 4) / 300
                + e2 * Cos(2 * x) * (3 * a4 - 4 * a2 - 64) / 2400
                + e2 * Sin(2 * x) * (3 * a2 - 16) / 1800
                - e3 * Cos(x) * (171 * a4 + 422 * a2 + 1040) / 76800
                - e3 * Sin(x) * (39 * a4 + 198 * a2 - 240) / 25600
                - e3 * Sin(3 * x) * (27 * a4 - 26 * a2 + 144) / 76800;
            double v =
                -e * Cos(x) * (270 * a4 + 420 * a2 + 736) / 115200
                - e * Sin(x) * (50 * a4 + 196 * a2 + 1376) / 25600
                + e2 * (a2 + 4) / 300
                - e2 * Cos(2 * x) * (3 * a2 + 4) / 900
                + e2 * Sin(2 * x) * (3 * a4 + 16 * a2 + 16) / 1200
                + e3 * Cos(x) * (186 * a4 + 452 * a2 - 160) / 76800
                + e3 * Sin(x) * (14 * a4 - 132 * a2 + 160) / 25600
                - e3 * Cos(3 * x) * (6 * a4 + 172 * a2 + 32) / 76800;
            Near((g * g / a * u, g * g / a2 * v), new SeriesSolution(column, 2).Term(2, x));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-0.014)]
    public void EachOrderToThirtySolvesItsOwnEquation(double s)
    {
        const double N = 0.45;
        const double H = 0.01;
        var column = Sheared(N, s);
        var (a, g) = Coefficients.Of(column);
        var series = new SeriesSolution(column, 30);
        foreach (double x in Heights.Skip(1))
        {
            var terms = Enumerable.Range(0, 31).Select(order => series.Term(order, x)).ToArray();
            for (int k = 1; k <= 30; k++)
            {
                var pairs = terms[..k].Zip(terms[..k].Reverse()).ToList();
                double squares =
                    pairs.Sum(pair => pair.First.U * pair.Second.U + pair.First.V * pair.Second.V) - (k == 1 ? s * s * x * x : 0);
                double cross = pairs.Sum(pair => pair.First.U * pair.Second.V) - s * N * x * terms[k - 1].U;
                double Curvature(Func<(double U, double V), double> part) =>
                    new[] { 2, -27, 270, -490, 270, -27, 2 }
                        .Select((weight, index) => weight * part(series.Term(k, x + (index - 3) * H)))
                        .Sum() / (180 * H * H);
                Assert.Equal(-a * terms[k].V - g * squares, Curvature(term => term.U), 1e-8);
                Assert.Equal(4 / a * terms[k].U + g * cross, Curvature(term => term.V), 1e-8);
                Near((0, 0), series.Term(k, 0));
            }
        }
    }

    // Measured against SciPy's solve_bvp on a tall domain, to three digits or two.
    [Theory]
    [InlineData(0.3, new[] { 0.207, 0.0604, 0.0341, 0.00931, 0.00115, 3.6e-5 })]
    [InlineData(0.45, new[] { 0.315, 0.141, 0.102, 0.0514, 0.0196, 0.00478 })]
    public void ItsErrorFallsWithOrderAsTabulated(double n, double[] expected)
    {
        var column = Sheared(n, 0);
        int[] orders = [0, 1, 2, 4, 8, 16];
        foreach (var (order, error) in orders.Zip(expected))
            Assert.Equal(1, Error(column, order) / error, error < 1e-4 ? 0.015 : 0.005);
    }

    [Fact]
    public void ItConvergesWithShearAndUnderTheLocalClosure()
    {
        Assert.InRange(Error(Sheared(0.2, -0.014), 24), 0, 1e-7);
        Assert.InRange(Error(Sheared(0.2, -0.014) with { Advection = Advection.Local }, 24), 0, 1e-7);
    }

    [Fact]
    public void TheClosedFormsAreThePapers()
    {
        var column = new Column { Decay = 0.3, Coriolis = 0 };
        double length = Sqrt(50 * 50e3 / (40 * Sqrt(0.7)));
        Assert.Equal(0.93, ClosedForms.InflowPeak(column).Height / length, 0.005);
        Assert.Equal(0.46, ClosedForms.InflowPeak(column).Speed / 40 * Sqrt(0.7), 0.005);
        Assert.Equal(3.04, ClosedForms.Jet(column).Height / length, 0.005);
        Assert.Equal(1.0527, ClosedForms.Jet(column).Speed / 40, 0.00005);
        Assert.Contains("slip", Assert.Throws<ArgumentException>(() => ClosedForms.Jet(column with { Drag = 0.002 })).Message);
    }

    [Fact]
    public void TheSpeedFormsFollowTheFirstOrderSeries()
    {
        var column = new Column { Decay = 0, Coriolis = 0 };
        var series = new SeriesSolution(column, 1);
        foreach (double x in Heights)
        {
            // Two printed digits bound the formula's error; the fit is only a fit.
            Assert.Equal(series.WindAt(x * column.DepthScale).Speed / 40, SpeedForms.Formula(x), 0.005);
            Assert.Equal(series.WindAt(x * column.DepthScale).Speed / 40, SpeedForms.Fit(x), 0.03);
        }
    }

    private static Column Sheared(double decay, double shear)
    {
        var column = new Column { Decay = decay }.WithRossby(100);
        return column with { Shear = shear * column.GradientWind / column.DepthScale };
    }

    private static double Error(Column column, int order)
    {
        var exact = ReferenceSolver.Solve(column, new() { Top = 25 }).WindAt!;
        var series = new SeriesSolution(column, order);
        return Enumerable
                .Range(0, 500)
                .Select(index => index * column.DepthScale / 50)
                .Select(height => (exact(height), series.WindAt(height)))
                .Max(pair =>
                    Max(
                        Abs((pair.Item1.Radial - pair.Item2.Radial)!.Value),
                        Abs((pair.Item1.Tangential - pair.Item2.Tangential)!.Value)
                    )
                ) / 40;
    }

    private static void Near((double U, double V) expected, (double U, double V) actual)
    {
        Assert.Equal(expected.U, actual.U, 1e-12);
        Assert.Equal(expected.V, actual.V, 1e-12);
    }
}
