namespace Hbl.Model;

/// <summary>How the eddy viscosity varies with height.</summary>
public abstract class ViscosityProfile
{
    private protected ViscosityProfile() { }

    /// <summary>The column's own <see cref="Column.Viscosity"/> at every height.</summary>
    public static ViscosityProfile Constant { get; } = new ConstantViscosity();

    /// <summary>The top of the column in m, or null where the domain sets it.</summary>
    internal abstract double? Top { get; }

    /// <summary>The placing of levels that suits this profile.</summary>
    internal abstract HeightMap Map { get; }

    /// <summary>The heights at which the slope of K jumps, in m, rising.</summary>
    internal virtual IReadOnlyList<double> Kinks => [];

    /// <summary>With K = 0 at the ground, the answer depends on the grid.</summary>
    internal virtual bool VanishesAtGround => false;

    /// <summary>K at a height in m, in m²/s.</summary>
    internal abstract double At(double height, Column column);

    /// <summary>The K, in m²/s, in units of which <see cref="Map"/> measures viscosity.</summary>
    internal abstract double Unit(Column column);
}
