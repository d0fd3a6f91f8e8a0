namespace Hbl.Storms;

/// <summary>
/// The wind that is reached once in a period, on average. Its 90 % bootstrap interval is for sampling uncertainty alone, and
/// holds none of the model's own error. Where the record gives no answer, the speeds are NaN.
/// </summary>
/// <param name="Period">The return period, in years.</param>
/// <param name="Speed">The wind, in m/s.</param>
/// <param name="Low">The lower end of the interval.</param>
/// <param name="High">The upper end; NaN for a period longer than the record, which cannot bound it.</param>
/// <param name="Storms">How many storms of the record reach the wind, anywhere in the pool.</param>
/// <param name="Flags">Where the record cannot support it.</param>
public readonly record struct ReturnWind(double Period, double Speed, double Low, double High, int Storms, HazardFlags Flags);

/// <summary>Reasons to trust a <see cref="ReturnWind"/> less.</summary>
[Flags]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "The result's column is called flags.")]
public enum HazardFlags
{
    /// <summary>None is known.</summary>
    None = 0,

    /// <summary>The period is longer than the record.</summary>
    BeyondRecord = 1,

    /// <summary>Fewer than five storms reach the wind.</summary>
    FewStorms = 2,
}
