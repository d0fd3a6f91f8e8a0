using Hbl.Common;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Storms.Fields;

/// <summary>Solves the vortices of many shapes together.</summary>
internal sealed class Sweeper(VortexSolver solver, CancellationToken cancellation)
{
    /// <summary>Vortices for one of the CPU's threads at a time.</summary>
    private const int CpuBatch = 64;

    private const int MostTries = 6;

    /// <exception cref="ArithmeticException">A vortex has no answer.</exception>
    public Quadrants[] Sweep(IReadOnlyList<StormShape> shapes, MixingLength surface)
    {
        // Quadrants without radii of their own are all alike.
        List<Vortex> vortices = [];
        int[] which = new int[4 * shapes.Count];
        for (int slot = 0; slot < which.Length; slot++)
        {
            var shape = shapes[slot / 4];
            int twin = Array.IndexOf(shape.Decays, shape.Decays[slot % 4]);
            which[slot] = twin < slot % 4 ? which[slot - slot % 4 + twin] : vortices.Count;
            if (which[slot] == vortices.Count)
                vortices.Add(shape.Quadrant(slot % 4) with { Surface = surface });
        }

        var results = Solve(vortices);
        var fields = new Quadrants[shapes.Count];
        for (int index = 0; index < fields.Length; index++)
        {
            var own = Array.ConvertAll(which[(4 * index)..(4 * index + 4)], slot => results[slot]);
            fields[index] = Array.TrueForAll(own, result => result.Field is not null)
                ? new(shapes[index], own)
                : new(shapes[index] with { Flags = shapes[index].Flags | WindFlags.UnsettledFit }, Array.ConvertAll(own, Eased));
        }

        return fields;
    }

    /// <summary>A vortex near inertial instability can run away. A gentler fall of the wind, and more rotation, steady it.</summary>
    private VortexResult Eased(VortexResult result)
    {
        for (int tries = 0; result.Field is null; tries++)
        {
            result =
                tries < MostTries
                    ? solver.Solve(
                        result.Vortex with
                        {
                            Decay = 0.7 * result.Vortex.Decay,
                            Coriolis = result.Vortex.Coriolis + 5e-6,
                        },
                        cancellation
                    )
                    : throw new ArithmeticException(result.Message);
        }

        return result;
    }

    private VortexResult[] Solve(List<Vortex> vortices)
    {
        int size = solver.Device.IsGpu ? solver.BatchSize : CpuBatch;
        var results = new VortexResult[vortices.Count];
        Workers.For((vortices.Count + size - 1) / size, solver.Concurrency, batch =>
            solver
                .SolveBatch(vortices.GetRange(batch * size, Math.Min(size, vortices.Count - batch * size)), cancellation)
                .CopyTo(results, batch * size)
        );
        return results;
    }
}
