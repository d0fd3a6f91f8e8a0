using System.Globalization;

namespace Hbl.Tables.Reading;

/// <summary>
/// Recognises the row names of R and the index of pandas: a first cell in every row, for which the header has none.
/// </summary>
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
        if (firstIsNumeric && !names.Any(StartsAsNumber))
            return true;

        double[] numbers = Array.ConvertAll(names, WholeNumber);
        bool areWhole = !numbers.Any(double.IsNaN);
        bool counted = AreCounted(numbers);

        // R quotes its row names, and leaves numbers bare.
        bool quoted = rows.All(sample => sample.Raw.StartsWith('"') && sample.Raw.Count('"') < 2 * header.Length);

        // A last cell that is always empty may be just a trailing separator.
        if (rows.All(sample => RowReader.IsBlank(sample.Row.Cells[^1])))
            return quoted && (counted || firstIsNumeric);
        if (counted || (quoted && (firstIsNumeric || aligned || areWhole)))
            return true;

        // pandas prints any index against the left margin.
        bool atMargin = rows.All(sample => char.IsAsciiDigit(sample.Raw[0]));
        return aligned && atMargin && areWhole && header.Length > 1 && rows.Count > 1;
    }

    /// <summary>Whether numbers go up by one from 0 or 1.</summary>
    public static bool AreCounted(double[] numbers) =>
        numbers is [0 or 1, ..] && numbers.Index().All(pair => pair.Item == numbers[0] + pair.Index);

    private static bool StartsAsNumber(string name) => char.IsAsciiDigit(name.TrimStart('-', '+', '.', '−').FirstOrDefault());

    private static double WholeNumber(string name) =>
        long.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : double.NaN;
}
