using Hbl.Model;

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
        Assert.Matches(@"inertially unstable.* [4-7]\d(\.\d+)? km.* the table", results[1].Message);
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

    /// <summary>
    /// Holland's wind is 0 to the last digit near the centre, and a table of it is rounded as a user's would be.
    /// </summary>
    [Theory]
    [InlineData(0.01, 1000, 0.002)]
    [InlineData(0.1, 1000, 0.005)]
    [InlineData(0.1, 250, 0.005)]
    [InlineData(1852 / 3600.0, 1000, 0.01)]
    public void ARoundedTableWithACalmCentreGivesTheWindsOfTheExactOne(double step, double spacing, double max)
    {
        static double Holland(double radius)
        {
            double shape = Math.Pow(40e3 / radius, 1.5);
            double turning = radius * Major.Coriolis / 2;
            return Math.Sqrt(60 * 60 * shape * Math.Exp(1 - shape) + turning * turning) - turning;
        }

        double[] radii = [.. Steps(spacing, 600e3, (int)(600e3 / spacing))];
        var exact = Major with { Profile = new(radii, radii.Select(Holland)) };
        var rounded = Major with { Profile = new(radii, radii.Select(radius => step * Math.Round(Holland(radius) / step))) };
        var pair = Solve(Cpu with { Radii = [.. Steps(50e3, 400e3, 36)], Heights = [10, 150] }, exact, rounded);
        Assert.Equal([ColumnStatus.Physical, ColumnStatus.Physical], pair.Select(result => result.Status));
        Assert.InRange(Winds(pair[0]).Zip(Winds(pair[1]), Gap).Max(), 0, max * 60);
    }

    [Fact]
    public void AVortexDoesNotDependOnItsBatch()
    {
        var vortices = Samples.Vortices(20);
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
    public void EveryDeviceAgreesWithTheCpu(string device, Precision precision, double max)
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
        Assert.InRange(Solve(options, vortices).SelectMany(Winds).Zip(winds, Gap).Max(), 0, max * 60);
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
}
