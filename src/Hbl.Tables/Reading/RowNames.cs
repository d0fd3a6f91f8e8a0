using System.Globalization;

namespace Hbl.Tables.Reading;

/// <summary>Recognises the row names of R and the index of pandas: a first cell in every row, for which the header has none.</summary>
internal static class RowNames
{
    /// <param name="header">The header's cells, with any blank ones at its end.</param>
    /// <param name="rows">The first rows, each with its text.</param>
    /// <param name="firstIsNumeric">Whether the first header names a number.</param>
    /// <param name="aligned">Whether runs of spaces lie between the cells.</param>
    public static bool ArePresent(
        string[] header,
        IReadOnlyList<(FileRow Row, string Raw)> rows,
        bool firstIsNumeric,
        bool aligned
    )
    {
        if (rows.Count == 0 || header[^1].Length == 0 || rows.Any(sample => sample.Row.Cells.Length != header.Length + 1))
            return false;
        string[] names = [.. rows.Select(sample => sample.Row.Cells[0])];
        if (names.Distinct().Count() < names.Length)
            return false;

        long?[] numbers = Array.ConvertAll(names, name =>
            long.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : (long?)null
        );
        bool counted = numbers[0] is 0 or 1 && numbers.Index().All(pair => pair.Item == numbers[0] + pair.Index),
            worded =
                firstIsNumeric
                && Array.TrueForAll(names, name => !char.IsAsciiDigit(name.TrimStart('-', '+', '.', '−').FirstOrDefault()));

        // R quotes its row names, and leaves numbers bare.
        bool quoted = rows.All(sample => sample.Raw.StartsWith('"') && sample.Raw.Count('"') < 2 * header.Length);

        // A last cell that is always empty may be just a trailing separator.
        return rows.All(sample => RowReader.IsBlank(sample.Row.Cells[^1]))
            ? (quoted && (counted || firstIsNumeric)) || worded
            : counted
                || worded
                || (quoted && (firstIsNumeric || aligned || numbers.All(number => number is not null)))
                || (
                    aligned
                    && rows.All(sample => char.IsAsciiDigit(sample.Raw[0]))
                    && numbers.All(number => number is not null)
                    && header.Length > 1
                    && rows.Count > 1
                );
    }
}
