namespace Hbl.Model.Grids;

/// <summary>
/// Places levels: they are uniform in a coordinate s, and the height y is a fraction of the top. Both run from 0 to 1.
/// With J = dy/ds and φ = K / J, the diffusion term is (K w')' = (φ w_s)_s / J.
/// </summary>
internal abstract record HeightMap
{
    /// <summary>The values of s at which the slope of J jumps, rising. φ is smooth everywhere.</summary>
    public virtual double[] Kinks => [];

    /// <summary>Whether the levels crowd towards the ground, where one time step for all would be far too short.</summary>
    public virtual bool IsStretched => false;

    public abstract Metric At(double s);

    public virtual double HeightAt(double s) => At(s).Height;

    public abstract double Coordinate(double y);
}

/// <summary>A height map at one s: y, J, φ and dφ/ds.</summary>
internal readonly record struct Metric(double Height, double Stretch, double Conductance, double ConductanceSlope);

/// <summary>Even levels, for a constant K.</summary>
internal sealed record UniformMap : HeightMap
{
    public static UniformMap Instance { get; } = new();

    public override Metric At(double s) => new(s, Stretch: 1, Conductance: 1, ConductanceSlope: 0);

    public override double HeightAt(double s) => s;

    public override double Coordinate(double y) => y;
}
