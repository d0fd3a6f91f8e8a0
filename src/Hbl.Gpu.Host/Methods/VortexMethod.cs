using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Schemes;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Vortices;
using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Sends vortices through the kernels' sweep, and turns its outputs into results.</summary>
internal sealed class VortexMethod(VortexOptions options, IEngine engine)
{
    /// <summary>
    /// Over the peak wind: a jet that no storm has, and an inflow at the top that shows the layer to be cut off.
    /// </summary>
    private const double Runaway = 1.6;
    private const double DeepInflow = 0.1;

    private const string NearlyUnstable =
        "because the gradient wind is close to inertial instability; lower n, or check the latitude";

    private readonly Lazy<VortexLevels> mixing = new(() => new(options, constant: false));
    private readonly Lazy<VortexLevels> uniform = new(() => new(options, constant: true));

    public VortexResult[] Solve(IReadOnlyList<Vortex> vortices, CancellationToken cancellation)
    {
        var results = new VortexResult[vortices.Count];
        var rings = new VortexRings[vortices.Count];
        List<int> mixed = [];
        List<int> constant = [];
        for (int index = 0; index < results.Length; index++)
        {
            var vortex = vortices[index];
            if ((vortex.Violation() ?? Instability(rings[index] = new(vortex, options.Rings))) is { } violation)
                results[index] = new(vortex, ColumnStatus.Invalid, violation);
            else
                (vortex.Viscosity is null ? mixed : constant).Add(index);
        }

        foreach (var members in (List<int>[])[mixed, constant])
        {
            if (members.Count == 0)
                continue;

            // Neighbouring lanes wait for each other at the front, so it should lie on nearly the same ring in all.
            members.Sort((a, b) => Likeness(vortices[a]).CompareTo(Likeness(vortices[b])));
            var levels = (members == constant ? uniform : mixing).Value;
            using var batch = new LaneBatch(members.Count, levels.Layout.Inputs, levels.Layout.Outputs, levels.Table);
            for (int problem = 0; problem < batch.Count; problem++)
                Write(vortices[members[problem]], rings[members[problem]], levels.Layout, batch[problem]);
            engine.Run(new VortexSweep(levels.Layout, members == constant), batch, cancellation);
            for (int problem = 0; problem < batch.Count; problem++)
                results[members[problem]] = Read(vortices[members[problem]], rings[members[problem]], levels, batch[problem]);
        }

        return results;
    }

    private static double Likeness(Vortex vortex) => vortex.PeakRadius;

    private static string? Instability(VortexRings rings) =>
        rings.Unstable() is { } radius
            ? Invariant($"the gradient wind is inertially unstable at {radius / 1000:G4} km: its angular momentum, ")
                + "r G + f r²/2, must grow outward; lower n, or let the wind fall more slowly there"
            : null;

    private static string? FallBacks(VortexRings rings, LaneRow row)
    {
        string? Span(RingForm form, string what)
        {
            var (outer, inner) = row.Pair(VortexOutput.Forms + 2 * (int)form);
            return outer == 0 ? null
                : outer == inner ? Invariant($"{what} at {rings.Radii[(int)outer] / 1000:G3} km")
                : Invariant($"{what} between {rings.Radii[(int)inner] / 1000:G3} and {rings.Radii[(int)outer] / 1000:G3} km");
        }

        return (Span(RingForm.Conservative, "first-order differences"), Span(RingForm.Column, "independent columns")) switch
        {
            (null, null) => null,
            ({ } first, { } second) => $"the sweep fell back on {first}, and on {second}, where the winds are less accurate",
            var (first, second) => $"the sweep fell back on {first ?? second}, where the winds are less accurate",
        };
    }

    private void Write(Vortex vortex, VortexRings rings, VortexLayout layout, LaneRow row)
    {
        row[VortexInput.Coriolis] = Math.Abs(vortex.Coriolis);
        row[VortexInput.PeakWind] = vortex.Profile?.PeakWind ?? vortex.PeakWind;
        row[VortexInput.Viscosity] = vortex.Viscosity ?? 0;
        row[VortexInput.Drag] = vortex.Viscosity is null ? vortex.Surface.FixedDrag : vortex.Drag;
        row[VortexInput.Roughness] = vortex.Surface.Roughness ?? 0;
        for (int ring = 0; ring < layout.Rings; ring++)
        {
            row[VortexInput.Ring(ring)] = rings.Radii[ring];
            row[VortexInput.Ring(ring) + 1] = rings.Winds[ring];
        }
        for (int index = 0; index < layout.Radii; index++)
            row[layout.Radius(index)] = rings.Ring(options.Radii![index]);
    }

    private VortexResult Read(Vortex vortex, VortexRings rings, VortexLevels levels, LaneRow row)
    {
        if (row.Outcome != Outcome.Converged)
        {
            double radius = rings.Radii[(int)row[VortexOutput.Ring]];
            return new(
                vortex,
                ColumnStatus.NotConverged,
                Invariant(
                    $"no steady state was found at {radius / 1000:G4} km; check the parameters' units, or try other --rings"
                )
            )
            {
                Steps = row.Steps,
            };
        }

        RadialPeak Peak(int quantity) =>
            new(row[VortexOutput.Peaks + 2 * quantity + 1], rings.Radius(row[VortexOutput.Peaks + 2 * quantity]));
        double scale = row[VortexInput.PeakWind];
        if (Peak(1).Speed > Runaway * scale)
        {
            return new(
                vortex,
                ColumnStatus.NoSolution,
                "no physical steady state exists: the inflow runs away, "
                    + Invariant($"to a jet of {Peak(1).Speed / scale:F1} times the peak wind, {NearlyUnstable}")
            )
            {
                Steps = row.Steps,
            };
        }

        string? deep =
            row[VortexOutput.TopInflow] > DeepInflow * scale
                ? Invariant($"the top, at {VortexOptions.Top} m, lies inside the boundary layer: ")
                    + Invariant($"the inflow there reaches {row[VortexOutput.TopInflow]:G3} m/s, {NearlyUnstable}")
                : null;
        return new(
            vortex,
            ColumnStatus.Physical,
            FallBacks(rings, row) is not { } fallBacks ? deep
                : deep is null ? fallBacks
                : $"{deep}; {fallBacks}"
        )
        {
            Steps = row.Steps,
            SurfaceWind = Peak(0),
            Jet = Peak(1),
            JetHeight = levels.Height(row[VortexOutput.JetLevel]),
            Inflow = Peak(2),
            Updraught = Peak(3),
            Field = options.KeepWinds
                ? new(options.Radii ?? rings.Radii, levels.Heights, Winds(vortex, levels, row), vortex.OuterRadius)
                : null,
        };
    }

    /// <summary>The winds, which below 10 m the kernels give as at 10 m.</summary>
    private static double[] Winds(Vortex vortex, VortexLevels levels, LaneRow row)
    {
        double[] winds = row.Slice(VortexOutput.Count, levels.Layout.Outputs - VortexOutput.Count).ToArray();
        for (int height = 0; vortex.Viscosity is null && height < levels.Heights.Length; height++)
        {
            for (
                int first = 3 * height;
                levels.Heights[height] < MixingLength.Base && first < winds.Length;
                first += 3 * levels.Heights.Length
            )
            {
                double share = vortex.Surface.ShareBelow(levels.Heights[height], double.Hypot(winds[first], winds[first + 1]));
                (winds[first], winds[first + 1]) = (share * winds[first], share * winds[first + 1]);
            }
        }

        return winds;
    }
}
