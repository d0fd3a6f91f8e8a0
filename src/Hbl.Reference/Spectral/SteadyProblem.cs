using System.Runtime.CompilerServices;
using Hbl.Model;

namespace Hbl.Reference.Spectral;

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
    /// <summary>The first guess of the deficit at the ground under the mixing length, over G.</summary>
    private const double FirstDeficit = 0.4;

    private readonly Column column;
    private readonly Domain domain;
    private readonly SpectralMesh mesh;
    private readonly BandMatrix jacobian;
    private readonly MixingLength? surface;

    /// <summary>The factor of each node's rows; zero where the wind is held.</summary>
    private readonly double[] rowScales;

    /// <summary>The mesh is made for the column's own n, with each element cut into a number of pieces.</summary>
    public SteadyProblem(Column column, Domain domain, int pieces = 1)
    {
        this.column = column;
        this.domain = domain;
        mesh = new(column, domain, pieces);
        surface = column.ViscosityProfile as MixingLength;
        jacobian = new(Size, 2 * mesh.Reach + 1);
        rowScales = [.. Enumerable.Range(0, mesh.Count).Select(node => IsHeld(node) ? 0 : 1 / mesh.Stiffness[node, mesh.Reach])];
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
            double wind = scales.Wind(mesh.Heights[node]);

            // The mixing length needs some shear from the start, or its K is next to nothing.
            double fade = 1 - Math.Sqrt(Math.Sqrt(mesh.Heights[node] + scales.Ground) / Math.Sqrt(1 + scales.Ground));
            double deficit = surface is null ? 0 : FirstDeficit * Math.Pow(fade, 2);
            state[2 * node + 1] = (flipped ? -wind - column.InverseRossby : wind) * (1 - deficit);
        }

        return state;
    }

    public Func<double, Wind> Profile(double[] state, double decay)
    {
        var scaled = new ScaledColumn(At(decay), domain, domain.Points);
        double ground = MeshPlan.Ground(column);
        return height =>
        {
            var (radial, tangential) = mesh.Interpolate(state, Math.Max(0, height - ground) / (scaled.Top - ground));
            return scaled.WindAt(height, radial, tangential - 1);
        };
    }

    /// <summary>A state of the same column on another mesh, on this one.</summary>
    public double[] Take(SteadyProblem other, double[] state) =>
        [
            .. mesh
                .Heights.Select(y => other.mesh.Interpolate(state, y))
                .SelectMany(wind => new[] { wind.Radial, wind.Tangential }),
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Residual(double[] state, double decay)
    {
        var scales = new Scales(At(decay), domain);
        double[] residual = new double[Size];
        if (surface is null)
        {
            AddDiffusion(residual, state);
            residual[^1] += column.ViscosityProfile.At(scales.Span, column) * scales.Shear;
        }
        else
        {
            var stress = new MixingStress(mesh, column, surface, scales.Span);
            stress.AddTo(residual, state);
            residual[^1] += stress.Viscosity(1, scales.Shear) * scales.Shear;
        }

        double speed = double.Hypot(state[0], state[1]);
        double drag = Drag(speed, scales) * speed;
        residual[0] -= drag * state[0];
        residual[1] -= drag * state[1];
        for (int node = 0; node < mesh.Count; node++)
        {
            double u = state[2 * node];
            double v = state[2 * node + 1];
            double wind = scales.Wind(mesh.Heights[node]);
            double weight = scales.Force * Mass(node, scales);
            double advected = column.Advection == Advection.Local ? v : wind;
            double radial = residual[2 * node] + weight * (u * u + v * v - wind * wind + scales.Coriolis * (v - wind));
            double tangential = residual[2 * node + 1] - weight * u * (v - decay * advected + scales.Coriolis);
            double held = node == 0 ? 0 : wind;
            residual[2 * node] = IsHeld(node) ? -u : radial * rowScales[node];
            residual[2 * node + 1] = IsHeld(node) ? held - v : tangential * rowScales[node];
        }

        return residual;
    }

    /// <summary>The factor of dw/dτ in each row of the unsteady equations, with τ = I t / 2.</summary>
    public double[] Inertia(double decay)
    {
        var scales = new Scales(At(decay), domain);
        double scale = scales.Span * scales.Span * At(decay).InertialStability / 2;
        return [.. Enumerable.Range(0, Size).Select(row => scale * Mass(row / 2, scales) * rowScales[row / 2])];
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
                Couple(node, node, -1);
            else
                Linearise(node, state[2 * node], state[2 * node + 1], decay, scales);
        }

        if (surface is not null)
            new MixingStress(mesh, column, surface, scales.Span).AddTo(jacobian, state, rowScales);
        for (int row = 0; less is not null && row < Size; row++)
            jacobian[row, row] -= less[row];
        jacobian.Factor();
        return jacobian;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDiffusion(double[] residual, double[] state)
    {
        for (int node = 0; node < mesh.Count; node++)
        {
            for (int other = Math.Max(0, node - mesh.Reach); other <= Math.Min(mesh.Count - 1, node + mesh.Reach); other++)
            {
                double stiffness = mesh.Stiffness[node, other - node + mesh.Reach];
                residual[2 * node] -= stiffness * (state[2 * other] - state[2 * node]);
                residual[2 * node + 1] -= stiffness * (state[2 * other + 1] - state[2 * node + 1]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Linearise(int node, double u, double v, double decay, in Scales scales)
    {
        int radial = 2 * node;
        int tangential = radial + 1;
        double scale = rowScales[node];
        double weight = scale * scales.Force * Mass(node, scales);
        if (surface is null)
        {
            for (int other = Math.Max(0, node - mesh.Reach); other <= Math.Min(mesh.Count - 1, node + mesh.Reach); other++)
                Couple(node, other, -scale * mesh.Stiffness[node, other - node + mesh.Reach]);
        }

        bool local = column.Advection == Advection.Local;
        jacobian[radial, radial] += weight * 2 * u;
        jacobian[radial, tangential] += weight * (2 * v + scales.Coriolis);
        jacobian[tangential, radial] -= weight * (v - decay * (local ? v : scales.Wind(mesh.Heights[node])) + scales.Coriolis);
        jacobian[tangential, tangential] -= weight * u * (local ? 1 - decay : 1);
        if (node > 0)
            return;

        // The sea's drag is piecewise linear in the speed, so a small difference gives its slope.
        const double Calm = 1e-150;
        const double FiniteDifference = 1e-7;
        double speed = Math.Max(double.Hypot(u, v), Calm);
        double drag = scale * Drag(speed, scales);
        double along =
            drag / speed + scale * (Drag(speed + FiniteDifference, scales) - Drag(speed, scales)) * (1 / FiniteDifference);
        jacobian[radial, radial] -= drag * speed + along * u * u;
        jacobian[radial, tangential] -= along * u * v;
        jacobian[tangential, radial] -= along * u * v;
        jacobian[tangential, tangential] -= drag * speed + along * v * v;
    }

    /// <summary>Sets the same factor for both winds.</summary>
    private void Couple(int node, int other, double factor)
    {
        jacobian[2 * node, 2 * other] = factor;
        jacobian[2 * node + 1, 2 * other + 1] = factor;
    }

    private double Drag(double speed, in Scales scales) =>
        (surface?.DragAt(speed * column.GradientWind) ?? column.Drag ?? 0) * column.GradientWind * scales.Span;

    /// <summary>The lowest node also stands for the air below it.</summary>
    private double Mass(int node, in Scales scales) => mesh.Masses[node] + (node == 0 ? scales.Ground : 0);

    private bool IsHeld(int node) =>
        node == 0 ? !column.Slips : node == mesh.Count - 1 && domain.TopBoundary == TopBoundary.Dirichlet;

    /// <summary>
    /// The equations' coefficients once they are multiplied by span² / G, where the span is the height of the mesh.
    /// </summary>
    private readonly struct Scales
    {
        public readonly double Span;
        public readonly double Ground;
        public readonly double Force;
        public readonly double Coriolis;
        public readonly double Shear;

        public Scales(Column column, Domain domain)
        {
            Span = domain.TopHeight(column) - MeshPlan.Ground(column);
            Ground = MeshPlan.Ground(column) / Span;
            Force = Span * Span * column.GradientWind / column.Radius;
            Coriolis = Math.Abs(column.Coriolis) * column.Radius / column.GradientWind;
            Shear = column.Shear * Span / column.GradientWind;
        }

        /// <summary>The gradient wind over G, at a fraction of the span.</summary>
        public double Wind(double y) => 1 + Shear * (Ground + y);
    }
}
