using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>
/// An upper bound on a storm's mean wind over the sea between two fixes, known before any vortex is solved. It is an envelope of
/// the model with a margin, not a theorem, so the tests hold it against random storms.
/// </summary>
internal readonly struct WindUpperBound
{
    private const double Margin = 1.12;

    /// <summary>
    /// The vortex's tail is shorter than this, in m; and keeping it stable can hold it up beyond this distance.
    /// </summary>
    private const double Tail = 900e3;

    private readonly double wind;
    private readonly double motion;
    private readonly double rmw;
    private readonly double decay;

    public WindUpperBound(FilledFix from, FilledFix to)
    {
        wind = MeanWinds.TenMinuteFactor * Math.Max(from.MaxWind, to.MaxWind);
        motion = Math.Max(double.Hypot(from.Motion.East, from.Motion.North), double.Hypot(to.Motion.East, to.Motion.North));
        rmw = Math.Max(from.Rmw, to.Rmw);
        decay = Math.Min(ShapeFit.SlowestDecay(from), ShapeFit.SlowestDecay(to));
    }

    /// <summary>A bound on the wind at a height over that at 10 m, by the logarithmic law.</summary>
    public static double Gain(double height)
    {
        const double Roughness = TerrainFactor.SeaRoughness;
        return Margin
            * Math.Log(1 + Math.Max(height, HeightSampler.Lowest) / Roughness)
            / Math.Log(HeightSampler.Lowest / Roughness);
    }

    /// <summary>The bound at a distance from the centre, in m, and beyond it, given the <see cref="Gain"/>.</summary>
    public double Beyond(double distance, double gain)
    {
        double peakRadius = ShapeFit.MaxRadius * rmw;
        if (distance <= peakRadius)
            return gain * wind;
        double fall = Math.Exp(decay * Math.Log(peakRadius / distance) - Math.Min(distance - peakRadius, Tail) / Tail);
        return Math.Min(gain * wind, gain * wind * fall + motion * rmw / distance);
    }
}
