using Hbl.Model;

namespace Hbl.Reference.Spectral;

/// <summary>
/// Galerkin spectral elements on 0 ≤ y ≤ 1, with a diagonal mass matrix. A state holds the radial and tangential wind of each
/// node in turn.
/// </summary>
internal sealed class SpectralMesh
{
    private readonly double[] edges;

    public SpectralMesh(Column column, Domain domain, int pieces)
    {
        var plan = MeshPlan.For(column, domain, pieces);
        edges = [0, .. plan.Select(element => element.End)];
        Elements = new (LobattoElement, int)[plan.Count];
        int count = 1 + plan.Sum(element => element.Degree);
        Reach = plan.Max(element => element.Degree);
        Heights = new double[count];
        Masses = new double[count];
        Stiffness = new double[count, 2 * Reach + 1];

        double top = domain.TopHeight(column);
        double ground = MeshPlan.Ground(column);
        int first = 0;
        for (int index = 0; index < plan.Count; index++)
        {
            Elements[index] = (LobattoElement.Of(plan[index].Degree), first);
            Assemble(index, y => column.ViscosityProfile.At(ground + y * (top - ground), column));
            first += plan[index].Degree;
        }
    }

    public (LobattoElement Shape, int FirstNode)[] Elements { get; }

    public int Count => Heights.Length;

    /// <summary>How many nodes away a node's furthest partner lies.</summary>
    public int Reach { get; }

    public double[] Heights { get; }

    public double[] Masses { get; }

    /// <summary>∫ K φ_i' φ_j' dy, with K in m²/s, at [i, j − i + Reach].</summary>
    public double[,] Stiffness { get; }

    public (double Radial, double Tangential) Interpolate(double[] state, double y)
    {
        int found = Array.BinarySearch(edges, y);
        int index = Math.Clamp(found >= 0 ? found : ~found - 1, 0, Elements.Length - 1);
        var (shape, first) = Elements[index];
        double x = 2 * (y - edges[index]) / (edges[index + 1] - edges[index]) - 1;
        return (shape.Interpolate(state.AsSpan(2 * first), x), shape.Interpolate(state.AsSpan(2 * first + 1), x));
    }

    private void Assemble(int index, Func<double, double> viscosity)
    {
        var (shape, first) = Elements[index];
        double half = (edges[index + 1] - edges[index]) / 2;
        for (int node = 0; node <= shape.Degree; node++)
        {
            Heights[first + node] = edges[index] + half * (1 + shape.Nodes[node]);
            Masses[first + node] += half * shape.Weights[node];
            double weight = shape.Weights[node] * viscosity(Heights[first + node]) / half;
            for (int i = 0; i <= shape.Degree; i++)
            {
                for (int j = 0; j <= shape.Degree; j++)
                    Stiffness[first + i, j - i + Reach] += weight * shape.Derivative[node, i] * shape.Derivative[node, j];
            }
        }
    }
}
