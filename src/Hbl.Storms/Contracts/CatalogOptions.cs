namespace Hbl.Storms;

/// <summary>Which storms of its sources a <see cref="StormCatalog"/> takes.</summary>
public sealed record CatalogOptions
{
    /// <summary>
    /// The years of the record. Without them the catalog only lists its sources' storms, a storm that is given twice is listed
    /// twice, and it gives no return periods.
    /// </summary>
    public RecordYears? Years { get; init; }

    /// <summary>Takes only the storms that pass this; null for all. It is called from several threads.</summary>
    public Predicate<Track>? Filter { get; init; }

    /// <summary>How many threads check the tracks.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>Lets a caller share out a pass through a <see cref="StormCatalog"/>, follow it, and resume it.</summary>
public sealed record CatalogPass
{
    /// <summary>Whether to solve a storm, by its <see cref="CatalogStorm.Number"/>; null for all.</summary>
    public Predicate<int>? Takes { get; init; }

    /// <summary>Is called on the caller's own thread, once the result holds a storm. The storms come in no set order.</summary>
    public Action<CatalogStorm, StormResult>? Solved { get; init; }
}
