using Hbl.Gpu.Kernels.Vortices;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Schemes;

/// <summary>
/// The levels of a vortex, and the table that the kernels take. They are even in ln z + 5.56 ln(1 + z/1 km). Under the mixing
/// length they start at 10 m. Under a constant K they start at the ground, and the first z is measured from 40 m below it.
/// </summary>
internal sealed class VortexLevels
{
    /// <summary>
    /// In m: the spacing is nearly even from the first of these heights to the second, and grows again above it.
    /// </summary>
    private const double EvenFrom = 180;
    private const double EvenUpTo = 1000;

    private const double ConstantOffset = 40;
    private const double Settled = 1e-12;

    private readonly double offset;
    private readonly double first;
    private readonly double step;

    public VortexLevels(VortexOptions options, bool constant)
    {
        offset = constant ? ConstantOffset : 0;
        double ground = constant ? 0 : MixingLength.Base;
        first = Coordinate(ground);
        step = (Coordinate(VortexOptions.Top) - first) / (options.Levels - 1);
        double[] levels = [ground, .. Enumerable.Range(1, options.Levels - 2).Select(level => Height(level)), VortexOptions.Top];
        double[] faces = [0, .. levels.Zip(levels.Skip(1), (below, above) => (below + above) / 2), VortexOptions.Top];
        Heights = options.KeepWinds ? [.. options.Heights ?? levels] : [];
        int radii = options.KeepWinds ? options.Radii?.Count ?? 0 : 0;
        Layout = new(options.Rings, options.Levels, Heights.Length, radii);

        Table = new double[Layout.Height(Heights.Length)];
        for (int level = 0; level < levels.Length; level++)
        {
            int row = LevelRow.Length * level;
            Table[row + LevelRow.Thickness] = faces[level + 1] - faces[level];
            Table[row + LevelRow.Spacing] = level + 1 < levels.Length ? levels[level + 1] - levels[level] : 1;
            Table[row + LevelRow.FaceHeight] = faces[level + 1];
        }

        for (int index = VortexLayout.TenMetres; index < Heights.Length; index++)
        {
            double height = index == VortexLayout.TenMetres ? MixingLength.Base : Heights[index];
            int row = Layout.Height(index);
            Table[row + HeightRow.AmongLevels] = FractionalIndex(levels, Math.Max(height, ground), z => Math.Log(z + offset));
            Table[row + HeightRow.AmongFaces] = FractionalIndex(faces, height, z => z);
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
        double change = 1;
        while (change > Settled)
        {
            double slope = 1 + EvenUpTo / EvenFrom * z / (EvenUpTo + z - offset);
            change = (Coordinate(z - offset) - first - level * step) / slope;
            z *= Math.Exp(-change);
        }

        return z - offset;
    }

    private static double FractionalIndex(double[] rising, double height, Func<double, double> measure)
    {
        int below = PiecewiseResistance.Segment(rising, height);
        return below + (measure(height) - measure(rising[below])) / (measure(rising[below + 1]) - measure(rising[below]));
    }

    private double Coordinate(double height) => Math.Log(height + offset) + EvenUpTo / EvenFrom * Math.Log(1 + height / EvenUpTo);
}
