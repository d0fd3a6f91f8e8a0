namespace Hbl.Model;

/// <summary>The levels on which a column is solved, and the condition at its top.</summary>
public sealed record Domain
{
    /// <summary>The maximum number of levels.</summary>
    public const int MostPoints = 10_000;

    internal const int MinPoints = 10;
    internal const int DefaultPoints = 200;
    internal const double DefaultTop = 10;
    internal const double HighestTop = 1000;

    /// <summary>The number of levels, ground and top included: 10 to 10,000.</summary>
    public int Points { get; init; } = DefaultPoints;

    /// <summary>
    /// The top in depth scales, for a constant viscosity and the mixing length. Any other profile has a top of its own.
    /// </summary>
    public double Top { get; init; } = DefaultTop;

    /// <summary>The condition at the top.</summary>
    public TopBoundary TopBoundary { get; init; }

    /// <summary>The height of a column's top, in m.</summary>
    internal double TopHeight(Column column) => column.ViscosityProfile.Top ?? Top * column.DepthScale;

    /// <summary>This domain, if it is within the limits.</summary>
    /// <exception cref="ArgumentException">It is not.</exception>
    public Domain Checked()
    {
        if (Points is < MinPoints or > MostPoints)
            throw new ArgumentException(Invariant($"points is {Points}; it must be from {MinPoints} to {MostPoints}."));
        if (Top is not (>= 1 and <= HighestTop))
            throw new ArgumentException(Invariant($"top is {Top}; it is in depth scales, and must be from 1 to {HighestTop}."));
        return this;
    }
}

/// <summary>The condition at the top of a column.</summary>
public enum TopBoundary
{
    /// <summary>The wind has the slope of the gradient wind.</summary>
    Neumann,

    /// <summary>The wind is the gradient wind.</summary>
    Dirichlet,
}
