using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Model;
using Hbl.Tables.Text;

namespace Hbl.Cli.Winds;

/// <summary>The heights that a user asks for.</summary>
internal static class HeightList
{
    public static double[]? Read(Flag? flag, Terminal terminal)
    {
        double[]? heights = flag?.Numbers(Dimension.Length, Domain.MostPoints, terminal);
        if (heights?.Min() < 0)
            throw new UsageException($"--heights has {heights.Min()} m; heights are above the ground, so at least 0");
        return heights;
    }

    /// <summary>The values of a NetCDF coordinate, which must rise or fall throughout; null for any others.</summary>
    public static double[]? AsAxis(IReadOnlyList<double>? values)
    {
        if (values is null)
            return null;
        double[] steps = [.. values.Zip(values.Skip(1), (first, second) => second - first)];
        bool isMonotonic = steps.All(step => step > 0) || steps.All(step => step < 0);
        return isMonotonic ? [.. values] : null;
    }
}
