using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Schemes;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Vortices;
using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Turns the outputs of the sweep into results.</summary>
internal static class VortexResults
{
    /// <summary>Thresholds over Gm: an implausible jet, and an inflow at the top that shows the layer to be cut off.</summary>
    private const double StrongJet = 1.5;
    private const double DeepInflow = 0.1;

    /// <summary>The way to a gradient wind that is further from inertial instability.</summary>
    public static string Gentler(Vortex vortex) =>
        vortex.Profile is null ? "lower n, or check the latitude" : "let the table fall more slowly, or check the latitude";

    public static VortexResult Read(VortexRings rings, VortexLevels levels, VortexOptions options, LaneRow row)
    {
        var vortex = rings.Vortex;
        if (row.Outcome != Outcome.Converged)
        {
            double radius = rings.Radii[(int)row[VortexOutput.Ring]];
            string why = Invariant($"no steady state was found at {radius / 1000:G4} km; ");
            return new(vortex, ColumnStatus.NotConverged, why + "check the parameters' units, or try other --rings")
            {
                Steps = row.Steps,
            };
        }

        RadialPeak Peak(int quantity)
        {
            var (ring, speed) = row.Pair(new PairSlots(VortexOutput.Peaks).At(quantity));
            return new(speed, rings.Radius(ring));
        }

        double jet = Peak(RingRecord.Jet).Speed / row[VortexInput.PeakWind];
        double topInflow = row[VortexOutput.TopInflow];
        var warnings = jet > StrongJet ? VortexDoubts.StrongJet : VortexDoubts.None;
        if (topInflow > DeepInflow * row[VortexInput.PeakWind])
            warnings |= VortexDoubts.CutByTop;

        return new(vortex, ColumnStatus.Physical, Describe(warnings, vortex, jet, topInflow))
        {
            Doubts = warnings,
            Steps = row.Steps,
            SurfaceWind = Peak(RingRecord.SurfaceSpeed),
            Jet = Peak(RingRecord.Jet),
            JetHeight = levels.Height(row[VortexOutput.JetLevel]),
            Inflow = Peak(RingRecord.Inflow),
            Updraught = Peak(RingRecord.Updraught),
            Field = options.KeepWinds
                ? new(options.Radii ?? rings.Radii, levels.Heights, Winds(vortex, levels, row), vortex.OuterRadius)
                : null,
        };
    }

    private static string? Describe(VortexDoubts warnings, Vortex vortex, double jet, double topInflow)
    {
        if (warnings == VortexDoubts.None)
            return null;
        List<string> signs = [];
        if (warnings.HasFlag(VortexDoubts.StrongJet))
            signs.Add(Invariant($"the jet is {jet:F2} times the peak wind, which is doubtful"));
        if (warnings.HasFlag(VortexDoubts.CutByTop))
        {
            signs.Add(
                Invariant($"the top, at {VortexOptions.Top} m, lies inside the boundary layer: ")
                    + Invariant($"the inflow there reaches {topInflow:G3} m/s")
            );
        }

        return $"{string.Join(", and ", signs)}, because the gradient wind is close to inertial instability; {Gentler(vortex)}";
    }

    /// <summary>
    /// Under the mixing length the kernels give a wind below 10 m as at 10 m. The logarithmic law lowers it here.
    /// </summary>
    private static double[] Winds(Vortex vortex, VortexLevels levels, LaneRow row)
    {
        double[] winds = row.Slice(VortexOutput.Count, levels.Layout.Outputs - VortexOutput.Count).ToArray();
        foreach (var (index, height) in levels.Heights.Index())
        {
            if (vortex.Viscosity is not null || height >= MixingLength.Base)
                continue;
            for (int first = SampledWind.Length * index; first < winds.Length; first += levels.Layout.SampledLength)
            {
                double speed = double.Hypot(winds[first + SampledWind.Radial], winds[first + SampledWind.Tangential]);
                double fraction = vortex.Surface.ShareBelow(height, speed);
                winds[first + SampledWind.Radial] *= fraction;
                winds[first + SampledWind.Tangential] *= fraction;
            }
        }

        return winds;
    }
}
