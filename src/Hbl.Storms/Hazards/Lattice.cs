using System.Runtime.CompilerServices;
using Hbl.Model;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Hazards;

/// <summary>A place, in degrees.</summary>
internal readonly record struct Position(double Latitude, double Longitude);

/// <summary>A rectangle of a <see cref="Lattice"/>, by its first and last rows and columns.</summary>
internal readonly record struct LatticeWindow(int South, int North, int West, int East)
{
    public int Rows => North - South + 1;

    public int Columns => East - West + 1;

    public LatticeWindow Union(LatticeWindow other) =>
        new(Math.Min(South, other.South), Math.Max(North, other.North), Math.Min(West, other.West), Math.Max(East, other.East));
}

/// <summary>
/// The points whose peaks are pooled. They are fixed on the Earth, so that a site and a map pool the very same peaks; and a pool
/// has a soft edge, so that its wind changes smoothly as it moves.
/// </summary>
internal sealed class Lattice
{
    private const int StepsInRadius = 4;

    /// <summary>A point's weight falls from 1 to 0 over the step that has the pool's radius at its middle.</summary>
    private const double Reach = StepsInRadius + 0.5;

    /// <summary>Nearer the poles than this latitude a pool gains no more columns.</summary>
    private const double MaxLatitude = 80;

    /// <summary>In degrees, of latitude and of longitude alike. A whole number of steps goes round the Earth.</summary>
    private readonly double step;

    /// <param name="radius">The pool's, in m.</param>
    public Lattice(double radius) => step = 360 / Math.Round(360 * GeoPoint.MetresPerDegree * StepsInRadius / radius);

    /// <summary>The least window that holds a place's pool.</summary>
    public LatticeWindow Around(Position place)
    {
        double row = place.Latitude / step;
        double column = place.Longitude / step;
        double across = Reach / ColumnWidth(place);
        int polar = (int)(90 / step);
        return new(
            Math.Max(-polar, (int)Math.Ceiling(row - Reach)),
            Math.Min(polar, (int)Math.Floor(row + Reach)),
            (int)Math.Ceiling(column - across),
            (int)Math.Floor(column + across)
        );
    }

    /// <summary>The points of a window that make a place's pool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<PoolMember> Pool(Position place, LatticeWindow window)
    {
        var own = Around(place);
        double width = ColumnWidth(place);
        List<PoolMember> members = new(own.Rows * own.Columns);
        for (int row = own.South; row <= own.North; row++)
        {
            double north = row - place.Latitude / step;
            for (int column = own.West; column <= own.East; column++)
            {
                double east = (column - place.Longitude / step) * width;
                float weight = (float)(Reach - Math.Sqrt(north * north + east * east));
                if (weight > 0)
                    members.Add(new((row - window.South) * window.Columns + column - window.West, Math.Min(1, weight)));
            }
        }

        return members;
    }

    /// <summary>A blank map of a window.</summary>
    public PeakMap Map(LatticeWindow window, int heights, MixingLength surface)
    {
        double[] Degrees(int first, int count) => [.. Enumerable.Range(first, count).Select(index => index * step)];
        return new(Degrees(window.South, window.Rows), Degrees(window.West, window.Columns), step, heights) { Surface = surface };
    }

    /// <summary>The distance between columns over that between rows.</summary>
    private static double ColumnWidth(Position place) => double.CosPi(Math.Min(Math.Abs(place.Latitude), MaxLatitude) / 180);
}
