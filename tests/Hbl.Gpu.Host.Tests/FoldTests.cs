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
        var domain = new Domain { Top = top, TopBoundary = boundary };
        Column[] settings =
        [
            .. Random(count, seed: count),
            .. OverSurfaces(count / 20, seed: count).Select(column => column with { Advection = Advection.Gradient }),
        ];
        using var solver = new ColumnSolver(Cpu with { Domain = domain });
        var found = new CriticalScan(solver, CriticalMethod.Fold)
            .Find(settings)
            .Where(result => result.Status != CriticalStatus.Invalid)
            .ToList();
        Assert.InRange(found.Count(result => result.Fold is not null), count / 2, settings.Length);
        Parallel.ForEach(found, result =>
        {
            var exact = ReferenceSolver.FindFold(result.Setting, domain);
            Assert.True(
                Math.Abs((exact.Fold ?? -1) - (result.Fold ?? -1)) < 1e-6,
                $"{result.Fold} and {exact} for {result.Setting}"
            );
        });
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
}
