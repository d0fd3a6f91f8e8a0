using Hbl.Model;

namespace Hbl.Gpu.Host.Tests;

/// <summary>
/// Seeded settings whose switch is hard to place: light drag, under K tables that are low, tall or stepped, under the quartic
/// K, and under a constant K.
/// </summary>
internal sealed class AwkwardSettings(int seed)
{
    private readonly Random random = new(seed);

    public Column[] Take(int count) =>
        [
            .. Enumerable
                .Range(0, int.MaxValue)
                .Select(Next)
                .Where(column => ColumnRules.Violation(column, new()) is null)
                .Take(count),
        ];

    private Column Next(int index) =>
        new Column
        {
            GradientWind = Spread(20, 80),
            Radius = Spread(20e3, 200e3),
            Decay = 0,
            Viscosity = Spread(10, 100),
            Shear = random.Next(4) == 0 ? -Spread(1e-4, 2e-3) : 0,
            Drag = random.Next(5) == 0 ? null : Spread(1e-4, 0.02),
            ViscosityProfile = Profile(index % 6),
        }.WithLatitude(Spread(8, 40));

    private ViscosityProfile Profile(int kind) =>
        kind switch
        {
            0 => new TabulatedViscosity(
                [0, Spread(200, 1500), Spread(2500, 4000)],
                [Spread(3, 30), Spread(2, 20), Spread(2, 40)]
            ),
            1 => new TabulatedViscosity(
                [0, Spread(100, 800), Spread(5000, 12_000)],
                [Spread(5, 60), Spread(20, 100), Spread(5, 60)]
            ),
            2 => Stepped(Spread(15, 600)),
            3 => new TabulatedViscosity(
                [0, Spread(100, 500), 1200, 3000],
                [Spread(0.1, 20), Spread(40, 150), Spread(20, 100), Spread(5, 60)]
            ),
            4 => new QuarticViscosity(Spread(1e-4, 10), Spread(1500, 5000), Spread(0.3, 2.5)),
            _ => ViscosityProfile.Constant,
        };

    private TabulatedViscosity Stepped(double height)
    {
        double above = Spread(3, 60);
        return new([0, height, 1.25 * height, 3500], [Spread(3, 60), Spread(3, 60), above, above]);
    }

    private double Spread(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
}
