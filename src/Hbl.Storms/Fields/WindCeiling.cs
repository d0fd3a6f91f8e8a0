using Hbl.Model;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>
/// A speed that a storm does not reach between two fixes, known before any vortex is solved. It is an envelope of the model with
/// a margin, not a theorem, so the tests hold it against random storms over every kind of surface.
/// </summary>
internal readonly struct WindCeiling
{
    private const double Margin = 1.12;

    /// <summary>The sea's roughness length in a strong wind, in m.</summary>
    private const double SeaRoughness = 3e-3;

    /// <summary>
    /// The friction velocity grows no faster than this power of the roughness length, and falls no slower than that.
    /// </summary>
    private const double RoughGrowth = 0.14;
    private const double SmoothGrowth = 0.03;

    /// <summary>No jet is stronger than so many times the wind at 10 m over the sea.</summary>
    private const double StrongestJet = 2.3;

    /// <summary>
    /// The vortex's tail is shorter than this, in m; and keeping it stable can hold it up beyond this distance.
    /// </summary>
    private const double Tail = 900e3;

    private readonly double wind;
    private readonly double motion;
    private readonly double rmw;
    private readonly double decay;

    public WindCeiling(FilledFix from, FilledFix to)
    {
        wind = MeanWinds.Share * Math.Max(from.MaxWind, to.MaxWind);
        motion = Math.Max(double.Hypot(from.Motion.East, from.Motion.North), double.Hypot(to.Motion.East, to.Motion.North));
        rmw = Math.Max(from.Rmw, to.Rmw);
        decay = Math.Min(ShapeFit.SlowestDecay(from), ShapeFit.SlowestDecay(to));
    }

    /// <summary>
    /// The most that the wind at a height over a surface can be, over that at 10 m over the sea, by the logarithmic law.
    /// </summary>
    public static double Gain(double height, MixingLength surface)
    {
        double roughness = surface.Roughness ?? SeaRoughness;
        double friction = Math.Pow(roughness / SeaRoughness, roughness > SeaRoughness ? RoughGrowth : SmoothGrowth);
        double gain = friction * Math.Log(1 + Math.Max(height, Probe.Lowest) / roughness) / Math.Log(Probe.Lowest / SeaRoughness);
        return Margin * Math.Min(gain, StrongestJet);
    }

    /// <summary>The ceiling at a distance from the centre, in m, and beyond it, given the <see cref="Gain"/>.</summary>
    public double Beyond(double distance, double gain)
    {
        double peakRadius = ShapeFit.MostRadius * rmw;
        if (distance <= peakRadius)
            return Peak(gain);
        double fall = Math.Exp(decay * Math.Log(peakRadius / distance) - Math.Min(distance - peakRadius, Tail) / Tail);
        return Math.Min(Peak(gain), gain * wind * fall + motion * rmw / distance);
    }

    /// <summary>The surface does not slow the storm's motion.</summary>
    private double Peak(double gain) => gain * wind + Math.Max(0, Margin - gain) * motion;
}
