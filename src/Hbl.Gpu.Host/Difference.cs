namespace Hbl.Gpu.Host;

/// <summary>How far two answers are apart, in m/s: the greater of the differences in the two components.</summary>
internal static class Difference
{
    public static double Between(Wind a, Wind b) =>
        a is { Radial: { } radial, Tangential: { } tangential } && b.Radial is not null
            ? Math.Max(Math.Abs(radial - b.Radial.Value), Math.Abs(tangential - b.Tangential.GetValueOrDefault()))
            : Math.Abs(a.Speed - b.Speed);

    /// <summary>
    /// The greatest difference on the first profile's levels and midway between them, where interpolation is at its worst.
    /// </summary>
    public static double Between(WindProfile a, WindProfile b)
    {
        Wind[] levels = [.. a.Levels];
        var midway = levels.Zip(levels.Skip(1), (below, above) => a.At((below.Height + above.Height) / 2));
        return levels.Concat(midway).Max(wind => Between(wind, b.At(wind.Height)));
    }
}
