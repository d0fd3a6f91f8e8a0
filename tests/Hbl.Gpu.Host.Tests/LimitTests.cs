using Hbl.Model;
using Hbl.Reference.Spectral;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

/// <summary>
/// Columns far beyond the intended range, out to the limits of the rules. Each ends right, or says that it may not be.
/// </summary>
public class LimitTests
{
    private static readonly int Count = int.Parse(Environment.GetEnvironmentVariable("HBL_LIMIT_COLUMNS") ?? "40", null);

    [Theory]
    [InlineData(200, 10, TopBoundary.Neumann)]
    [InlineData(10, 1, TopBoundary.Dirichlet)]
    [InlineData(40, 30, TopBoundary.Neumann)]
    [InlineData(200, 1000, TopBoundary.Dirichlet)]
    public void NoMethodIsSilentlyWrong(int points, double top, TopBoundary boundary)
    {
        var options = Cpu with
        {
            Domain = new()
            {
                Points = points,
                Top = top,
                TopBoundary = boundary,
            },
            MaxSteps = 30_000,
        };
        Column[] columns =
        [
            .. Extreme(new(points + (int)top))
                .Where(column => ColumnRules.Violation(column, options.Domain) is null)
                .Take(top > 100 ? Count / 4 : Count),
        ];
        var answers = Array.ConvertAll([Method.Reference, Method.Newton, Method.March], method =>
            (options with { Method = method }).Solve(columns)
        );
        List<string> faults = [];
        int compared = 0;
        foreach (var (index, column) in columns.Index())
        {
            // An answer without a warning claims the usual accuracy, and no-solution claims that there is none.
            var claims = answers
                .Select(results => results[index])
                .Where(result =>
                    result.Status == ColumnStatus.NoSolution
                    || (
                        result.Status == ColumnStatus.Physical
                        && result.Message?.Contains("err") != true
                        && result.Message?.Contains("trust") != true
                    )
                )
                .ToList();
            foreach (var claim in claims.Skip(1))
            {
                compared++;
                double scale = Math.Max(1, claim.Diagnostics?.Jet.Speed / column.GradientWind ?? 1);
                if (claim.Status != claims[0].Status || (claim.Profile is not null && !(Gap(claim, claims[0]) < 2e-5 * scale)))
                    faults.Add($"{column}: {Describe(claim)} against {Describe(claims[0])}");
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} of {compared}:\n{string.Join('\n', faults.Take(12))}");
        Assert.NotEqual(0, compared);
    }

    [Fact]
    public void ASharpBendInTheLocalClosureIsNoFold()
    {
        var column = new Column
        {
            GradientWind = 65.9017368921112,
            Radius = 1336314.010058562,
            Coriolis = 0.12911266308112299,
            Decay = 2619.0508352578395,
            Viscosity = 8399.76322040838,
            Advection = Advection.Local,
        };
        Assert.Equal(ColumnStatus.Physical, (Cpu with { Method = Method.Newton }).Solve(column)[0].Status);
    }

    /// <summary>At Ro = 1e-7 the force is the difference of numbers ten million times as large.</summary>
    [Fact]
    public void TheReferenceGivesUpWhereRoundingStopsItsProgress()
    {
        var column = new Column
        {
            GradientWind = 0.10151606232696304,
            Radius = 1e7,
            Coriolis = 0.09867272735764866,
            Decay = 9719913.6370304,
            Viscosity = 1089.5647776605692,
            Advection = Advection.Local,
        };
        var solution = ReferenceSolver.Solve(column, new() { Points = 40, Top = 30 });
        Assert.Null(solution.WindAt);
        Assert.InRange(solution.Steps, 1, 5000);
    }

    private static string Describe(ColumnResult result) => $"{result.Status} {result.Diagnostics?.Jet.Speed} {result.Message}";

    private static IEnumerable<Column> Extreme(Random random)
    {
        // A tenth of the values lie on a limit.
        double Spread(double low, double high) => low * Math.Pow(high / low, Math.Clamp(1.1 * random.NextDouble() - 0.05, 0, 1));
        while (true)
        {
            double depth = Spread(10, 1e5);
            var column = new Column
            {
                GradientWind = Spread(0.1, 1000),
                Radius = Spread(1000, 1e7),
                Coriolis = random.Next(8) == 0 ? 0 : Spread(1e-7, random.Next(4) == 0 ? 1 : 1e-3),
                Viscosity = Spread(1e-3, 1e5),
                Shear = random.Next(3) == 0 ? Spread(1e-6, 0.1) * (random.Next(2) * 2 - 1) : 0,
                Drag = random.Next(2) == 0 ? Spread(1e-8, 100) : null,
                Advection = (Advection)random.Next(2),
                ViscosityProfile = random.Next(6) switch
                {
                    0 => new QuarticViscosity(Spread(1e-9, 0.99 * depth), depth, Spread(0.01, 30)),
                    1 => new TabulatedViscosity(
                        [0, Spread(1e-3, 0.2) * depth, 0.5 * depth, depth],
                        [Spread(1e-9, 1e3), Spread(0.1, 1e9), Spread(0.1, 1e3), Spread(1e-3, 1e3)]
                    ),
                    2 => random.Next(2) == 0 ? MixingLength.Sea : MixingLength.Over(Spread(1e-6, 5)),
                    _ => ViscosityProfile.Constant,
                },
            };
            yield return column with
            {
                Decay = column.DecayLimit - Spread(1e-3, 30),
            };
        }
    }
}
