using Hbl.Model;
using Hbl.Reference.Spectral;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

public class FoldTests
{
    [Theory]
    [InlineData(10, TopBoundary.Neumann, 300)]
    [InlineData(4, TopBoundary.Dirichlet, 40)]
    [InlineData(40, TopBoundary.Neumann, 20)]
    public void TheKernelsFoldsAreWithinAMillionthOfTheReferences(double top, TopBoundary boundary, int count)
    {
        var surfaces = OverSurfaces(count / 20, seed: count).Select(column => column with { Advection = Advection.Gradient });
        AssertFoldsMatch([.. Random(count, seed: count), .. surfaces], new() { Top = top, TopBoundary = boundary });
    }

    /// <summary>A constant K has a shorter grid, which errs most under a light drag, a low Ro and its highest top.</summary>
    [Fact]
    public void SoAreThoseOfAConstantKUnderALightDrag()
    {
        var random = new Random(3);
        double Between(double min, double max) => min * Math.Pow(max / min, random.NextDouble());
        Column Next() =>
            new()
            {
                Coriolis = 8e-4 / Between(0.3, 100),
                Drag = Between(1e-4, 2e-3),
                Viscosity = Between(10, 300),
            };
        AssertFoldsMatch([.. Enumerable.Range(0, 60).Select(_ => Next())], new());
    }

    /// <summary>Just past these folds lies another branch, in nearly the same direction.</summary>
    [Theory]
    [InlineData(10, 2.3332517670425525e-4, 253.30200562734586, 1.1534495159279421e-4)]
    [InlineData(20, 1.2951209582741976e-5, 177.637755686078, 1.0250455676378568e-4)]
    public void TheReferenceDoesNotStrideOverAFold(double top, double coriolis, double viscosity, double drag)
    {
        Column setting = new()
        {
            Coriolis = coriolis,
            Viscosity = viscosity,
            Drag = drag,
        };
        AssertFoldsMatch([setting], new() { Top = top });
    }

    [Fact]
    public void AFoldDoesNotDependOnItsBatch()
    {
        using var solver = new ColumnSolver(Cpu);
        var scan = new CriticalScan(solver, CriticalMethod.Fold);
        var settings = Random(37, seed: 9);
        Assert.Equal(
            settings.Select(setting => scan.SolveBatch([setting])[0].Fold),
            scan.SolveBatch(settings).Select(result => result.Fold)
        );
    }

    private static void AssertFoldsMatch(Column[] settings, Domain domain)
    {
        using var solver = new ColumnSolver(Cpu with { Domain = domain });
        var found = new CriticalScan(solver, CriticalMethod.Fold)
            .Find(settings)
            .Where(result => result.Status != CriticalStatus.Invalid)
            .ToList();
        Assert.InRange(found.Count(result => result.Fold is not null), (settings.Length + 1) / 2, settings.Length);
        Parallel.ForEach(found, result =>
        {
            var exact = ReferenceSolver.FindFold(result.Setting, domain);
            Assert.True(
                Math.Abs((exact.Fold ?? -1) - (result.Fold ?? -1)) < 1e-6,
                $"{result.Fold} and {exact} for {result.Setting}"
            );
        });
    }
}
