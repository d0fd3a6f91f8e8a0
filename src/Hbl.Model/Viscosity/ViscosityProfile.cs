using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>How the eddy viscosity varies with height.</summary>
public abstract class ViscosityProfile
{
    private protected ViscosityProfile() { }

    /// <summary>The column's own <see cref="Column.Viscosity"/> at every height.</summary>
    public static ViscosityProfile Constant { get; } = new ConstantViscosity();

    /// <summary>What a user must change to raise the top of a column with this profile.</summary>
    public virtual string HowToRaiseTop => "raise --top";

    /// <summary>The top of the column in m, or null where the domain sets it.</summary>
    internal abstract double? Top { get; }

    /// <summary>The placing of levels that suits this profile, under a top in m.</summary>
    internal abstract HeightMap MapUnder(double top);

    /// <summary>The heights at which the slope of K jumps, in m, rising.</summary>
    internal virtual IReadOnlyList<double> Kinks => [];

    /// <summary>Whether K is 0 at the ground, so that the answer depends on the grid.</summary>
    public virtual bool VanishesAtGround => false;

    /// <summary>K at a height in m, in m²/s.</summary>
    internal abstract double At(double height, Column column);

    /// <summary>The K, in m²/s, in units of which its map measures viscosity.</summary>
    internal abstract double Unit(Column column);
}
