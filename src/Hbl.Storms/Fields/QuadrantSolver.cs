using Hbl.Common;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Storms.Fields;

/// <summary>Solves the vortices of many shapes together.</summary>
internal sealed class QuadrantSolver(VortexSolver solver, CancellationToken cancellation)
{
    /// <summary>Vortices for one of the CPU's threads at a time.</summary>
    private const int CpuBatch = 64;

    /// <exception cref="ArithmeticException">A vortex has no answer.</exception>
    public Quadrants[] Solve(IReadOnlyList<StormShape> shapes, MixingLength surface)
    {
        List<Vortex> vortices = [];
        int[][] places = [.. shapes.Select(shape => AddQuadrants(shape, surface, vortices))];
        var results = Solve(vortices);
        var fields = new Quadrants[shapes.Count];
        foreach (var (index, shape) in shapes.Index())
        {
            var own = Array.ConvertAll(places[index], place => results[place]);
            if (Array.Find(own, result => result.Field is null) is { } failed)
                throw new ArithmeticException(failed.Message);
            bool hasWarning = Array.Exists(own, result => result.Doubts != VortexDoubts.None);
            fields[index] = new(hasWarning ? shape with { Flags = shape.Flags | WindFlags.DoubtfulVortex } : shape, own);
        }

        return fields;
    }

    /// <summary>
    /// Adds a shape's vortices, and gives the index of each quadrant's. Those without radii of their own are all alike.
    /// </summary>
    private static int[] AddQuadrants(StormShape shape, MixingLength surface, List<Vortex> vortices)
    {
        int[] places = new int[WindRadii.Quadrants];
        for (int quadrant = 0; quadrant < places.Length; quadrant++)
        {
            int twin = Array.IndexOf(shape.Decays, shape.Decays[quadrant]);
            places[quadrant] = twin < quadrant ? places[twin] : vortices.Count;
            if (twin == quadrant)
                vortices.Add(shape.Quadrant(quadrant) with { Surface = surface });
        }

        return places;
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
