using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Schemes;
using Hbl.Gpu.Kernels.Vortices;
using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Sends vortices through the kernels' sweep.</summary>
internal sealed class VortexMethod(VortexOptions options, IEngine engine)
{
    private readonly Lazy<VortexLevels> mixing = new(() => new(options, constant: false));
    private readonly Lazy<VortexLevels> uniform = new(() => new(options, constant: true));

    public VortexResult[] Solve(IReadOnlyList<Vortex> vortices, CancellationToken cancellation)
    {
        var results = new VortexResult[vortices.Count];
        List<(int Index, VortexRings Rings)> valid = [];
        foreach (var (index, vortex) in vortices.Index())
        {
            string? violation = vortex.Violation();
            var rings = violation is null ? new VortexRings(vortex, options.Rings) : null;
            violation ??= Instability(rings!);
            if (violation is null)
                valid.Add((index, rings!));
            else
                results[index] = new(vortex, ColumnStatus.Invalid, violation);
        }

        foreach (var kind in valid.GroupBy(member => member.Rings.Vortex.Viscosity is not null))
        {
            // Neighbouring lanes wait for each other at the front, so it should lie on nearly the same ring in all.
            var members = kind.OrderBy(member => member.Rings.Vortex.PeakRadius).ToList();
            var levels = (kind.Key ? uniform : mixing).Value;
            using var batch = new LaneBatch(members.Count, levels.Layout.Inputs, levels.Layout.Outputs, levels.Table);
            for (int problem = 0; problem < batch.Count; problem++)
                Write(members[problem].Rings, levels.Layout, batch[problem]);
            engine.Run(new RadialSweep(levels.Layout, constant: kind.Key), batch, cancellation);
            for (int problem = 0; problem < batch.Count; problem++)
                results[members[problem].Index] = VortexResults.Read(members[problem].Rings, levels, options, batch[problem]);
        }

        return results;
    }

    private static string? Instability(VortexRings rings)
    {
        if (rings.Unstable() is not { } radius)
            return null;
        return Invariant($"the gradient wind is inertially unstable at {radius / 1000:G4} km: ")
            + $"its angular momentum, r G + f r²/2, must grow outward; {VortexResults.Gentler(rings.Vortex)}";
    }

    private void Write(VortexRings rings, VortexLayout layout, LaneRow row)
    {
        var vortex = rings.Vortex;
        row[VortexInput.Coriolis] = Math.Abs(vortex.Coriolis);
        row[VortexInput.PeakWind] = vortex.Profile?.PeakWind ?? vortex.PeakWind;
        row[VortexInput.Tolerance] = options.Tolerance;
        row[VortexInput.Viscosity] = vortex.Viscosity ?? 0;
        row[VortexInput.Drag] = vortex.Viscosity is null ? vortex.Surface.FixedDrag : vortex.Drag;
        row[VortexInput.Roughness] = vortex.Surface.Roughness ?? 0;
        for (int ring = 0; ring < layout.Rings; ring++)
        {
            row[VortexInput.Radius(ring)] = rings.Radii[ring];
            row[VortexInput.Wind(ring)] = rings.Winds[ring];
        }

        for (int index = 0; index < layout.Radii; index++)
            row[layout.Radius(index)] = rings.Ring(options.Radii![index]);
    }
}
