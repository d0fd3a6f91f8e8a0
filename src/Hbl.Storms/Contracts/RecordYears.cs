namespace Hbl.Storms;

/// <summary>The years that a record covers. Those without a storm count too, so no file can say them.</summary>
public sealed record RecordYears
{
    private RecordYears(int count, int? first)
    {
        Count = count;
        First = first;
    }

    /// <summary>How many there are.</summary>
    public int Count { get; }

    /// <summary>The first of them; null if only their number is known.</summary>
    public int? First { get; }

    /// <summary>The last of them; or null.</summary>
    public int? Last => First + Count - 1;

    /// <summary>
    /// A record of a given total length, with the years of every file and ensemble member. It keeps every storm.
    /// </summary>
    public static RecordYears Total(int count) => new(count, null);

    /// <summary>
    /// The storms that began from one year to another, both included. Each ensemble member has all those years.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The last is before the first.</exception>
    public static RecordYears Between(int first, int last)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(last, first);
        return new(last - first + 1, first);
    }

    /// <summary>As in 1900:2024, or 10000.</summary>
    public override string ToString() => First is null ? Invariant($"{Count}") : Invariant($"{First}:{Last}");

    internal bool Contains(int year) => !(year < First || year > Last);
}
