using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Model;
using Hbl.Tables.Text;

namespace Hbl.Cli.Winds;

/// <summary>The heights that a user asks for.</summary>
internal static class Heights
{
    public static Flag Declare(string help) => new("--heights", "LIST", help);

    public static double[]? Read(Arguments arguments, Flag flag, Terminal terminal)
    {
        double[]? heights = arguments.Numbers(flag, Dimension.Length, Domain.MostPoints, terminal);
        return heights?.Min() is < 0 and var lowest
            ? throw new UsageException($"--heights has {lowest} m; heights are above the ground, so at least 0")
            : heights;
    }

    /// <summary>The values of a NetCDF coordinate, which must rise or fall throughout; null for any others.</summary>
    public static double[]? AsAxis(double[]? values) =>
        values is not null
        && values.Zip(values.Skip(1), (first, second) => Math.Sign(second - first)).Distinct().ToArray() is [] or [not 0]
            ? values
            : null;
}
