using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>A speed, and where it blows.</summary>
internal readonly record struct MeshPoint(double Speed, double Radius, double Bearing);

/// <summary>Points about a middle one, among which the greatest speed is sought.</summary>
/// <param name="Middle">The best point so far.</param>
/// <param name="Across">The step in radius, in m.</param>
/// <param name="Around">The step in bearing, in radians.</param>
/// <param name="Steps">How many steps in radius it has to each side.</param>
/// <param name="Turns">The same in bearing.</param>
internal sealed record SearchMesh(MeshPoint Middle, double Across, double Around, int Steps, int Turns)
{
    private const int Refinements = 3;

    /// <summary>
    /// The greatest speed near a radius, motion included: on a coarse mesh, and then on finer ones about its best point.
    /// </summary>
    public static double MaxSpeed(WindField wind, double radius)
    {
        // The coarse mesh goes all the way round, from 0.7 to 1.5 times the radius.
        var mesh = new SearchMesh(new(Speed: 0, 1.1 * radius, Bearing: 0), 0.1 * radius, Math.PI / 8, Steps: 4, Turns: 8);
        var best = mesh.Best(wind);
        for (int pass = 0; pass < Refinements; pass++)
        {
            mesh = new(best, mesh.Across / 2, mesh.Around / 2, Steps: 1, Turns: 1);
            best = mesh.Best(wind);
        }

        return best.Speed;
    }

    private MeshPoint Best(WindField wind)
    {
        var best = Middle;
        for (int turn = -Turns; turn <= Turns; turn++)
        {
            double bearing = Middle.Bearing + turn * Around;
            var direction = Polar.At(0, bearing);
            for (int step = -Steps; step <= Steps; step++)
            {
                double radius = Middle.Radius + step * Across;
                double speed = wind.Speed(direction with { Radius = radius });
                if (speed > best.Speed)
                    best = new(speed, radius, bearing);
            }
        }

        return best;
    }
}
