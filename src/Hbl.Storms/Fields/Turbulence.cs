using Hbl.Model;

namespace Hbl.Storms.Fields;

/// <summary>
/// The turbulence and the gust at one height, from the model's own mean wind and drag. The formulae are ESDU 85020's and the
/// WMO's (Harper, Kepert and Ginger 2010, appendix D), not the paper's.
/// </summary>
/// <param name="height">Height, m.</param>
/// <param name="surface">Gives the drag and the roughness length.</param>
/// <param name="gustSeconds">Gust duration, s.</param>
internal sealed class Turbulence(double height, MixingLength surface, double gustSeconds = 3)
{
    /// <summary>The period in which the gust is the greatest, s.</summary>
    private const double WindowSeconds = 600;

    private const double VonKarman = 0.4;

    /// <summary>The formula has no limit at the equator, so f is held to its value at 5°.</summary>
    private static readonly double MinCoriolis = Column.CoriolisAt(5);
    private static readonly double PolarCoriolis = Column.CoriolisAt(90);

    private static readonly double LogLowest = Math.Log(HeightSampler.Lowest);

    /// <summary>The drag is constant over land, and at sea in a strong wind.</summary>
    private readonly double maxDrag = surface.DragAt(double.PositiveInfinity);
    private readonly SurfaceLayer strongWindLayer = LayerOf(surface.DragAt(double.PositiveInfinity), surface, height);

    private readonly double peakFactor = PeakFactor(gustSeconds, height);
    private readonly double windowFactor = WindowFactor(WindowSeconds);

    /// <summary>
    /// The expected greatest gust in an hour, in standard deviations: g = (s + 0.577/s) (1 − 0.193 (q + 0.1)^−0.68), where
    /// s = √(2 ln(3600 ν)), ν = (0.007 + 0.213 q^0.654)/Tu, q = Tu/τ and Tu = 3.13 z^0.2.
    /// </summary>
    public static double PeakFactor(double seconds, double height)
    {
        double timeScale = 3.13 * Math.Pow(height, 0.2);
        double q = timeScale / seconds;
        double crossingRate = (0.007 + 0.213 * Math.Pow(q, 0.654)) / timeScale;
        double s = Math.Sqrt(2 * Math.Log(3600 * crossingRate));
        return (s + 0.577 / s) * (1 - 0.193 * Math.Pow(q + 0.1, -0.68));
    }

    /// <summary>The greatest gust in a window over that in an hour: 0.2193 ln(log10 W) + 0.7242.</summary>
    public static double WindowFactor(double seconds) => 0.2193 * Math.Log(Math.Log10(seconds)) + 0.7242;

    /// <summary>The gust over a mean wind with a standard deviation. All are in m/s.</summary>
    public double Gust(double mean, double deviation) => Math.Max(mean, windowFactor * (mean + peakFactor * deviation));

    /// <summary>
    /// σ = 7.5 η u* (0.538 + 0.09 ln(z/z0))^(η^16) / (1 + 0.156 ln(u*/(f z0))), where η = 1 − 6 f z/u*.
    /// </summary>
    /// <param name="surfaceSpeed">The mean wind at 10 m, in m/s.</param>
    /// <param name="sinLatitude">The sine of the place's latitude.</param>
    public double Deviation(double surfaceSpeed, double sinLatitude)
    {
        var layer = LayerUnder(surfaceSpeed);
        double friction = layer.RootDrag * surfaceSpeed;
        double coriolis = Math.Max(MinCoriolis, PolarCoriolis * Math.Abs(sinLatitude));
        double eta = 1 - 6 * coriolis * height / friction;
        if (!(eta > 0))
            return 0;
        double eta4 = eta * eta * (eta * eta);
        double eta16 = eta4 * eta4 * (eta4 * eta4);
        return eta * Math.Exp(eta16 * layer.LogHeightTerm) * Scale(friction, layer, coriolis);
    }

    /// <summary>An upper bound on σ at any latitude, given one on the 10 m wind in m/s.</summary>
    public double MaxDeviation(double surfaceSpeed)
    {
        var layer = LayerUnder(surfaceSpeed);
        return Math.Max(1, layer.HeightTerm) * Scale(layer.RootDrag * surfaceSpeed, layer, PolarCoriolis);
    }

    /// <summary>A calm over very rough ground would turn the logarithm negative.</summary>
    private static double Scale(double friction, in SurfaceLayer layer, double coriolis) =>
        7.5 * friction / (1 + 0.156 * Math.Max(0, Math.Log(friction / coriolis) - layer.LogRoughness));

    /// <summary>u* = √C U10, and at sea z0 = 10 m exp(−0.4/√C).</summary>
    private static SurfaceLayer LayerOf(double drag, MixingLength surface, double height)
    {
        double rootDrag = Math.Sqrt(drag);
        double logRoughness = surface.Roughness is { } roughness ? Math.Log(roughness) : LogLowest - VonKarman / rootDrag;
        double heightTerm = 0.538 + 0.09 * Math.Max(0, Math.Log(height) - logRoughness);
        return new(rootDrag, logRoughness, heightTerm, Math.Log(heightTerm));
    }

    private SurfaceLayer LayerUnder(double surfaceSpeed)
    {
        double drag = surface.Roughness is null ? surface.DragAt(surfaceSpeed) : maxDrag;
        return drag == maxDrag ? strongWindLayer : LayerOf(drag, surface, height);
    }

    /// <summary>The terms of σ that depend only on the drag: √C, ln z0, and 0.538 + 0.09 ln(z/z0) with its logarithm.</summary>
    private readonly record struct SurfaceLayer(double RootDrag, double LogRoughness, double HeightTerm, double LogHeightTerm);
}
