using System.Collections.Concurrent;

namespace Hbl.Reference.Spectral;

/// <summary>Polynomials of one degree on [−1, 1], held by their values at the Gauss–Lobatto–Legendre nodes.</summary>
internal sealed class LobattoElement
{
    private static readonly ConcurrentDictionary<int, LobattoElement> Known = new();

    /// <summary>The Legendre polynomial at each node; the barycentric weights are its reciprocals.</summary>
    private readonly double[] legendre;

    private LobattoElement(int degree)
    {
        Degree = degree;
        Nodes = [.. Enumerable.Range(0, degree + 1).Select(Node)];
        legendre = [.. Nodes.Select(x => Legendre(x).Value)];
        Weights = [.. legendre.Select(p => 2 / (degree * (degree + 1) * p * p))];
        Derivative = new double[degree + 1, degree + 1];
        for (int at = 0; at <= degree; at++)
        {
            for (int basis = 0; basis <= degree; basis++)
            {
                if (basis == at)
                    continue;
                Derivative[at, basis] = legendre[at] / (legendre[basis] * (Nodes[at] - Nodes[basis]));
                Derivative[at, at] -= Derivative[at, basis];
            }
        }
    }

    public int Degree { get; }

    public double[] Nodes { get; }

    public double[] Weights { get; }

    /// <summary>The slope at a node (first index) of the polynomial that is 1 at another (second index).</summary>
    public double[,] Derivative { get; }

    public static LobattoElement Of(int degree) => Known.GetOrAdd(degree, degree => new(degree));

    /// <summary>The polynomial through every second entry of <paramref name="values"/>, at x.</summary>
    public double Interpolate(ReadOnlySpan<double> values, double x)
    {
        double sum = 0;
        double norm = 0;
        for (int node = 0; node <= Degree; node++)
        {
            if (Math.Abs(x - Nodes[node]) < 1e-15)
                return values[2 * node];
            double weight = 1 / (legendre[node] * (x - Nodes[node]));
            sum += weight * values[2 * node];
            norm += weight;
        }

        return sum / norm;
    }

    // The nodes are the roots of x P_p − P_(p−1), whose slope is (p + 1) P_p.
    private double Node(int index)
    {
        double x = -double.CosPi((double)index / Degree);
        for (int iteration = 0; iteration < 10; iteration++)
        {
            var (value, previous) = Legendre(x);
            x -= (x * value - previous) / ((Degree + 1) * value);
        }

        return x;
    }

    private (double Value, double Previous) Legendre(double x)
    {
        double value = x;
        double previous = 1;
        for (int k = 2; k <= Degree; k++)
        {
            double next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
            previous = value;
            value = next;
        }

        return (value, previous);
    }
}
