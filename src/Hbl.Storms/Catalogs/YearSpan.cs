namespace Hbl.Storms.Catalogs;

/// <summary>The years from one to another, both included.</summary>
internal readonly record struct YearSpan(int First, int Last)
{
    /// <summary>The significance level at which empty years get a warning.</summary>
    public const double Significance = 0.002;

    public int Length => Last - First + 1;

    /// <summary>From the first storm to the last. There must be one with a year.</summary>
    public static YearSpan Of(IEnumerable<int?> years) => new(years.Min()!.Value, years.Max()!.Value);

    /// <summary>One year in common is no overlap, since a file may have been split within a year.</summary>
    public bool Restarts(YearSpan earlier) => First < earlier.Last && Last >= earlier.First;

    /// <summary>
    /// The chance that n storms, spread evenly over a longer period, all fall within a span of this length. For a fraction r of
    /// the period that is n r^(n−1) − (n − 1) r^n, the distribution of the range.
    /// </summary>
    public double ChanceWithin(int period, int storms)
    {
        double fraction = Math.Min(1, (double)Length / period);
        return Math.Pow(fraction, storms - 1) * (storms - (storms - 1) * fraction);
    }

    public override string ToString() => First == Last ? Invariant($"{First}") : Invariant($"{First} to {Last}");
}
