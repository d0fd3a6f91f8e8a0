namespace Hbl.Model;

/// <summary>A column's wind from the ground to its top.</summary>
public sealed class WindProfile
{
    private readonly Frame frame;
    private readonly Func<double, Wind> windAt;
    private readonly Func<int, Wind> windOnLevel;

    /// <summary>A profile that is known at every height.</summary>
    internal WindProfile(Frame frame, Func<double, Wind> windAt)
    {
        (this.frame, this.windAt) = (frame, windAt);
        windOnLevel = level => windAt(frame.Top * frame.Grid.Levels[level].Height);
    }

    /// <summary>A profile that is known on the levels, as the paper's u and v, and interpolated between them.</summary>
    internal WindProfile(Frame frame, double[] u, double[] v)
    {
        this.frame = frame;
        windOnLevel = level => WindOf(frame.Column, frame.Top * frame.Grid.Levels[level].Height, u[level], v[level]);
        windAt = height =>
        {
            double level = frame.Grid.Map.Coordinate(height / frame.Top) * (u.Length - 1);
            return WindOf(frame.Column, height, LocalPolynomial.Interpolate(u, level), LocalPolynomial.Interpolate(v, level));
        };
    }

    /// <summary>The height of the top, in m.</summary>
    public double Top => frame.Top;

    /// <summary>The wind on each of the domain's levels, from the ground up.</summary>
    public IEnumerable<Wind> Levels => Enumerable.Range(0, frame.Grid.Count).Select(windOnLevel);

    /// <summary>The wind at a height, in m, from 0 to <see cref="Top"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The height is outside the column.</exception>
    public Wind At(double height) =>
        height >= 0 && height <= Top
            ? windAt(height)
            : throw new ArgumentOutOfRangeException(nameof(height), height, Invariant($"The column reaches from 0 to {Top} m."));

    /// <summary>The wind in SI from the paper's u = radial / G and v = tangential / G − 1.</summary>
    internal static Wind WindOf(Column column, double height, double u, double v)
    {
        double radial = column.GradientWind * u,
            tangential = column.GradientWind * (1 + v);
        return new(height, radial, tangential, Math.Sqrt(radial * radial + tangential * tangential));
    }
}
