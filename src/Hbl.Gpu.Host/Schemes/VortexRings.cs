using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>The rings of a vortex, with their gradient winds.</summary>
internal sealed class VortexRings
{
    /// <summary>How near a vortex that is kept stable may come to the limit.</summary>
    private const double Margin = 0.95;
    private readonly Vortex vortex;
    private readonly RingGrid grid;

    public VortexRings(Vortex vortex, int count)
    {
        this.vortex = vortex;
        grid = vortex.Rings(count);
        Radii = grid.Radii();
        Winds = new double[count];
        for (int ring = 1; ring < count; ring++)
        {
            Winds[ring] = vortex.GradientWindAt(Radii[ring]);
            if (vortex.KeepsStable && ring > 1)
                KeepStable(ring);
        }
    }

    public double[] Radii { get; }

    public double[] Winds { get; }

    public double Radius(double ring) => grid.Radius(ring);

    /// <summary>The ring, not a whole one, at a radius; the last for any beyond it.</summary>
    public double Ring(double radius)
    {
        double coordinate = RingGrid.Coordinate(radius, vortex.Profile?.PeakRadius ?? vortex.PeakRadius);
        return Math.Min(grid.RingAt(coordinate), grid.Count - 1);
    }

    /// <summary>
    /// The least radius at which angular momentum stops growing outward, on the rings or a table's rows; or null.
    /// </summary>
    public double? Unstable()
    {
        double[] rows = vortex.Profile?.Radii ?? [];
        return vortex.KeepsStable
            ? null
            : Unstable(rows, Array.ConvertAll(rows, vortex.GradientWindAt)) ?? Unstable(Radii, Winds);
    }

    // The steepest stable fall is −dlnG/dlnr = 1 + f r/G. Its tangent, which lies below it, spares most rings the power.
    private void KeepStable(int ring)
    {
        double inner = Winds[ring - 1];
        double ratio = Radii[ring - 1] / Radii[ring];
        double steepest = Margin * (1 + Math.Abs(vortex.Coriolis) * Radii[ring - 1] / inner);
        if (Winds[ring] * (1 + steepest * (1 - ratio)) < inner)
            Winds[ring] = Math.Max(Winds[ring], inner * Math.Pow(ratio, steepest));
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
