namespace Hbl.Tables.Reading;

/// <summary>
/// What a kind of table may hold, and what it must. <see cref="DelimitedFile"/> reads any table by one of these.
/// </summary>
/// <param name="Quantities">What its headers may name.</param>
/// <param name="Rule">What such a table needs, as the clause that ends an error message.</param>
internal sealed record Schema(IReadOnlyList<Quantity> Quantities, string Rule)
{
    /// <summary>What it cannot be read without.</summary>
    public IReadOnlyList<Requirement> Required { get; init; } = [];

    /// <summary>The quantities for which the user is told which header was taken.</summary>
    public IReadOnlyList<Quantity> Announced { get; init; } = [];
}

/// <summary>A quantity that a table must have, unless it has all of one of the sets that can stand in for it.</summary>
internal sealed record Requirement(Quantity Quantity, params Quantity[][] StandIns)
{
    public bool IsMet(Func<Quantity, bool> has) => has(Quantity) || StandIns.Any(set => set.All(has));
}
