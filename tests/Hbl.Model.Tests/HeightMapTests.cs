using Hbl.Model.Grids;

namespace Hbl.Model.Tests;

public class HeightMapTests
{
    private static readonly ViscosityProfile[] Profiles =
    [
        ViscosityProfile.Constant,
        new QuarticViscosity(0),
        new QuarticViscosity(1e-4),
        new QuarticViscosity(10, 2000, 2),
        new TabulatedViscosity([0, 100, 400, 3000], [0.5, 40, 70, 10]),
        new TabulatedViscosity([0, 3000], [50, 50]),
    ];

    public static TheoryData<int> Each => [.. Enumerable.Range(0, Profiles.Length)];

    [Theory]
    [MemberData(nameof(Each))]
    public void TheMetricIsThatOfTheMapAndItsViscosity(int index)
    {
        const double Step = 1e-6;
        var profile = Profiles[index];
        var column = new Column();
        var map = profile.MapUnder(profile.Top ?? 1);
        Assert.Equal((0, 1), (map.At(0).Height, map.At(1).Height));
        for (double s = 0.013; s < 1; s += 0.047)
        {
            Metric here = map.At(s);
            Metric below = map.At(s - Step);
            Metric above = map.At(s + Step);
            Assert.Equal(s, map.Coordinate(here.Height), 1e-12);
            Assert.Equal(1, (above.Height - below.Height) / (2 * Step) / here.Stretch, 1e-7);
            Assert.Equal((above.Conductance - below.Conductance) / (2 * Step), here.ConductanceSlope, 1e-7);
            Assert.Equal(
                1,
                here.Conductance * here.Stretch * profile.Unit(column) / profile.At(here.Height * (profile.Top ?? 1), column),
                1e-10
            );
        }
    }
}
