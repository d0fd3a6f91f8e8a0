using Hbl.Model;
using Hbl.Reference.Vortices;

namespace Hbl.Gpu.Host.Tests;

public class VortexTests
{
    private static readonly Vortex Major = new()
    {
        PeakWind = 60,
        PeakRadius = 37e3,
        Decay = 0.42,
        Coriolis = 6e-5,
    };
    private static readonly VortexOptions Cpu = new() { Where = new() { Device = "cpu" } };

    public static TheoryData<double?> Viscosities => [null, 50];

    /// <summary>
    /// The radial and tangential wind at Rm and 2 Rm, at 10 and 500 m, from an independent sweep on 900 rings and 240 levels.
    /// </summary>
    [Theory]
    [InlineData(null, new[] { -14.77, 44.34, -5.40, 64.75, -12.64, 29.32, -10.02, 45.28 })]
    [InlineData(50.0, new[] { -22.12, 47.93, -4.96, 67.81, -16.58, 32.21, -11.79, 45.78 })]
    public void TheDefaultGridMatchesAnIndependentSweep(double? viscosity, double[] expected)
    {
        var winds = Winds(Solve(Cpu with { Radii = [37e3, 74e3], Heights = [10, 500] }, Major with { Viscosity = viscosity })[0]);
        Assert.Equal(expected, winds.SelectMany(wind => new[] { wind.Radial, wind.Tangential }), (a, b) =>
            Math.Abs(a - b) < 0.005 * 60
        );
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(null, false)]
    [InlineData(50.0, true)]
    [InlineData(50.0, false)]
    public void TheErrorIsOfSecondOrderInRadiusAndInHeight(double? viscosity, bool inRadius)
    {
        var options = Cpu with { Radii = [.. Steps(45e3, 200e3, 40)], Heights = [.. Steps(10, 1000, 40)] };
        var coarse = Refined(1);
        var middle = Refined(2);
        var fine = Refined(4);
        Assert.InRange(Math.Log2(Distance(coarse, middle) / Distance(middle, fine)), 1.7, 2.4);

        VortexWind[] Refined(int times) =>
            Winds(
                Solve(
                    inRadius ? options with { Rings = 64 * times + 1 } : options with { Levels = 24 * times + 1 },
                    Major with
                    {
                        Viscosity = viscosity,
                    }
                )[0]
            );
        static double Distance(VortexWind[] a, VortexWind[] b) =>
            Math.Sqrt(a.Zip(b).Average(pair => Math.Pow(Gap(pair.First, pair.Second), 2)));
    }

    /// <summary>What flows in through the two walls of an annulus, 300 m high and all inflow, leaves through its lid.</summary>
    [Theory]
    [MemberData(nameof(Viscosities))]
    public void MassIsConserved(double? viscosity)
    {
        double[] radii = [.. Steps(37e3, 111e3, 200)];
        double[] heights = [.. Steps(0, 300, 601)];
        var field = Solve(Cpu with { Radii = radii, Heights = heights }, Major with { Viscosity = viscosity })[0].Field!;
        double Wall(int ring) => radii[ring] * Integral(heights, level => field[ring, level]!.Value.Radial);
        double lid = Integral(radii, ring => radii[ring] * field[ring, heights.Length - 1]!.Value.Vertical);
        Assert.True(Wall(0) < 0);
        Assert.Equal(Wall(0) - Wall(radii.Length - 1), lid, 0.005 * Math.Abs(Wall(0)));
    }

    [Fact]
    public void AMirroredStormIsTheSame()
    {
        var pair = Solve(Cpu, Major, Major with { Coriolis = -Major.Coriolis });
        Assert.Equal(Winds(pair[0]), Winds(pair[1]));
    }

    [Theory]
    [MemberData(nameof(Viscosities))]
    public void TheSweepIsCloseToTheFullEquationsSteppedInTime(double? viscosity)
    {
        var vortex = Major with { Viscosity = viscosity };
        var full = new UnsteadyVortex(vortex, rings: 129, levels: 40);
        full.Advance(30 * 3600);
        int[] rings = [.. Enumerable.Range(0, 129).Where(ring => full.Radii[ring] / 37e3 is >= 1 and <= 8)];
        var field = Solve(
            Cpu with
            {
                Radii = Array.ConvertAll(rings, ring => full.Radii[ring]),
                Heights = [.. full.Heights.Where(height => height < 1000)],
            },
            vortex
        )[0].Field!;
        double[] gaps =
        [
            .. from ring in rings.Index()
            from level in Enumerable.Range(0, field.Heights.Count)
            select Math.Abs(
                field[ring.Index, level]!.Value.Speed - double.Hypot(full[ring.Item, level].U, full[ring.Item, level].V)
            ) / 60,
        ];
        Assert.InRange(gaps.Max(), 0, 0.01);
        Assert.InRange(Math.Sqrt(gaps.Average(gap => gap * gap)), 0, 0.002);
    }

    [Fact]
    public void AnUnstableGradientWindIsInvalidWithItsRadiusAndCostsNoOther()
    {
        // r G falls from 60 to 80 km.
        var unstable = Major with { Profile = new([20e3, 40e3, 60e3, 80e3, 300e3], [30, 60, 50, 15, 10]) };
        var results = Solve(Cpu, Major, unstable, Major with { PeakWind = double.NaN }, Major);
        Assert.Equal(
            [ColumnStatus.Physical, ColumnStatus.Invalid, ColumnStatus.Invalid, ColumnStatus.Physical],
            results.Select(result => result.Status)
        );
        Assert.Matches(@"inertially unstable.* [4-7]\d(\.\d+)? km", results[1].Message);
    }

    [Fact]
    public void ATableOfTheBuiltInWindGivesTheSameVortex()
    {
        double[] radii = [.. Steps(2e3, 600e3, 300)];
        var pair = Solve(
            Cpu with
            {
                Radii = [40e3, 80e3, 200e3],
                Heights = [10, 150, 800],
            },
            Major,
            Major with
            {
                Profile = new(radii, radii.Select(Major.GradientWindAt)),
            }
        );
        Assert.All(Winds(pair[0]).Zip(Winds(pair[1])), winds => Assert.InRange(Gap(winds.First, winds.Second), 0, 0.002 * 60));
    }

    [Fact]
    public void NearlyEveryStableVortexGetsAnAnswerWithNoFalseRoot()
    {
        var vortices = Random(int.Parse(Environment.GetEnvironmentVariable("HBL_VORTICES") ?? "3000", null));
        var stable = Solve(Cpu with { KeepWinds = false }, vortices)
            .Where(result => result.Status != ColumnStatus.Invalid)
            .ToList();
        var solved = stable.FindAll(result => result.Status == ColumnStatus.Physical);
        Assert.InRange(stable.Count, 0.75 * vortices.Length, vortices.Length);
        Assert.InRange(solved.Count, 0.998 * stable.Count, stable.Count);
        Assert.All(solved, result => Assert.InRange(result.Jet!.Value.Speed / result.Vortex.PeakWind, 0.99, 1.6));
        Assert.All(stable.Except(solved), result =>
            Assert.Equal((ColumnStatus.NoSolution, true), (result.Status, result.Message is not null))
        );
        Assert.Contains(solved, result => result.Message?.Contains(" km") == true);
    }

    [Fact]
    public void AVortexDoesNotDependOnItsBatch()
    {
        var vortices = Random(20);
        var options = Cpu with { Rings = 48, Levels = 24 };
        Assert.Equal(Solve(options, vortices).Select(Winds), vortices.Select(vortex => Winds(Solve(options, vortex)[0])));
    }

    [SkippableTheory]
    [InlineData("cpu", Precision.Single, 1e-3)]
    [InlineData("ilgpu-cpu", Precision.Double, 1e-8)]
    [InlineData("opencl", Precision.Double, 1e-8)]
    [InlineData("opencl", Precision.Single, 1e-3)]
    [InlineData("cuda", Precision.Double, 1e-8)]
    [InlineData("cuda", Precision.Single, 1e-3)]
    public void EveryDeviceAgreesWithTheCpu(string device, Precision precision, double most)
    {
        DeviceTests.Open(device, precision).Dispose();
        var options = Cpu with { Rings = 64, Levels = 24 };
        Vortex[] vortices = [Major, Major with { Viscosity = 50 }, Major with { Surface = MixingLength.Over(0.1) }];
        var winds = Solve(
                options with
                {
                    Where = new() { Device = device, Precision = precision },
                },
                vortices
            )
            .SelectMany(Winds);
        Assert.InRange(Solve(options, vortices).SelectMany(Winds).Zip(winds, Gap).Max(), 0, most * 60);
    }

    private static VortexResult[] Solve(VortexOptions options, params Vortex[] vortices)
    {
        using var solver = new VortexSolver(options);
        return [.. solver.SolveAll(vortices)];
    }

    private static VortexWind[] Winds(VortexResult result) =>
        result.Field is { } field
            ?
            [
                .. from ring in Enumerable.Range(0, field.Radii.Count)
                from level in Enumerable.Range(0, field.Heights.Count)
                select field[ring, level]!.Value,
            ]
            : [];

    private static double Gap(VortexWind a, VortexWind b) => double.Hypot(a.Radial - b.Radial, a.Tangential - b.Tangential);

    private static IEnumerable<double> Steps(double from, double to, int count) =>
        Enumerable.Range(0, count).Select(index => double.Lerp(from, to, index / (count - 1.0)));

    private static double Integral(double[] points, Func<int, double> value) =>
        Enumerable
            .Range(1, points.Length - 1)
            .Sum(index => (points[index] - points[index - 1]) * (value(index) + value(index - 1)) / 2);

    private static Vortex[] Random(int count)
    {
        var random = new Random(12);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                    new Vortex
                    {
                        PeakWind = Between(12, 90),
                        PeakRadius = Between(6e3, 200e3),
                        Decay = Between(0.1, 0.9),
                        Surface = index % 3 == 1 ? MixingLength.Over(Math.Pow(10, Between(-3, 0))) : MixingLength.Sea,
                        Viscosity = index % 3 == 2 ? 50 : null,
                    }.WithLatitude(Between(4, 45))
                ),
        ];
    }
}
