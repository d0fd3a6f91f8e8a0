using Hbl.Gpu.Kernels.Vortices;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>
/// The levels of a vortex, even in ln z + z/180 m, and the table that the kernels take. Under the mixing length they start at 10
/// m. Under a constant K they start at the ground, and z is measured from 40 m below it.
/// </summary>
internal sealed class VortexLevels
{
    private const double Scale = 180;
    private readonly double offset;
    private readonly double first;
    private readonly double step;
    private readonly double[] levels;

    public VortexLevels(VortexOptions options, bool constant)
    {
        (offset, double ground) = constant ? (40, 0) : (0, MixingLength.Base);
        first = Coordinate(ground);
        step = (Coordinate(VortexOptions.Top) - first) / (options.Levels - 1);
        levels = [ground, .. Enumerable.Range(1, options.Levels - 2).Select(level => Height(level)), VortexOptions.Top];
        Heights = !options.KeepWinds ? [] : [.. options.Heights ?? levels];
        Layout = new(options.Rings, options.Levels, Heights.Length, options.KeepWinds ? options.Radii?.Count ?? 0 : 0);

        double[] faces = [0, .. levels.Zip(levels.Skip(1), (below, above) => (below + above) / 2), VortexOptions.Top];
        Table = new double[Layout.Height(Heights.Length)];
        for (int level = 0, row = 0; level < levels.Length; level++, row += VortexLayout.LevelLength)
        {
            Table[row + VortexLayout.Thickness] = faces[level + 1] - faces[level];
            Table[row + VortexLayout.Spacing] = level + 1 < levels.Length ? levels[level + 1] - levels[level] : 1;
            Table[row + VortexLayout.FaceHeight] = faces[level + 1];
        }

        for (int index = -1; index < Heights.Length; index++)
        {
            double height = index < 0 ? MixingLength.Base : Heights[index];
            Table[Layout.Height(index)] = Place(levels, Math.Max(height, ground), z => Math.Log(z + offset));
            Table[Layout.Height(index) + 1] = Place(faces, height, z => z);
        }
    }

    public VortexLayout Layout { get; }

    public double[] Table { get; }

    /// <summary>The heights of the winds that come down.</summary>
    public double[] Heights { get; }

    /// <summary>
    /// The height of a level, or of a point between levels. The coordinate is convex in ln z, so Newton's method falls to it.
    /// </summary>
    public double Height(double level)
    {
        double z = VortexOptions.Top + offset;
        for (double change = 1; change > 1e-12; z *= Math.Exp(-change))
            change = (Coordinate(z - offset) - first - level * step) / (1 + z / Scale);
        return z - offset;
    }

    private static double Place(double[] rising, double height, Func<double, double> measure)
    {
        int below = PiecewiseResistance.Segment(rising, height);
        return below + (measure(height) - measure(rising[below])) / (measure(rising[below + 1]) - measure(rising[below]));
    }

    private double Coordinate(double height) => Math.Log(height + offset) + height / Scale;
}
