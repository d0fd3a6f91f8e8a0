using Hbl.Model;

namespace Hbl.Storms.Fields;

/// <summary>
/// A storm at one time, as the model sees it: a gradient wind whose fall with radius differs by quadrant, and a motion.
/// </summary>
/// <param name="PeakWind">Gm, in m/s.</param>
/// <param name="PeakRadius">Rm, in m.</param>
/// <param name="Decays">a in each quadrant, clockwise from the north-east.</param>
/// <param name="Rmw">The track's radius of maximum wind, in m.</param>
/// <param name="Coriolis">|f|, in 1/s.</param>
/// <param name="Motion">The motion of the centre, in m/s.</param>
/// <param name="Flags">Its quality flags.</param>
internal sealed record StormShape(
    double PeakWind,
    double PeakRadius,
    double[] Decays,
    double Rmw,
    double Coriolis,
    (double East, double North) Motion,
    WindFlags Flags
)
{
    /// <summary>The shape a fraction of the way to a later one. The storm keeps its nature until that.</summary>
    public StormShape Towards(StormShape next, double fraction)
    {
        double Between(double from, double to) => double.Lerp(from, to, fraction);
        double[] decays = new double[Decays.Length];
        for (int quadrant = 0; quadrant < decays.Length; quadrant++)
            decays[quadrant] = Between(Decays[quadrant], next.Decays[quadrant]);
        return new(
            Between(PeakWind, next.PeakWind),
            Between(PeakRadius, next.PeakRadius),
            decays,
            Between(Rmw, next.Rmw),
            Between(Coriolis, next.Coriolis),
            (Between(Motion.East, next.Motion.East), Between(Motion.North, next.Motion.North)),
            Flags | (next.Flags & ~WindFlags.NotTropical)
        );
    }

    public Vortex Quadrant(int quadrant) =>
        new()
        {
            PeakWind = PeakWind,
            PeakRadius = PeakRadius,
            Decay = Decays[quadrant],
            Coriolis = Coriolis,
            KeepsStable = true,
        };
}
