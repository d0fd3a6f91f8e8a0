namespace Hbl.Gpu.Host;

/// <summary>How a <see cref="VortexSolver"/> solves its vortices, and what it gives of them.</summary>
public sealed record VortexOptions
{
    /// <summary>The height of the top, in m.</summary>
    public const double Top = 5000;

    private const int MaxWinds = 1_000_000;

    /// <summary>Where it runs.</summary>
    public DeviceOptions Where { get; init; } = new();

    /// <summary>The number of rings, with the centre: 16 to 2000. </summary>
    public int Rings { get; init; } = 128;

    /// <summary>The number of levels: 10 to 1000.</summary>
    public int Levels { get; init; } = 64;

    /// <summary>
    /// A ring has converged once a Newton step is under this fraction of the peak gradient wind: 1e-5 to 0.01. The remaining
    /// error is far smaller than that step.
    /// </summary>
    public double Tolerance { get; init; } = 3e-4;

    /// <summary>Whether results carry a <see cref="VortexResult.Field"/>. The peaks alone are faster.</summary>
    public bool KeepWinds { get; init; } = true;

    /// <summary>The radii of the field, in m; null for the rings.</summary>
    public IReadOnlyList<double>? Radii { get; init; }

    /// <summary>The heights of the field, in m, up to the <see cref="Top"/>; null for the levels.</summary>
    public IReadOnlyList<double>? Heights { get; init; }

    /// <summary>The numbers held for the winds of one vortex while it is solved.</summary>
    internal long WindCount => KeepWinds ? 3L * (Heights?.Count ?? Levels) * (Rings + (Radii?.Count ?? 0)) : 0;

    internal void ThrowIfInvalid()
    {
        Where.ThrowIfInvalid();
        string? violation = this switch
        {
            { Rings: < 16 or > 2000 } => Invariant($"rings is {Rings}; it must be from 16 to 2000."),
            { Levels: < 10 or > 1000 } => Invariant($"points is {Levels}; for a vortex it must be from 10 to 1000."),
            { Tolerance: not (>= 1e-5 and <= 0.01) } => Invariant(
                $"tolerance is {Tolerance}; for a vortex it must be from 1e-5 to 0.01, such as 3e-4."
            ),
            { Heights: [] } or { Radii: [] } => "a list of heights or radii is empty; leave it null to have them all.",
            _ when Heights?.FirstOrDefault(height => height is not (>= 0 and <= Top)) is { } height and not 0 => Invariant(
                $"a height is {height} m; for a vortex it must be from 0 to {Top} m."
            ),
            _ when Radii?.FirstOrDefault(radius => !(radius >= 0)) is { } radius and not 0 => Invariant(
                $"a radius is {radius} m; it must be at least 0."
            ),
            { WindCount: > 3 * MaxWinds } => Invariant(
                $"the rings and radii times the heights are {WindCount / 3}, over the limit of {MaxWinds}; ask for fewer."
            ),
            _ => null,
        };
        if (violation is not null)
            throw new ArgumentException(violation);
    }
}
