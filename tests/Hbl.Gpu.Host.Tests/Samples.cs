using Hbl.Model;

namespace Hbl.Gpu.Host.Tests;

internal static class Samples
{
    private static readonly TabulatedViscosity[] Tables =
    [
        new([0, 100, 400, 1200, 3000], [2, 40, 70, 30, 10]),
        new([0, 10, 50, 200, 500, 1000, 1500, 2000], [0.05, 4, 18, 55, 80, 50, 10, 1]),
        new([20, 500, 3000], [10, 80, 10]),
    ];

    public static Column[] EveryPhysics { get; } = [.. CrossValidation.StandardCases.Select(named => named.Column)];

    public static SolverOptions Cpu { get; } = new() { Device = "cpu" };

    public static Column AtRossby100(double decay) => new Column { Decay = decay }.WithRossby(100);

    /// <summary>Seeded valid columns over the paper's whole range, in both hemispheres, with all the physics mixed.</summary>
    public static Column[] Random(int count, int seed, double highestDecay = 0.67)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        double Spread(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));
        Column Next() =>
            new Column
            {
                GradientWind = Between(20, 80),
                Radius = Spread(20e3, 200e3),
                Decay = Between(0, highestDecay),
                Viscosity = Spread(10, 100),
                Shear = random.Next(3) == 0 ? Between(-0.0022, 0.001) : 0,
                Drag = random.Next(2) == 0 ? Spread(5e-4, 0.05) : null,
                Advection = random.Next(4) == 0 ? Advection.Local : Advection.Gradient,
                ViscosityProfile = random.Next(8) switch
                {
                    0 or 1 => new QuarticViscosity(Spread(1e-4, 10), Between(1500, 4000), Between(0.5, 2.5)),
                    2 => Tables[random.Next(Tables.Length)],
                    _ => ViscosityProfile.Constant,
                },
            }.WithLatitude(Between(8, 40) * (random.Next(2) * 2 - 1));
        return
        [
            .. Enumerable
                .Repeat(0, int.MaxValue)
                .Select(_ => Next())
                .Where(column => ColumnRules.Violation(column, new()) is null)
                .Take(count),
        ];
    }

    /// <summary>
    /// Seeded columns with the mixing length, over the sea and over land, across the range that it is meant for.
    /// </summary>
    public static Column[] OverSurfaces(int count, int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        double Spread(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                    new Column
                    {
                        GradientWind = Between(10, 90),
                        Radius = Spread(10e3, 600e3),
                        Decay = Between(-1, 1),
                    }
                        .WithLatitude(Between(4, 45))
                        .WithSurface(index % 2 == 0 ? MixingLength.Sea : MixingLength.Over(Spread(1e-4, 2)))
                ),
        ];
    }

    /// <summary>Seeded vortices, equally over the sea, over land and with a constant K. Some are inertially unstable.</summary>
    public static Vortex[] Vortices(int count)
    {
        var random = new Random(12);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        Vortex Next(int index)
        {
            var vortex = new Vortex
            {
                PeakWind = Between(12, 90),
                PeakRadius = Between(6e3, 200e3),
                Decay = Between(0.1, 0.9),
                Surface = index % 3 == 1 ? MixingLength.Over(Math.Pow(10, Between(-3, 0))) : MixingLength.Sea,
                Viscosity = index % 3 == 2 ? 50 : null,
            };
            return vortex.WithLatitude(Between(4, 45));
        }

        return [.. Enumerable.Range(0, count).Select(Next)];
    }

    public static ColumnResult[] Solve(this SolverOptions options, params IEnumerable<Column> columns)
    {
        using var solver = new ColumnSolver(options);
        return [.. solver.SolveAll(columns)];
    }

    /// <summary>The greatest difference between two answers, over G.</summary>
    public static double Gap(ColumnResult a, ColumnResult b) => a.Profile!.DifferenceFrom(b.Profile!) / a.Column.GradientWind;
}
