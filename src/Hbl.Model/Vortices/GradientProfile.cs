using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>
/// A gradient wind from a table. Between rows it is a cubic that makes no peak of its own (Fritsch and Butland 1984). The
/// steps of a rounded table are smoothed, and where the table is calm a thousandth of the peak wind is kept.
/// </summary>
public sealed class GradientProfile
{
    /// <summary>The maximum number of rows in a table.</summary>
    public const int MostRows = 10_000;

    /// <summary>
    /// The equations are scaled by the gradient wind, so it is kept above this fraction of its peak, or less inside Rm.
    /// </summary>
    private const double MinFraction = 1e-3;

    private readonly double[] winds;
    private readonly double[] slopes;

    /// <summary>Makes the profile. The wind is zero at the centre, whether or not the table has that row.</summary>
    /// <param name="radii">Rising radii, in m, out to at least twice that of the greatest wind.</param>
    /// <param name="winds">The gradient wind at each, in m/s.</param>
    /// <exception cref="ArgumentException">The table breaks one of those rules, or one of <see cref="CheckRow"/>.</exception>
    public GradientProfile(IEnumerable<double> radii, IEnumerable<double> winds)
    {
        double[] r = [.. radii];
        double[] g = [.. winds];
        if (r.Length != g.Length || r.Length is < 2 or > MostRows)
        {
            throw new ArgumentException(
                Invariant($"the table has {r.Length} radii and {g.Length} winds; it needs 2 to {MostRows} of each, in pairs")
            );
        }

        for (int row = 0; row < r.Length; row++)
        {
            if (CheckRow(r[row], g[row], row > 0 ? r[row - 1] : null) is { } violation)
                throw new ArgumentException(violation);
        }

        Rounding = RoundedRows.Step(g);
        var rows = RoundedRows.WithoutSteps(r, g, Rounding);
        if (r[0] > 0)
            rows.Insert(0, (0, 0));
        Radii = [.. rows.Select(row => row.Radius)];
        this.winds = [.. rows.Select(row => row.Wind)];
        PeakWind = g.Max();
        PeakRadius = Radii[Array.IndexOf(this.winds, PeakWind)];
        if (VortexRules.CheckPeakWind(PeakWind) is { } calm)
            throw new ArgumentException(calm);
        if (VortexRules.CheckPeakRadius(PeakRadius) is not null)
        {
            throw new ArgumentException(
                Invariant($"the greatest wind is at {PeakRadius} m; it must be from 1 to 2000 km; ")
                    + "if the radii are in km, name the column radius_km"
            );
        }

        if (OuterRadius < 2 * PeakRadius)
        {
            throw new ArgumentException(
                Invariant($"the table ends at {OuterRadius} m, under twice the radius of its greatest wind; ")
                    + "extend it outward, since the inflow starts there"
            );
        }

        slopes = [.. Radii.Select((_, row) => Slope(row))];
    }

    /// <summary>The greatest wind, in m/s.</summary>
    public double PeakWind { get; }

    /// <summary>Its radius, in m.</summary>
    public double PeakRadius { get; }

    /// <summary>The step to which the winds were rounded, in m/s; or 0.</summary>
    internal double Rounding { get; }

    internal double OuterRadius => Radii[^1];

    internal double[] Radii { get; }

    /// <summary>The rule that a row breaks, given the radius of the row before it, with the remedy; or null.</summary>
    public static string? CheckRow(double radius, double wind, double? radiusBefore)
    {
        if (radius is not (>= 0 and <= 2e7))
            return Invariant($"the radius is {radius} m; it must be from 0 to 20,000 km");
        if (radius <= radiusBefore)
        {
            return Invariant(
                $"the radius {radius} m follows {radiusBefore} m; radii must rise, so sort the rows and drop repeats"
            );
        }
        if (radius == 0 ? wind == 0 : wind is >= 0 and <= 1000)
            return null;
        return Invariant($"the gradient wind is {wind} m/s at {radius} m; ")
            + "it must be 0 at the centre and from 0 to 1000 m/s elsewhere; give its size, in either hemisphere";
    }

    internal double At(double radius)
    {
        int row = PiecewiseResistance.Segment(Radii, radius);
        double width = Radii[row + 1] - Radii[row];
        double t = Math.Min(1, (radius - Radii[row]) / width);
        double u = 1 - t;
        double inner = u * u * ((1 + 2 * t) * winds[row] + t * width * slopes[row]);
        double outer = t * t * ((1 + 2 * u) * winds[row + 1] - u * width * slopes[row + 1]);
        return Math.Max(inner + outer, MinFraction * PeakWind * Math.Min(radius / PeakRadius, 1));
    }

    private double Slope(int row)
    {
        double Width(int from) => Radii[from + 1] - Radii[from];
        double Secant(int from) => (winds[from + 1] - winds[from]) / Width(from);
        if (row == 0 || row == Radii.Length - 1)
            return Secant(Math.Max(0, row - 1));
        double inner = 2 * Width(row) + Width(row - 1);
        double outer = Width(row) + 2 * Width(row - 1);
        return Secant(row - 1) * Secant(row) > 0 ? (inner + outer) / (inner / Secant(row - 1) + outer / Secant(row)) : 0;
    }
}
