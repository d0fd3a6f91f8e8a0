namespace Hbl.Model;

/// <summary>A column on its grid, with the factors between the grid's units and SI.</summary>
internal readonly struct Frame
{
    public Frame(Column column, Domain domain, int points)
    {
        Column = column;
        Grid = Grid.Of(column.ViscosityProfile.Map, points);
        Top = domain.TopHeight(column);
    }

    public Column Column { get; }

    public Grid Grid { get; }

    /// <summary>The unit of height, in m.</summary>
    public double Top { get; }

    /// <summary>The change of the gradient wind from the ground to the top, over G.</summary>
    public double Shear => Column.Shear * Top / Column.GradientWind;

    /// <summary>The stress, in m²/s², where φ dw/ds = 1.</summary>
    public double StressUnit => ViscosityUnit * Column.GradientWind / Top;

    /// <summary>c in φ dW/ds = c |W| W at the ground.</summary>
    public double Drag => (Column.Drag ?? 0) * Column.GradientWind * Top / ViscosityUnit;

    /// <summary>λ in the steady equations (φ w_s)_s + λ J F(w) = 0, where F is the force in units of G²/R.</summary>
    public double Forcing => Top * Top * Column.GradientWind / (ViscosityUnit * Column.Radius);

    /// <summary>γ, the factor of F in dw/dτ. Pseudo-time τ is in units of 2/I, so that an inertial period is π.</summary>
    public double ForceRate => 2 * Column.GradientWind / (Column.Radius * Column.InertialStability);

    /// <summary>The factor of (φ w_s)_s / J in dw/dτ.</summary>
    public double DiffusionRate => ForceRate / Forcing;

    private double ViscosityUnit => Column.ViscosityProfile.Unit(Column);

    /// <summary>The height, in m, of a level or a point between levels.</summary>
    public double Height(double level) => Top * Grid.Map.At(level * Grid.Spacing).Height;
}
