using Hbl.Model.Grids;

namespace Hbl.Model;

/// <summary>A column in scaled form on its grid, with the factors between its units and SI.</summary>
internal readonly struct ScaledColumn
{
    public ScaledColumn(Column column, Domain domain, int points)
    {
        Column = column;
        Points = points;
        DepthScale = column.DepthScale;
        Top = column.ViscosityProfile.Top ?? domain.Top * DepthScale;
        Map = column.ViscosityProfile.MapUnder(Top);
    }

    public Column Column { get; }

    public HeightMap Map { get; }

    public int Points { get; }

    public double DepthScale { get; }

    /// <summary>The unit of height, in m.</summary>
    public double Top { get; }

    public Grid Grid => Grid.Of(Map, Points);

    /// <summary>The change of the gradient wind from the ground to the top, over G.</summary>
    public double Shear => Column.Shear * Top / Column.GradientWind;

    /// <summary>The stress, in m²/s², where φ dw/ds = 1.</summary>
    public double StressUnit => ViscosityUnit * Column.GradientWind / Top;

    /// <summary>c in φ dW/ds = c |W| W at the ground.</summary>
    public double Drag => (Column.Drag ?? 0) * Column.GradientWind * Top / ViscosityUnit;

    /// <summary>φ dw/ds at a top where the wind has the gradient wind's slope.</summary>
    public double TopStress => Column.Shear == 0 ? 0 : Column.ViscosityProfile.At(Top, Column) / ViscosityUnit * Shear;

    /// <summary>λ in the steady equations (φ w_s)_s + λ J F(w) = 0, where F is the force in units of G²/R.</summary>
    public double Forcing => Top * Top * Column.GradientWind / (ViscosityUnit * Column.Radius);

    /// <summary>γ, the factor of F in dw/dτ. Pseudo-time τ is in units of 2/I, so that an inertial period is π.</summary>
    public double ForceRate => 2 * Column.GradientWind / (Column.Radius * Column.InertialStability);

    /// <summary>Turns a row's imbalance into a rate in pseudo-time.</summary>
    public double DiffusionRate => ForceRate / Forcing;

    private double ViscosityUnit => Column.ViscosityProfile.Unit(Column);

    /// <summary>The height, in m, of a level or a point between levels.</summary>
    public double Height(double level) => Top * Map.HeightAt(level / (Points - 1));

    /// <summary>The fractional level at a height in m; the nearest for one outside the column.</summary>
    public double Level(double height) => Math.Clamp(Map.Coordinate(Math.Min(1, height / Top)), 0, 1) * (Points - 1);

    /// <summary>The wind at a height, from the paper's u and v at its <see cref="Level"/>.</summary>
    public Wind WindAt(double height, double u, double v)
    {
        var wind = WindProfile.WindOf(Column, height, u, v);
        if (height >= MixingLength.Base || Column.ViscosityProfile is not MixingLength surface)
            return wind;
        double fraction = surface.ShareBelow(height, wind.Speed);
        return new(height, fraction * wind.Radial, fraction * wind.Tangential, fraction * wind.Speed);
    }
}
