using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>A column's wind from the ground to its top.</summary>
public sealed class WindProfile
{
    private readonly ScaledColumn scaled;
    private readonly Func<double, Wind>? windAt;

    /// <summary>A profile that is known at every height.</summary>
    internal WindProfile(ScaledColumn scaled, Func<double, Wind> windAt)
    {
        this.scaled = scaled;
        this.windAt = windAt;
    }

    /// <summary>A profile that is known on the levels, as the paper's u and v, and interpolated between them.</summary>
    internal WindProfile(ScaledColumn scaled, double[] u, double[] v)
    {
        this.scaled = scaled;
        U = u;
        V = v;
    }

    /// <summary>The height of the top, in m.</summary>
    public double Top => scaled.Top;

    /// <summary>The wind on each of the domain's levels, from the lowest up. Under the mixing length that is at 10 m.</summary>
    public IEnumerable<Wind> Levels =>
        scaled.Grid.Levels.Select(
            (metric, level) =>
                windAt?.Invoke(Top * metric.Height) ?? WindOf(scaled.Column, Top * metric.Height, U[level], V[level])
        );

    internal double[] U { get; } = [];

    internal double[] V { get; } = [];

    /// <summary>The wind at a height, in m, from 0 to <see cref="Top"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The height is outside the column.</exception>
    public Wind At(double height)
    {
        if (!(height >= 0 && height <= Top))
            throw new ArgumentOutOfRangeException(nameof(height), height, Invariant($"The column reaches from 0 to {Top} m."));
        if (windAt is not null)
            return windAt(height);
        double level = scaled.Level(height);
        return scaled.WindAt(height, LocalPolynomial.Interpolate(U, level), LocalPolynomial.Interpolate(V, level));
    }

    /// <summary>
    /// The greatest difference from another profile in either component, in m/s: on this one's levels and midway between them,
    /// where interpolation is at its worst.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The other profile has a lower top.</exception>
    public double DifferenceFrom(WindProfile other)
    {
        ArgumentNullException.ThrowIfNull(other);
        Wind[] levels = [.. Levels];
        var midway = levels.Zip(levels.Skip(1), (below, above) => At((below.Height + above.Height) / 2));
        return levels.Concat(midway).Max(wind => wind.DifferenceFrom(other.At(wind.Height)));
    }

    /// <summary>The wind in SI from the paper's u = radial / G and v = tangential / G − 1.</summary>
    internal static Wind WindOf(Column column, double height, double u, double v)
    {
        double radial = column.GradientWind * u;
        double tangential = column.GradientWind * (1 + v);
        return new(height, radial, tangential, Math.Sqrt(radial * radial + tangential * tangential));
    }
}
