using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>A table's headers, matched to a schema: which cell gives each quantity, and in what unit.</summary>
internal sealed class Heading
{
    private readonly HeaderName?[] names;
    private readonly double?[] factors;

    /// <summary>For each quantity, the cells that name it, the surest first.</summary>
    private readonly Dictionary<Quantity, List<int>> candidates = [];

    /// <param name="headers">The header's cells.</param>
    /// <param name="schema">What they may name.</param>
    /// <param name="place">The file and the line, for an error message.</param>
    public Heading(string[] headers, Schema schema, string place)
    {
        Headers = headers;
        names = Array.ConvertAll(headers, header => HeaderName.Read(header, schema.Quantities));
        factors = Array.ConvertAll(names, name => name?.Factor);
        for (int cell = 0; cell < names.Length; cell++)
        {
            if (names[cell] is { } name)
                AddCandidate(cell, name, place);
        }
    }

    public string[] Headers { get; }

    /// <summary>The cell that gives a quantity; null if none does.</summary>
    public int? CellOf(Quantity quantity) => candidates.TryGetValue(quantity, out var cells) ? cells[0] : null;

    /// <summary>The next surest cell that names a quantity, and is not used; null if there is none.</summary>
    public int? RivalOf(Quantity quantity) => candidates.GetValueOrDefault(quantity) is [_, var rival, ..] ? rival : null;

    /// <summary>What a cell gives; null if it is not used.</summary>
    public Quantity? QuantityAt(int cell) => names[cell] is { } name && CellOf(name.Quantity) == cell ? name.Quantity : null;

    /// <summary>Null for a cell that names no number.</summary>
    public Dimension? DimensionAt(int cell) => names[cell]?.Quantity.Dimension;

    /// <summary>The factor to SI of the unit that a cell's header, or the row under it, gives; null if neither does.</summary>
    public double? FactorAt(int cell) => factors[cell];

    /// <summary>Takes a cell's unit from the row under the header.</summary>
    public void SetUnit(int cell, string unit, string place)
    {
        var dimension = DimensionAt(cell)!;
        if (dimension.Factor(unit) is not { } factor)
        {
            throw new UsageException(
                $"{place}: '{TextFormat.Excerpt(unit)}' is not a known unit for {Headers[cell]}; it takes {dimension.Hint}"
            );
        }
        if (factors[cell] is { } stated && stated != factor)
            throw new UsageException($"{place}: the unit '{unit}' contradicts the header '{Headers[cell]}'; make them agree");
        factors[cell] = factor;
    }

    private void AddCandidate(int cell, HeaderName name, string place)
    {
        var quantity = name.Quantity;
        if (name.UnknownUnit is { } unit)
        {
            throw new UsageException(
                $"{place}: the header '{Headers[cell]}' has the unknown unit {unit}; it takes {quantity.Dimension?.Hint}"
            );
        }

        candidates.TryAdd(quantity, []);
        var cells = candidates[quantity];
        int equal = cells.FindIndex(other => names[other]!.Weakness == name.Weakness);
        if (equal >= 0)
        {
            throw new UsageException(
                $"{place}: '{Headers[cells[equal]]}' and '{Headers[cell]}' both give {quantity.Header}; rename or remove one"
            );
        }
        int surer = cells.FindAll(other => names[other]!.Weakness < name.Weakness).Count;
        cells.Insert(surer, cell);
    }
}
