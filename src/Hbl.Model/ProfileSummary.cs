namespace Hbl.Model;

/// <summary>The peaks and ends of a profile in scaled form: heights in levels, and winds as the paper's u and v.</summary>
/// <param name="Inflow">The greatest −u.</param>
/// <param name="Tangential">The greatest v.</param>
/// <param name="Jet">The greatest squared speed.</param>
/// <param name="InflowTop">The first zero of u above the inflow's peak; negative if there is none.</param>
/// <param name="GroundSlope">The change of the wind for each level, at the lowest.</param>
/// <param name="Ground">The wind there.</param>
internal readonly record struct ProfileSummary(
    (double Level, double Value) Inflow,
    (double Level, double Value) Tangential,
    (double Level, double Value) Jet,
    double InflowTop,
    (double U, double V) GroundSlope,
    (double U, double V) Ground
)
{
    public Diagnostics InSI(in ScaledColumn scaled)
    {
        double wind = scaled.Column.GradientWind;
        double jet = Math.Sqrt(Jet.Value);

        // The surface stress lies along the slope, or along the 10 m wind under the mixing length.
        var surface = scaled.Column.ViscosityProfile as MixingLength;
        var (radial, tangential) = surface is null ? GroundSlope : (Ground.U, 1 + Ground.V);
        double size = Math.Sqrt(radial * radial + tangential * tangential);
        double stress = surface is null
            ? scaled.StressUnit * scaled.Map.At(0).Conductance * (scaled.Points - 1) * size
            : surface.DragAt(wind * size) * wind * size * wind * size;
        return new()
        {
            Inflow = Inflow.Value > 0 ? new(wind * Inflow.Value, scaled.Height(Inflow.Level)) : null,
            Tangential = Tangential.Value > -1 ? new(wind * (1 + Tangential.Value), scaled.Height(Tangential.Level)) : null,
            Jet = new(wind * jet, scaled.Height(Jet.Level)),
            SupergradientPercent = 100 * (jet - 1),
            InflowDepth = Inflow.Value > 0 && InflowTop >= 0 ? scaled.Height(InflowTop) : null,
            SurfaceAngle = double.RadiansToDegrees(Math.Atan2(-radial, tangential)),
            FrictionVelocity = stress > 0 ? Math.Sqrt(stress) : null,
        };
    }
}
