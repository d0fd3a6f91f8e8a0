using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>The rings of a vortex, with their gradient winds.</summary>
internal sealed class VortexRings
{
    /// <summary>How near a vortex that is kept stable may come to the limit.</summary>
    private const double Margin = 0.95;

    /// <summary>Stability is always judged on this many rings, so that a vortex's status does not depend on its grid.</summary>
    private const int JudgedRings = 128;
    private readonly RingGrid grid;

    public VortexRings(Vortex vortex, int count)
    {
        Vortex = vortex;
        grid = vortex.Rings(count);
        Radii = grid.Radii();
        Winds = new double[count];
        for (int ring = 1; ring < count; ring++)
        {
            Winds[ring] = vortex.GradientWindAt(Radii[ring]);
            if (IsKeptStable && ring > 1)
                KeepStable(ring);
        }
    }

    public Vortex Vortex { get; }

    public double[] Radii { get; }

    public double[] Winds { get; }

    /// <summary>Rounding makes steps in a table, which are not the storm's own.</summary>
    private bool IsKeptStable => Vortex.KeepsStable || Vortex.Profile?.Rounding > 0;

    public double Radius(double ring) => grid.Radius(ring);

    /// <summary>The fractional ring index at a radius; the last for any beyond it.</summary>
    public double Ring(double radius)
    {
        double coordinate = RingGrid.Coordinate(radius, Vortex.Profile?.PeakRadius ?? Vortex.PeakRadius);
        return Math.Min(grid.RingAt(coordinate), grid.Count - 1);
    }

    /// <summary>
    /// The least radius at which angular momentum stops growing outward, on the rings or a table's rows; or null.
    /// </summary>
    public double? Unstable()
    {
        if (Vortex.KeepsStable)
            return null;
        double[] rows = Vortex.Profile?.Radii ?? [];
        double? onRows = Unstable(rows, Array.ConvertAll(rows, Vortex.GradientWindAt));
        if (onRows is not null || IsKeptStable)
            return onRows;
        var judged = Radii.Length == JudgedRings ? this : new VortexRings(Vortex, JudgedRings);
        return Unstable(judged.Radii, judged.Winds);
    }

    // The steepest stable fall is −dlnG/dlnr = 1 + f r/G. Its tangent, which lies below it, spares most rings the power.
    private void KeepStable(int ring)
    {
        double inner = Winds[ring - 1];
        double ratio = Radii[ring - 1] / Radii[ring];
        double steepest = Margin * (1 + Math.Abs(Vortex.Coriolis) * Radii[ring - 1] / inner);
        if (Winds[ring] * (1 + steepest * (1 - ratio)) < inner)
            Winds[ring] = Math.Max(Winds[ring], inner * Math.Pow(ratio, steepest));
    }

    private double? Unstable(double[] radii, double[] winds)
    {
        double Momentum(int at) => radii[at] * (winds[at] + Math.Abs(Vortex.Coriolis) * radii[at] / 2);
        double rounding = Vortex.Profile?.Rounding ?? 0;
        int max = 0;
        for (int at = 1; at < radii.Length; at++)
        {
            if (Momentum(at) > Momentum(max))
                max = at;
            else if (!(Momentum(at) + rounding * radii[at] > Momentum(max)))
                return radii[max];
        }

        return null;
    }
}
