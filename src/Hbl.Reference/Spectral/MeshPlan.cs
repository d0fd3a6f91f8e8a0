using Hbl.Model;

namespace Hbl.Reference.Spectral;

/// <summary>Cuts a column into spectral elements, each small enough that its polynomial holds the wind to about 1e-9 G.</summary>
internal static class MeshPlan
{
    /// <summary>An element of the highest degree spans at most this many local Ekman depths, and this change of ln K.</summary>
    private const double Depths = 2.2;
    private const double LogViscosityChange = 0.8;

    /// <summary>Where the wind has relaxed over this many Ekman depths, elements may grow.</summary>
    private const double SpentDepths = 30;

    /// <summary>Each element's upper end, as a fraction of the way to the top, and its degree.</summary>
    /// <param name="column">The column.</param>
    /// <param name="domain">Its top.</param>
    /// <param name="pieces">The equal pieces into which each element is then cut.</param>
    public static List<(double End, int Degree)> For(Column column, Domain domain, int pieces)
    {
        // No mesh converges when K vanishes at the ground: that case is defined on the domain's own uniform levels.
        if (column.ViscosityProfile.VanishesAtGround)
            return [.. Enumerable.Range(1, domain.Points - 1).Select(level => (level / (domain.Points - 1.0), 1))];

        double top = domain.TopHeight(column);
        double ground = Ground(column);
        double start = ground;
        double spent = 0;
        List<(double, int)> elements = [];
        foreach (double stop in column.ViscosityProfile.Kinks.Append(top))
        {
            while (start < stop)
            {
                double allowed = Depths * Math.Max(1, Math.Pow(spent / SpentDepths, 2));
                double end = ElementEnd(column, start, stop, top, allowed);
                int degree = Degree(Load(column, start, end, allowed));
                for (int piece = 1; piece <= pieces; piece++)
                {
                    double edge = piece == pieces ? end : start + (end - start) * piece / pieces;
                    elements.Add(((edge - ground) / (top - ground), degree));
                }

                spent += DepthsIn(column, start, end);
                start = end;
            }
        }

        return elements;
    }

    /// <summary>The height of the lowest node, in m.</summary>
    public static double Ground(Column column) => column.ViscosityProfile is MixingLength ? MixingLength.Base : 0;

    /// <summary>Divides the way to a stop into ever more parts, until one element can hold the first.</summary>
    private static double ElementEnd(Column column, double start, double stop, double top, double allowedDepths)
    {
        // The element under the top holds the top's own boundary layer, so it may not grow.
        bool IsTooLong(double end) =>
            Load(column, start, end, allowedDepths) > 1 || (end == top && DepthsIn(column, start, end) > Depths);

        double end = stop;
        for (double parts = 2; IsTooLong(end); parts += 1 + Math.Floor(parts / 4))
            end = start + (stop - start) / parts;
        return end;
    }

    private static int Degree(double load) =>
        load switch
        {
            > 0.4 => 12,
            > 0.1 => 9,
            > 0.02 => 6,
            _ => 4,
        };

    private static double Load(Column column, double start, double end, double allowedDepths)
    {
        double Viscosity(double height) => column.ViscosityProfile.At(height, column);
        double middle = Viscosity((start + end) / 2);
        double change = Math.Abs(Math.Log(middle / Viscosity(start))) + Math.Abs(Math.Log(Viscosity(end) / middle));
        return Math.Max(change / LogViscosityChange, DepthsIn(column, start, end) / allowedDepths);
    }

    // The fastest inertial frequency of any state, physical or flipped, sets the thinnest Ekman depth.
    private static double DepthsIn(Column column, double start, double end)
    {
        double spin = column.GradientWind / column.Radius;
        double coriolis = Math.Abs(column.Coriolis);
        double frequency = Math.Sqrt((coriolis + 2 * spin) * (coriolis + (1 + Math.Abs(column.Decay)) * spin));
        return (end - start) / Math.Sqrt(2 * column.ViscosityProfile.At((start + end) / 2, column) / frequency);
    }
}
