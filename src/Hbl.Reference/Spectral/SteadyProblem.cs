using System.Runtime.CompilerServices;

namespace Hbl.Reference;

/// <summary>
/// The weak form of the paper's dimensional equations (1) and (2) on a spectral mesh, for any n:
/// <code>
///   (K U')' + (U² + V² − V_g²)/R + |f| (V − V_g) = 0
///   (K V')' − U (V − n X)/R − |f| U = 0,    X = V_g, or V under the local closure
/// </code>
/// Winds are held over G. The top follows n through the depth scale, and each row is divided by its own stiffness.
/// </summary>
internal sealed class SteadyProblem
{
    private readonly Column column;
    private readonly Domain domain;
    private readonly SpectralMesh mesh;
    private readonly BandMatrix jacobian;

    /// <summary>The mesh is made for the column's own n.</summary>
    public SteadyProblem(Column column, Domain domain)
    {
        (this.column, this.domain, mesh) = (column, domain, new(column, domain));
        jacobian = new(Size, 2 * mesh.Reach);
    }

    public int Size => 2 * mesh.Count;

    public double DecayLimit => column.DecayLimit;

    public Column At(double decay) => column with { Decay = decay };

    public bool IsValidAt(double decay) => ColumnRules.Violation(At(decay), domain) is null;

    /// <summary>A state that is steady aloft all the way down: the gradient wind, or its flipped twin −V_g − |f| R.</summary>
    public double[] Calm(double decay, bool flipped)
    {
        var scales = new Scales(At(decay), domain);
        double[] state = new double[Size];
        for (int node = 0; node < mesh.Count; node++)
        {
            double wind = 1 + scales.Shear * mesh.Heights[node];
            state[2 * node + 1] = flipped ? -wind - column.InverseRossby : wind;
        }

        return state;
    }

    public Func<double, Wind> Profile(double[] state, double decay)
    {
        double top = domain.TopHeight(At(decay));
        return height =>
        {
            var (radial, tangential) = mesh.Interpolate(state, height / top);
            return WindProfile.WindOf(column, height, radial, tangential - 1);
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Residual(double[] state, double decay)
    {
        var scales = new Scales(At(decay), domain);
        double[] residual = new double[Size];
        for (int node = 0; node < mesh.Count; node++)
        {
            double u = state[2 * node],
                v = state[2 * node + 1],
                wind = 1 + scales.Shear * mesh.Heights[node];
            double weight = scales.Force * mesh.Masses[node],
                advected = column.Advection == Advection.Local ? v : wind;
            double radial = weight * (u * u + v * v - wind * wind + scales.Coriolis * (v - wind));
            double tangential = -weight * u * (v - decay * advected + scales.Coriolis);
            for (int other = Math.Max(0, node - mesh.Reach); other <= Math.Min(mesh.Count - 1, node + mesh.Reach); other++)
            {
                double stiffness = mesh.Stiffness[node, other - node + mesh.Reach];
                radial -= stiffness * (state[2 * other] - u);
                tangential -= stiffness * (state[2 * other + 1] - v);
            }

            if (node == 0)
            {
                (radial, tangential) = (
                    radial - scales.Drag * double.Hypot(u, v) * u,
                    tangential - scales.Drag * double.Hypot(u, v) * v
                );
            }

            if (node == mesh.Count - 1)
                tangential += scales.TopStress;
            (residual[2 * node], residual[2 * node + 1]) = IsHeld(node)
                ? (-u, (node == 0 ? 0 : wind) - v)
                : (radial * RowScale(node), tangential * RowScale(node));
        }

        return residual;
    }

    /// <summary>The factor of dw/dτ in each row of the unsteady equations, with τ = I t / 2.</summary>
    public double[] Inertia(double decay)
    {
        var here = At(decay);
        double scale = Math.Pow(domain.TopHeight(here), 2) * here.InertialStability / 2;
        return
        [
            .. Enumerable.Range(0, Size).Select(row => IsHeld(row / 2) ? 0 : scale * mesh.Masses[row / 2] * RowScale(row / 2)),
        ];
    }

    /// <summary>The factors of the Jacobian less a diagonal. They stand until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BandMatrix FactoredJacobian(double[] state, double decay, double[]? less = null)
    {
        var scales = new Scales(At(decay), domain);
        jacobian.Clear();
        for (int node = 0; node < mesh.Count; node++)
        {
            if (IsHeld(node))
                jacobian[2 * node, 2 * node] = jacobian[2 * node + 1, 2 * node + 1] = -1;
            else
                Linearise(node, state[2 * node], state[2 * node + 1], decay, scales);
        }

        for (int row = 0; less is not null && row < Size; row++)
            jacobian[row, row] -= less[row];
        jacobian.Factor();
        return jacobian;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Linearise(int node, double u, double v, double decay, in Scales scales)
    {
        int radial = 2 * node,
            tangential = radial + 1;
        double scale = RowScale(node),
            weight = scale * scales.Force * mesh.Masses[node];
        for (int other = Math.Max(0, node - mesh.Reach); other <= Math.Min(mesh.Count - 1, node + mesh.Reach); other++)
        {
            jacobian[radial, 2 * other] = jacobian[tangential, 2 * other + 1] =
                -scale * mesh.Stiffness[node, other - node + mesh.Reach];
        }

        bool local = column.Advection == Advection.Local;
        jacobian[radial, radial] += weight * 2 * u;
        jacobian[radial, tangential] += weight * (2 * v + scales.Coriolis);
        jacobian[tangential, radial] -=
            weight * (v - decay * (local ? v : 1 + scales.Shear * mesh.Heights[node]) + scales.Coriolis);
        jacobian[tangential, tangential] -= weight * u * (local ? 1 - decay : 1);
        if (node > 0)
            return;

        double speed = Math.Max(double.Hypot(u, v), 1e-150),
            drag = scale * scales.Drag;
        jacobian[radial, radial] -= drag * (speed + u * u / speed);
        jacobian[radial, tangential] -= drag * u * v / speed;
        jacobian[tangential, radial] -= drag * u * v / speed;
        jacobian[tangential, tangential] -= drag * (speed + v * v / speed);
    }

    private bool IsHeld(int node) =>
        node == 0 ? !column.Slips : node == mesh.Count - 1 && domain.TopBoundary == TopBoundary.Dirichlet;

    private double RowScale(int node) => 1 / mesh.Stiffness[node, mesh.Reach];

    /// <summary>The equations' coefficients once they are multiplied by top² / G.</summary>
    private readonly struct Scales
    {
        public readonly double Force,
            Coriolis,
            Shear,
            Drag,
            TopStress;

        public Scales(Column column, Domain domain)
        {
            double top = domain.TopHeight(column);
            Force = top * top * column.GradientWind / column.Radius;
            Coriolis = Math.Abs(column.Coriolis) * column.Radius / column.GradientWind;
            Shear = column.Shear * top / column.GradientWind;
            Drag = (column.Drag ?? 0) * column.GradientWind * top;
            TopStress = column.ViscosityProfile.At(top, column) * Shear;
        }
    }
}
