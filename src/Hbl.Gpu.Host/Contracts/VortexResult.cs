using Hbl.Model;

namespace Hbl.Gpu.Host;

/// <summary>
/// The result for one vortex. The peaks and the field are null unless it is <see cref="ColumnStatus.Physical"/>.
/// </summary>
public sealed class VortexResult
{
    internal VortexResult(Vortex vortex, ColumnStatus status, string? message)
    {
        Vortex = vortex;
        Status = status;
        Message = message;
    }

    /// <summary>The vortex that was asked for.</summary>
    public Vortex Vortex { get; }

    /// <summary>Physical, not converged or invalid.</summary>
    public ColumnStatus Status { get; }

    /// <summary>Why there is no answer and what to try, or the <see cref="Doubts"/> in words; else null.</summary>
    public string? Message { get; }

    /// <summary>Reasons to trust the answer less.</summary>
    public VortexDoubts Doubts { get; internal init; }

    /// <summary>The greatest speed at 10 m.</summary>
    public RadialPeak? SurfaceWind { get; internal init; }

    /// <summary>The greatest speed at any height.</summary>
    public RadialPeak? Jet { get; internal init; }

    /// <summary>The height of that, in m.</summary>
    public double? JetHeight { get; internal init; }

    /// <summary>The strongest inflow, as a positive speed.</summary>
    public RadialPeak? Inflow { get; internal init; }

    /// <summary>The strongest updraught.</summary>
    public RadialPeak? Updraught { get; internal init; }

    /// <summary>The steps taken on all the rings.</summary>
    public int? Steps { get; internal init; }

    /// <summary>The winds, if they are kept.</summary>
    public VortexField? Field { get; internal init; }
}

/// <summary>Signs that a vortex is too close to inertial instability for its answer to be trusted.</summary>
[Flags]
public enum VortexDoubts
{
    /// <summary>There is none.</summary>
    None = 0,

    /// <summary>Outside the eyewall, the inflow at the top of the model exceeds a tenth of the peak wind.</summary>
    CutByTop = 1,

    /// <summary>The jet exceeds 1.5 times the peak wind.</summary>
    StrongJet = 2,
}

/// <summary>The greatest value of a wind, located between rings.</summary>
/// <param name="Speed">The value, in m/s.</param>
/// <param name="Radius">Its radius, in m.</param>
public readonly record struct RadialPeak(double Speed, double Radius);

/// <summary>The wind at one point of a vortex, in m/s.</summary>
/// <param name="Radial">Outward, so inflow is negative.</param>
/// <param name="Tangential">Cyclonic, in both hemispheres.</param>
/// <param name="Vertical">Upward.</param>
public readonly record struct VortexWind(double Radial, double Tangential, double Vertical)
{
    /// <summary>The horizontal speed.</summary>
    public double Speed => Math.Sqrt(Radial * Radial + Tangential * Tangential);
}

/// <summary>A vortex's winds against radius and height.</summary>
public sealed class VortexField
{
    private readonly double[] winds;
    private readonly double outerRadius;

    internal VortexField(IReadOnlyList<double> radii, IReadOnlyList<double> heights, double[] winds, double outerRadius)
    {
        Radii = radii;
        Heights = heights;
        this.winds = winds;
        this.outerRadius = outerRadius;
    }

    /// <summary>The radii, in m.</summary>
    public IReadOnlyList<double> Radii { get; }

    /// <summary>The heights, in m.</summary>
    public IReadOnlyList<double> Heights { get; }

    /// <summary>The wind at one radius and one height, by their indices; null beyond <see cref="Vortex.OuterRadius"/>.</summary>
    public VortexWind? this[int radius, int height]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)height, (uint)Heights.Count, nameof(height));
            int first = 3 * (radius * Heights.Count + height);
            return Radii[radius] <= outerRadius ? new(winds[first], winds[first + 1], winds[first + 2]) : null;
        }
    }
}
