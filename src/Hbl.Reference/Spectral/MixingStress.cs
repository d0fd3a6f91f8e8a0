using Hbl.Model;

namespace Hbl.Reference.Spectral;

/// <summary>
/// The diffusion term −∫ K w' φ' dy of the weak form where the wind sets K itself: K = l² sqrt(|dW/dz|² + s0²). It is integrated
/// element by element, on the nodes.
/// </summary>
/// <param name="mesh">The elements.</param>
/// <param name="column">The column, at the n in question.</param>
/// <param name="surface">Gives l.</param>
/// <param name="span">The height from the lowest node to the top, in m.</param>
internal sealed class MixingStress(SpectralMesh mesh, Column column, MixingLength surface, double span)
{
    /// <summary>K in m²/s at a fraction y of the span, where the wind over G has a slope of the given size in y.</summary>
    public double Viscosity(double y, double slope) =>
        surface.SquaredLength(MixingLength.Base + y * span)
        * double.Hypot(column.GradientWind * slope / span, MixingLength.BackgroundShear(column));

    public void AddTo(double[] residual, double[] state)
    {
        foreach (var (shape, first, node, weight, u, v) in Nodes(state))
        {
            double flux = weight * Viscosity(mesh.Heights[first + node], double.Hypot(u, v));
            for (int test = 0; test <= shape.Degree; test++)
            {
                residual[2 * (first + test)] -= flux * u * shape.Derivative[node, test];
                residual[2 * (first + test) + 1] -= flux * v * shape.Derivative[node, test];
            }
        }
    }

    /// <param name="jacobian">Gains the derivative of the term.</param>
    /// <param name="state">The winds.</param>
    /// <param name="rowScales">The factor of each node's rows.</param>
    public void AddTo(BandMatrix jacobian, double[] state, double[] rowScales)
    {
        double background = MixingLength.BackgroundShear(column) * span / column.GradientWind;
        foreach (var (shape, first, node, weight, u, v) in Nodes(state))
        {
            double half = (mesh.Heights[first + shape.Degree] - mesh.Heights[first]) / 2;
            double flux = weight * Viscosity(mesh.Heights[first + node], double.Hypot(u, v)) / half;
            double growth = flux / (u * u + v * v + background * background);
            for (int test = 0; test <= shape.Degree; test++)
            {
                int row = 2 * (first + test);
                for (int trial = 0; trial <= shape.Degree; trial++)
                {
                    int other = 2 * (first + trial);
                    double both = rowScales[first + test] * shape.Derivative[node, test] * shape.Derivative[node, trial];
                    jacobian[row, other] -= both * (flux + growth * u * u);
                    jacobian[row, other + 1] -= both * growth * u * v;
                    jacobian[row + 1, other] -= both * growth * u * v;
                    jacobian[row + 1, other + 1] -= both * (flux + growth * v * v);
                }
            }
        }
    }

    /// <summary>Each node of each element, with its quadrature weight and the slopes of the two winds there.</summary>
    private IEnumerable<(LobattoElement Shape, int First, int Node, double Weight, double U, double V)> Nodes(double[] state)
    {
        foreach (var (shape, first) in mesh.Elements)
        {
            double half = (mesh.Heights[first + shape.Degree] - mesh.Heights[first]) / 2;
            for (int node = 0; node <= shape.Degree; node++)
            {
                double u = 0;
                double v = 0;
                for (int basis = 0; basis <= shape.Degree; basis++)
                {
                    u += shape.Derivative[node, basis] * (state[2 * (first + basis)] - state[2 * (first + node)]);
                    v += shape.Derivative[node, basis] * (state[2 * (first + basis) + 1] - state[2 * (first + node) + 1]);
                }

                yield return (shape, first, node, shape.Weights[node], u / half, v / half);
            }
        }
    }
}
