using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>A header that names a quantity, and the unit that it gives, if any.</summary>
/// <param name="Quantity">What it names.</param>
/// <param name="Weakness">0 if the name is the quantity's own, and more for a weaker one.</param>
internal sealed record HeaderName(Quantity Quantity, int Weakness)
{
    /// <summary>
    /// Rm is the radius of maximum wind, not R in metres, so a name this short must be set apart from its unit.
    /// </summary>
    private const int ShortName = 4;

    /// <summary>Its unit's factor to SI; null if it gives none, or an unknown one.</summary>
    public double? Factor { get; private init; }

    /// <summary>What it gives in brackets, if that is no unit of the quantity.</summary>
    public string? UnknownUnit { get; private init; }

    /// <summary>
    /// Reads <c>radius_km</c>, <c>R (nmi)</c>, <c>Gradient Wind [kt]</c>, <c>Vg in kt</c> and the like; null for any other
    /// header.
    /// </summary>
    public static HeaderName? Read(string header, IReadOnlyList<Quantity> quantities)
    {
        if (header.Length > NumberText.LongestNumber)
            return null;
        header = header.Trim();
        for (int end = header.Length; end > 0; end--)
        {
            string name = Normalise(header[..end]);
            bool isApart = end == header.Length || !char.IsLetterOrDigit(header[end]) || !char.IsLetterOrDigit(header[end - 1]);
            if (!isApart && name.Length <= ShortName)
                continue;
            if (Find(name, quantities)?.WithUnit(header[end..]) is { } found)
                return found;
        }

        return null;
    }

    public static string Normalise(string text) =>
        string.Concat(text.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('_' or '-' or '.'))).ToLowerInvariant();

    private static HeaderName? Find(string name, IReadOnlyList<Quantity> quantities)
    {
        foreach (var quantity in quantities)
        {
            if (quantity.Weakness(name) is { } weakness)
                return new(quantity, weakness);
        }

        return null;
    }

    /// <summary>Null if the rest of the header shows that it names something else.</summary>
    private HeaderName? WithUnit(string rest)
    {
        var dimension = Quantity.Dimension;
        string unit = rest.TrimStart().TrimStart('_', '-', ',', ' ');
        if (unit is ['i' or 'I', 'n' or 'N', ' ' or '_', .. var afterIn] && dimension?.Factor(afterIn) is not null)
            unit = afterIn;

        bool repeatsName = Quantity.Weakness(Normalise(unit.Trim('(', ')', '[', ']'))) is not null;
        if (unit.Length == 0 || repeatsName)
            return this;
        if (dimension is null)
            return null;

        // n_1 is the first of several, not n in the unit 1.
        if ((dimension.Factor(unit) ?? dimension.Factor(unit.TrimStart('/'))) is { } factor)
            return dimension == Dimension.None && char.IsDigit(unit[0]) ? null : this with { Factor = factor };
        return unit[0] is '(' or '[' ? this with { UnknownUnit = unit } : null;
    }
}
