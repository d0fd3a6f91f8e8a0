namespace Hbl.Model.Tests;

/// <summary>On the Ekman spiral u = −e^−ξ sin ξ, v = −e^−ξ cos ξ, every diagnostic is known in closed form.</summary>
public class ProfileTests
{
    private static readonly Column Column = new();
    private static readonly ScaledColumn ScaledColumn = new(Column, new(), 200);
    private static readonly double[] U =
    [
        .. ScaledColumn.Grid.Levels.Select(level => -Math.Exp(-10 * level.Height) * Math.Sin(10 * level.Height)),
    ];
    private static readonly double[] V =
    [
        .. ScaledColumn.Grid.Levels.Select(level => -Math.Exp(-10 * level.Height) * Math.Cos(10 * level.Height)),
    ];

    [Fact]
    public void PeaksAreLocatedBetweenLevels()
    {
        var found = ProfileDiagnostics.Of(Column, new(), height =>
            WindProfile.WindOf(Column, height, -Spiral(height).Imaginary, -Spiral(height).Real)
        );
        double depth = Column.DepthScale;
        double jet = found.Jet.Height / depth;
        Assert.Equal(Math.PI / 4, found.Inflow!.Value.Height / depth, 1e-8);
        Assert.Equal(40 * Math.Exp(-Math.PI / 4) / Math.Sqrt(2), found.Inflow.Value.Speed, 1e-8);
        Assert.Equal(3 * Math.PI / 4, found.Tangential!.Value.Height / depth, 1e-8);
        Assert.Equal(Math.PI, found.InflowDepth!.Value / depth, 1e-8);
        Assert.Equal(Math.Exp(-jet), Math.Cos(jet) + Math.Sin(jet), 1e-8);
        Assert.Equal(40 * Math.Sqrt(1 - 2 * Math.Exp(-jet) * Math.Cos(jet) + Math.Exp(-2 * jet)), found.Jet.Speed, 1e-8);
        Assert.Equal(45, found.SurfaceAngle!.Value, 1e-5);
        Assert.Equal(Math.Sqrt(50 * 40 * Math.Sqrt(2) / depth), found.FrictionVelocity!.Value, 1e-7);
    }

    [Fact]
    public void WhatDoesNotExistIsNull()
    {
        var outflow = Diagnose([.. U.Select(u => 1 + u)], V);
        Assert.Null(outflow.Inflow);
        Assert.Null(outflow.InflowDepth);
        Assert.Null(Diagnose([.. U.Select(u => -Math.Abs(u) - 0.01)], V).InflowDepth);
    }

    [Fact]
    public void AProfileIsInterpolatedWithinTheColumnAndRefusedAboveIt()
    {
        var profile = new WindProfile(ScaledColumn, U, V);
        for (double xi = 0; xi < 10; xi += 0.0137)
            Assert.Equal(-40 * Math.Exp(-xi) * Math.Sin(xi), profile.At(xi * Column.DepthScale).Radial!.Value, 1e-8);
        Assert.Throws<ArgumentOutOfRangeException>(() => profile.At(profile.Top + 1));
    }

    private static System.Numerics.Complex Spiral(double height) =>
        System.Numerics.Complex.Exp(new(-height / Column.DepthScale, height / Column.DepthScale));

    private static Diagnostics Diagnose(double[] u, double[] v) =>
        ProfileDiagnostics.Of(Column, new(), new WindProfile(ScaledColumn, u, v).At);
}
