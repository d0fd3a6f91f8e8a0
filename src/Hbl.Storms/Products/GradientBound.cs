using System.Runtime.CompilerServices;
using Hbl.Storms.Fields;

namespace Hbl.Storms.Products;

/// <summary>
/// Bounds on how fast a storm's mean wind changes from place to place. They follow from the shape of the gradient wind, with a
/// margin. They are not theorems, so the tests hold maps against the peaks at sites, which use none of them.
/// </summary>
internal static class GradientBound
{
    /// <summary>
    /// The wind rises from calm to Gm within Rm. This allows for a rise in a sixth of that, as at a sharp eyewall.
    /// </summary>
    private const double CoreSlope = 6;

    /// <summary>The core's bound holds out to this multiple of Rm.</summary>
    private const double CoreExtent = 1.3;

    /// <summary>
    /// Outside, V ∝ r^−a with a ≤ 0.9, and the quadrants differ: |∇V| ≤ V (1.5/r + 1/L), for a tail of length L.
    /// </summary>
    private const double OuterExponent = 1.5;
    private const double TailLength = 400e3;

    /// <summary>
    /// The outer bound is a local slope, so it holds only over this fraction of the radius, and this many metres.
    /// </summary>
    private const double MaxRadiusFraction = 0.3;
    private const double MaxDistance = 100e3;

    /// <summary>An upper bound on the change of speed within a distance of a point, given its speed and radius.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MaxChange(StormShape shape, double speed, double radius, double distance)
    {
        double motion = Math.Abs(shape.Motion.East) + Math.Abs(shape.Motion.North);
        double nearest = radius - distance;
        bool isLocal = distance < MaxRadiusFraction * nearest && distance < MaxDistance;
        if (isLocal && nearest > CoreExtent * shape.PeakRadius)
            return (speed + motion * shape.Rmw / nearest) * distance * (OuterExponent / nearest + 1 / TailLength);
        return CoreSlope * (shape.PeakWind + motion) * distance / shape.PeakRadius;
    }
}
