using System.Runtime.CompilerServices;

namespace Hbl.Gpu.Host;

/// <summary>
/// One column's march on one grid, in the form that the kernels take. It starts at the paper's linear no-slip solution.
/// </summary>
internal sealed class MarchJob
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MarchJob(Column column, Domain domain, int points)
    {
        Frame = new(column, domain, points);
        Layout = new(points);
        Block = new double[Layout.Kept];

        var scheme = MarchScheme.Of(Frame.Grid);
        double diffusionRate = Frame.DiffusionRate,
            forceRate = Frame.ForceRate,
            shear = Frame.Shear;
        double depths = Frame.Top / column.DepthScale,
            alpha = Coefficients.Of(column).Alpha;
        for (int level = 0; level < points; level++)
        {
            double y = Frame.Grid.Levels[level].Height,
                fading = Math.Exp(-depths * y);
            Block[Layout.Diffusion + level] = diffusionRate * scheme.Diffusion[level];
            Block[Layout.Drift + level] = diffusionRate * scheme.Drift[level];
            Block[Layout.Pace + level] = forceRate * scheme.Pace[level];
            Block[Layout.GradientExcess + level] = shear * y;
            var (sin, cos) = Math.SinCos(depths * y);
            (U[level], V[level]) = (-alpha / 2 * fading * sin, -fading * cos + shear * y);
        }

        // The second bound keeps the fastest inertial motion, of the flipped state or of a strong initial inflow, within RK3's
        // reach.
        double frequency =
            forceRate * (Math.Max(2 + column.InverseRossby + Math.Abs(column.Decay), alpha / 2) + 2 * Math.Abs(shear));
        Block[MarchLayout.TimeStep] = Math.Min(SspRk3.DiffusionNumber / (diffusionRate * scheme.Stiffness), 0.25 / frequency);
        Block[MarchLayout.Epsilon] = Weno6.Epsilon(Frame.Grid.Spacing);
        Block[MarchLayout.ImplicitStep] = ImplicitMarch.FirstStep;
        Block[MarchLayout.InverseRossby] = column.InverseRossby;
        Block[MarchLayout.Decay] = column.Decay;
        Block[MarchLayout.Local] = column.Advection == Advection.Local ? 1 : 0;
        Block[MarchLayout.Drag] = column.Slips ? Frame.Drag * Frame.Grid.Spacing / Frame.Grid.Levels[0].Conductance : 0;
        Block[MarchLayout.TopSlope] = shear * Frame.Grid.Spacing * Frame.Grid.Levels[^1].Stretch;
        Control = new()
        {
            Levels = points,
            Slips = column.Slips ? 1 : 0,
            HoldsTop = domain.TopBoundary == TopBoundary.Dirichlet ? 1 : 0,
            Drifts = scheme.Drifts ? 1 : 0,
        };
    }

    public Frame Frame { get; }

    public MarchLayout Layout { get; }

    public double[] Block { get; }

    public MarchControl Control { get; set; }

    public Span<double> U => Block.AsSpan(MarchLayout.Wind, Layout.Levels);

    public Span<double> V => Block.AsSpan(MarchLayout.Wind + Layout.Pitch, Layout.Levels);

    public double TimeStep => Block[MarchLayout.TimeStep];

    public double Residual => Block[MarchLayout.Residual];

    /// <summary>Readies the job to run on until it converges, or has taken <paramref name="mostSteps"/> in all.</summary>
    public void Arm(double tolerance, int mostSteps, int fewestSteps = 0)
    {
        Block[MarchLayout.Tolerance] = tolerance;
        Control = Control with { FewestSteps = fewestSteps, MostSteps = mostSteps, Outcome = Outcome.Running };
    }

    /// <summary>Takes over the state and the step count of the same column on another grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ContinueFrom(MarchJob other)
    {
        for (int level = 0; level < Layout.Levels; level++)
        {
            double position = level * (other.Layout.Levels - 1.0) / (Layout.Levels - 1);
            (U[level], V[level]) = (
                LocalPolynomial.Interpolate(other.U, position),
                LocalPolynomial.Interpolate(other.V, position)
            );
        }

        Control = Control with { Steps = other.Control.Steps };
    }
}
