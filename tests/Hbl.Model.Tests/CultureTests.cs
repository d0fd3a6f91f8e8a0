namespace Hbl.Model.Tests;

public class CultureTests
{
    [Fact]
    public void AMessageKeepsItsDecimalPointInACultureThatHasNone()
    {
        Assert.Equal("−0,5", $"{-0.5}");
        Assert.Contains("z0 is -0.5 m", QuarticViscosity.CheckRoughness(-0.5));
    }
}
