using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>A header that names a quantity, and the unit that it gives, if any.</summary>
/// <param name="Quantity">What it names.</param>
/// <param name="Factor">Its unit's factor to SI; null if it gives none, or an unknown one.</param>
/// <param name="UnknownUnit">What it gives in brackets, if that is no unit of the quantity.</param>
internal sealed record HeaderName(Quantity Quantity, double? Factor, string? UnknownUnit = null)
{
    /// <summary>
    /// Reads <c>radius_km</c>, <c>R (nmi)</c>, <c>Gradient Wind [kt]</c>, <c>Vg in kt</c> and the like; null for any other header.
    /// </summary>
    public static HeaderName? Read(string header, IReadOnlyList<Quantity> quantities)
    {
        if (header.Length > NumberText.LongestNumber)
            return null;
        header = header.Trim();
        for (int end = header.Length; end > 0; end--)
        {
            string name = Squash(header[..end]),
                rest = header[end..].TrimStart();
            if (quantities.FirstOrDefault(quantity => quantity.Names.Contains(name)) is not { } quantity)
                continue;

            // Rm is the radius of maximum wind, not R in metres: a short name must be set apart from its unit.
            bool apart = end == header.Length || !char.IsLetterOrDigit(header[end]) || !char.IsLetterOrDigit(header[end - 1]);
            if ((apart || name.Length > 4) && WithUnit(quantity, rest) is { } found)
                return found;
        }

        return null;
    }

    private static HeaderName? WithUnit(Quantity quantity, string rest)
    {
        string unit = rest.TrimStart('_', '-', ',', ' ');
        if (unit is ['i' or 'I', 'n' or 'N', ' ' or '_', ..] && quantity.Dimension?.Factor(unit.AsSpan(3)) is not null)
            unit = unit[3..];
        if (unit.Length == 0 || quantity.Names.Contains(Squash(unit.Trim('(', ')', '[', ']'))))
            return new(quantity, null);
        if ((quantity.Dimension?.Factor(unit) ?? quantity.Dimension?.Factor(unit.TrimStart('/'))) is { } factor)
            return quantity.Dimension == Dimension.None && char.IsDigit(unit[0]) ? null : new(quantity, factor);
        return unit[0] is '(' or '[' && quantity.Dimension is not null ? new(quantity, null, unit) : null;
    }

    public static string Squash(string text) =>
        string.Concat(text.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('_' or '-' or '.'))).ToLowerInvariant();
}
