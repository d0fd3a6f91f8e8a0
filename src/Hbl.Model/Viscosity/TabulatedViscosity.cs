using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>
/// K from a table: linear between rows, and constant below the first. The column ends at the last height.
/// </summary>
public sealed class TabulatedViscosity : ViscosityProfile
{
    /// <summary>The maximum number of rows in a table.</summary>
    public const int MostRows = 10_000;

    private readonly TableMap map;
    private readonly double[] heights;
    private readonly double[] viscosities;
    private readonly double max;

    /// <summary>Makes the profile.</summary>
    /// <param name="heights">Two to 10,000 rising heights, in m.</param>
    /// <param name="viscosities">K at each height, in m²/s, above zero.</param>
    /// <exception cref="ArgumentException">The table breaks one of those rules.</exception>
    public TabulatedViscosity(IEnumerable<double> heights, IEnumerable<double> viscosities)
    {
        double[] z = [.. heights];
        double[] k = [.. viscosities];
        if (z.Length != k.Length || z.Length is < 2 or > MostRows)
        {
            throw new ArgumentException(
                Invariant(
                    $"the table has {z.Length} heights and {k.Length} viscosities; it needs 2 to {MostRows} of each, in pairs"
                )
            );
        }

        for (int row = 0; row < z.Length; row++)
        {
            if (CheckRow(z[row], k[row], row > 0 ? z[row - 1] : null) is { } violation)
                throw new ArgumentException(violation);
        }

        this.heights = z[0] > 0 ? [0, .. z] : z;
        this.viscosities = z[0] > 0 ? [k[0], .. k] : k;
        max = k.Max();
        Kinks = this.heights[1..^1];
        map = new(new([.. this.heights.Select(h => h / z[^1])], [.. this.viscosities.Select(v => v / max)]));
    }

    /// <inheritdoc/>
    public override string HowToRaiseTop => "extend the K table upward, since the top is its last height";

    internal override double? Top => heights[^1];

    internal override IReadOnlyList<double> Kinks { get; }

    /// <inheritdoc/>
    public override string ToString() => "table";

    /// <summary>The rule that a row breaks, given the height of the row before it, with the remedy; or null.</summary>
    public static string? CheckRow(double height, double viscosity, double? heightBelow)
    {
        if (height is not (>= 0 and <= 1e6))
            return Invariant($"the height is {height} m; it must be from 0 to 1000 km");
        if (height <= heightBelow)
        {
            return Invariant(
                $"the height {height} m follows {heightBelow} m; heights must rise, so sort the rows and drop repeats"
            );
        }

        return viscosity is >= 1e-9 and <= 1e9
            ? null
            : Invariant($"K is {viscosity} m2/s at {height} m; ")
                + "it must be from 1e-9 to 1e9, so give 0.4 u* z0 at the ground and end the table below K = 0";
    }

    internal override HeightMap MapUnder(double top) => map;

    internal override double At(double height, Column column)
    {
        int row = PiecewiseResistance.Segment(heights, height);
        return double.Lerp(viscosities[row], viscosities[row + 1], (height - heights[row]) / (heights[row + 1] - heights[row]));
    }

    internal override double Unit(Column column) => max;
}
