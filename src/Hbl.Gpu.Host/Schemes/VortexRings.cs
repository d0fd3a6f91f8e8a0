using Hbl.Model;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>The rings of a vortex, even in asinh(r / 0.6 Rm) from the centre to its outer radius, with their gradient winds.</summary>
internal sealed class VortexRings
{
    /// <summary>How near a vortex that is kept stable may come to the limit.</summary>
    private const double Margin = 0.95;
    private readonly Vortex vortex;
    private readonly double core,
        step;

    public VortexRings(Vortex vortex, int count)
    {
        (this.vortex, core) = (vortex, 0.6 * (vortex.Profile?.PeakRadius ?? vortex.PeakRadius));
        step = Math.Asinh(vortex.OuterRadius / core) / (count - 1);
        (Radii, Winds) = (new double[count], new double[count]);
        double growth = Math.Exp(step),
            power = 1;
        for (int ring = 1; ring < count; ring++)
        {
            power *= growth;
            Radii[ring] = ring == count - 1 ? vortex.OuterRadius : core * (power - 1 / power) / 2;
            Winds[ring] = vortex.GradientWindAt(Radii[ring]);

            // The steepest stable fall is −dlnG/dlnr = 1 + f r/G. Its tangent, which lies below it, spares most rings the power.
            double ratio = Radii[ring - 1] / Radii[ring],
                steepest = Margin * (1 + Math.Abs(vortex.Coriolis) * Radii[ring - 1] / Winds[ring - 1]);
            if (vortex.KeepsStable && ring > 1 && Winds[ring] * (1 + steepest * (1 - ratio)) < Winds[ring - 1])
                Winds[ring] = Math.Max(Winds[ring], Winds[ring - 1] * Math.Pow(ratio, steepest));
        }
    }

    public double[] Radii { get; }

    public double[] Winds { get; }

    public double Radius(double ring) => core * Math.Sinh(ring * step);

    /// <summary>The ring, not a whole one, at a radius; the last for any beyond it.</summary>
    public double Ring(double radius) => Math.Min(Math.Asinh(radius / core) / step, Radii.Length - 1);

    /// <summary>The least radius at which angular momentum stops growing outward, on the rings or a table's rows; or null.</summary>
    public double? Unstable()
    {
        double[] rows = vortex.Profile?.Radii ?? [];
        return vortex.KeepsStable
            ? null
            : Unstable(rows, Array.ConvertAll(rows, vortex.GradientWindAt)) ?? Unstable(Radii, Winds);
    }

    private double? Unstable(double[] radii, double[] winds)
    {
        double Momentum(int at) => radii[at] * (winds[at] + Math.Abs(vortex.Coriolis) * radii[at] / 2);
        for (int at = 1; at < radii.Length; at++)
        {
            if (!(Momentum(at) > Momentum(at - 1)))
                return radii[at - 1];
        }

        return null;
    }
}
