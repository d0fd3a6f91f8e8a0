namespace Hbl.Storms;

/// <summary>How a record of storms is turned into winds with return periods.</summary>
public sealed record HazardOptions
{
    /// <summary>The longest record, in years.</summary>
    public const int MostYears = 100_000;

    /// <summary>The maximum number of return periods.</summary>
    public const int MostPeriods = 100;

    /// <summary>A record of fewer years than this is pooled unless <see cref="Pool"/> says otherwise.</summary>
    public const int LongRecord = 1000;

    private const double DefaultPool = 100e3;

    private readonly double? pool;

    /// <summary>The length of the record, in years. Those without a storm count too, so no file can say it.</summary>
    public required int Years { get; init; }

    /// <summary>The return periods, in years: each is one over the yearly rate at which its wind is reached.</summary>
    public IReadOnlyList<double> Periods { get; init; } = [10, 25, 50, 100];

    /// <summary>
    /// The radius around a place within which peaks are pooled, in m; 0 for none. By default it is 100 km for a record of under
    /// 1000 years, and otherwise 0.
    /// </summary>
    public double Pool
    {
        get => pool ?? (Years < LongRecord ? DefaultPool : 0);
        init => pool = value;
    }

    /// <summary>
    /// How many of its greatest peaks a point keeps: those down to the shortest period, and more for the interval.
    /// </summary>
    public int KeptPeaks
    {
        get
        {
            // A resampled record may have fewer strong storms, by about the root of their number.
            double rank = Years / Periods.Min();
            return (int)Math.Ceiling(rank + 2.5 * Math.Sqrt(rank) + 3);
        }
    }

    /// <summary>The rule that it breaks, with the value and the remedy; or null.</summary>
    public string? Violation()
    {
        if (Years is < 1 or > MostYears)
            return Invariant($"the record has {Years} years; it must have from 1 to {MostYears}");
        if (Periods.Count is 0 or > MostPeriods)
            return Invariant($"there are {Periods.Count} return periods; give 1 to {MostPeriods}");
        foreach (double period in Periods.Where(period => period is not (>= 1 and <= 1e7)))
            return Invariant($"a return period is {period} years; it must be from 1 to 1e7, such as 50");
        if (Pool is not (0 or (>= 1e3 and <= 500e3)))
            return Invariant($"the pool's radius is {Pool} m; it must be 0, or from 1 to 500 km; give its unit, as in 100km");
        return null;
    }
}
