using Hbl.Model;

namespace Hbl.Gpu.Host.Tests;

/// <summary>
/// The full axisymmetric equations, stepped in time from the gradient wind, as a check of the sweep:
/// <code>
///   ∂U/∂t + U ∂U/∂r + w ∂U/∂z = (V² − G²)/r + f (V − G) + ∂(K ∂U/∂z)/∂z
///   ∂V/∂t + U ∂V/∂r + w ∂V/∂z = −U V/r − f U + ∂(K ∂V/∂z)/∂z,      ∂w/∂z = −(1/r) ∂(r U)/∂r
/// </code>
/// Outflow is advected and enters continuity like inflow. Radial differences are upwind and of second order. A step is the
/// midpoint rule, with each stage's change smoothed by implicit vertical diffusion, which leaves a steady state as it is.
/// </summary>
internal sealed class UnsteadyVortex
{
    private const double Top = 5000;

    /// <summary>
    /// CFL limits: the fraction of a ring that air may cross in one step, and the angle in radians that it may turn.
    /// </summary>
    private const double MaxCrossing = 0.4;
    private const double MaxTurn = 0.08;
    private readonly Vortex vortex;
    private readonly double[] gradient;
    private readonly double[] stretch;
    private readonly double[] thickness;
    private readonly Wind[,] now;
    private readonly Wind[,] midway;
    private readonly Wind[,] change;

    public UnsteadyVortex(Vortex vortex, int rings, int levels)
    {
        // Rings are even in ln(r + Rm), and levels in the fourth root of the height.
        this.vortex = vortex;
        double core = vortex.Profile?.PeakRadius ?? vortex.PeakRadius;
        double step = Math.Log(1 + vortex.OuterRadius / core) / (rings - 1);
        double below = vortex.Viscosity is null ? 0 : 30;
        double low = Math.Pow(vortex.Viscosity is null ? 10 : below, 0.25);
        double high = Math.Pow(Top + below, 0.25);
        Radii = [.. Enumerable.Range(0, rings).Select(ring => core * (Math.Exp(ring * step) - 1))];
        stretch = Array.ConvertAll(Radii, radius => (radius + core) * step);
        gradient = Array.ConvertAll(Radii, vortex.GradientWindAt);
        Heights =
        [
            .. Enumerable.Range(0, levels).Select(level => Math.Pow(double.Lerp(low, high, level / (levels - 1.0)), 4) - below),
        ];
        thickness =
        [
            .. Heights.Select(
                (z, level) => (z + Heights[Math.Min(level + 1, levels - 1)]) / 2 - (level > 0 ? (z + Heights[level - 1]) / 2 : 0)
            ),
        ];
        now = new Wind[rings, levels];
        midway = new Wind[rings, levels];
        change = new Wind[rings, levels];
        for (int ring = 0; ring < rings; ring++)
        {
            for (int level = 0; level < levels; level++)
                now[ring, level] = new(0, gradient[ring]);
        }
    }

    public double[] Radii { get; }

    public double[] Heights { get; }

    /// <summary>The radial and the tangential wind, in m/s.</summary>
    public (double U, double V) this[int ring, int level] => (now[ring, level].U, now[ring, level].V);

    /// <summary>Steps on for a time in s.</summary>
    public void Advance(double duration)
    {
        double left = duration;
        while (left > 0)
        {
            double step = Math.Min(left, LongestStep());
            Stage(now, midway, step / 2);
            Stage(midway, now, step);
            left -= step;
        }
    }

    private double LongestStep()
    {
        double rate = 0;
        for (int ring = 1; ring < Radii.Length; ring++)
        {
            for (int level = 0; level < Heights.Length; level++)
            {
                double crossing = Math.Abs(now[ring, level].U) / stretch[ring];
                double turning = Math.Abs(now[ring, level].V) / Radii[ring];
                rate = Math.Max(rate, crossing / MaxCrossing + turning / MaxTurn);
            }
        }

        return 1 / rate;
    }

    private void Stage(Wind[,] from, Wind[,] to, double step)
    {
        double[] lower = new double[Heights.Length];
        double[] upper = new double[Heights.Length];
        for (int ring = 1; ring < Radii.Length; ring++)
        {
            Tendencies(from, ring, lower, upper);
            Smooth(ring, lower, upper, step);
        }

        for (int ring = 1; ring < Radii.Length; ring++)
        {
            for (int level = 0; level < Heights.Length; level++)
                to[ring, level] = now[ring, level] + change[ring, level];
        }
    }

    /// <summary>
    /// Stores a ring's rates of change, and how fast each level is drawn to the one below it and the one above.
    /// </summary>
    private void Tendencies(Wind[,] state, int ring, double[] lower, double[] upper)
    {
        double r = Radii[ring];
        double g = gradient[ring];
        double f = Math.Abs(vortex.Coriolis);
        double speed = state[ring, 0].Size;
        double drag = speed * (vortex.Viscosity is null ? vortex.Surface.DragAt(speed) : vortex.Drag);
        double lift = 0;
        double pull = 2 * drag;
        var fromBelow = drag * state[ring, 0];
        int top = Heights.Length - 1;
        for (int level = 0; level <= top; level++)
        {
            var here = state[ring, level];
            lift -= thickness[level] * Divergence(state, ring, level);
            var rise = level < top ? state[ring, level + 1] - here : default;
            double conductance =
                level < top ? Math.Max(Viscosity(level, rise, g) / (Heights[level + 1] - Heights[level]), Math.Abs(lift) / 2) : 0;
            var force = new Wind((here.V * here.V - g * g) / r + f * (here.V - g), -here.U * (here.V / r + f));
            change[ring, level] =
                force - here.U * Slope(state, ring, level) + 1 / thickness[level] * ((conductance - lift / 2) * rise - fromBelow);
            lower[level] = pull / thickness[level];
            upper[level] = 2 * conductance / thickness[level];
            fromBelow = (conductance + lift / 2) * rise;
            pull = 2 * conductance;
        }
    }

    private double Viscosity(int level, Wind rise, double gradientWind)
    {
        double shear = rise.Size / (Heights[level + 1] - Heights[level]);
        double background = gradientWind / 50e3;
        return vortex.Viscosity
            ?? vortex.Surface.SquaredLength((Heights[level] + Heights[level + 1]) / 2)
                * Math.Sqrt(shear * shear + background * background);
    }

    // Beyond the outermost ring the wind is taken to fall as the gradient wind does, and r U to stay as it is.
    private Wind Slope(Wind[,] state, int ring, int level)
    {
        int side = state[ring, level].U < 0 ? 1 : -1;
        int last = Radii.Length - 1;
        if (ring == last)
        {
            return new(
                -state[ring, level].U / Radii[ring],
                state[ring, level].V * Math.Log(gradient[last] / gradient[last - 1]) / (Radii[last] - Radii[last - 1])
            );
        }

        var first = state[ring + side, level] - state[ring, level];
        int far = ring + 2 * side;
        var difference = far >= 0 && far <= last ? 2 * first - 0.5 * (state[far, level] - state[ring, level]) : first;
        return side / stretch[ring] * difference;
    }

    /// <summary>(1/r) ∂(r U)/∂r, with inflow differenced from outside and outflow from inside.</summary>
    private double Divergence(Wind[,] state, int ring, int level)
    {
        double Part(int side)
        {
            double Flux(int at) => Radii[at] * Math.Min(0, side * state[at, level].U);
            int far = ring + 2 * side;
            return far >= 0 && far < Radii.Length
                ? 2 * Flux(ring + side) - 1.5 * Flux(ring) - 0.5 * Flux(far)
                : Flux(ring + side) - Flux(ring);
        }

        return ring == Radii.Length - 1 ? 0 : (Part(1) + Part(-1)) / (Radii[ring] * stretch[ring]);
    }

    /// <summary>Replaces a ring's rates R with δ, where (1/Δt − D) δ = R, by Thomas's algorithm.</summary>
    private void Smooth(int ring, double[] lower, double[] upper, double step)
    {
        for (int level = 0; level < Heights.Length; level++)
        {
            double pivot = 1 / step + lower[level] + upper[level] - (level > 0 ? lower[level] * upper[level - 1] : 0);
            change[ring, level] =
                1 / pivot * (change[ring, level] + (level > 0 ? lower[level] * change[ring, level - 1] : default));
            upper[level] /= pivot;
        }

        for (int level = Heights.Length - 2; level >= 0; level--)
            change[ring, level] += upper[level] * change[ring, level + 1];
    }

    private readonly record struct Wind(double U, double V)
    {
        public double Size => Math.Sqrt(U * U + V * V);

        public static Wind operator +(Wind a, Wind b) => new(a.U + b.U, a.V + b.V);

        public static Wind operator -(Wind a, Wind b) => new(a.U - b.U, a.V - b.V);

        public static Wind operator *(double factor, Wind a) => new(factor * a.U, factor * a.V);
    }
}
