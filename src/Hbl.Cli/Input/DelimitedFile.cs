using CsvHelper;

namespace Hbl.Cli;

/// <summary>A line of cells, and where it starts in its file.</summary>
internal readonly record struct FileRow(long Line, string[] Cells);

/// <summary>The one reader of users' tables: column files and viscosity profiles, as people and spreadsheets save them.</summary>
internal sealed class DelimitedFile : IDisposable
{
    private static readonly string[] SpreadsheetErrors =
        "#N/A #DIV/0! #VALUE! #REF! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! #NV #WERT! #BEZUG!".Split(' ');

    private readonly GuardedText text;
    private readonly Dialect dialect;
    private readonly CsvParser parser;
    private readonly double?[] factors;
    private readonly FileRow? first;
    private bool badQuotes;
    private long? commentedRow;

    public DelimitedFile(Stream stream, string name, IReadOnlyList<Quantity> quantities)
    {
        (Name, text) = (name, new(stream, name));
        dialect = Dialect.Sniff(text.Start, quantities)
            ?? throw new UsageException(
                string.IsNullOrWhiteSpace(text.Start)
                    ? $"{name} is empty; it needs a header such as {Example(quantities)} and then rows"
                    : $"{name} has no header that names a parameter: it starts '{Excerpt(text.Start.TrimStart())}'; it needs one such as {Example(quantities)}"
            );
        text.Skip(dialect.HeaderOffset);
        parser = dialect.Parser(text, _ => badQuotes = true);

        var header = Next() ?? throw new UsageException($"{name} has an empty header");
        Headers = [.. header.Cells.Take(1 + Array.FindLastIndex(header.Cells, cell => cell.Length > 0))];
        var names = Headers.Select(cell => HeaderName.Read(cell, quantities)).ToArray();
        (Quantities, factors) = ([.. names.Select(found => found?.Quantity)], [.. names.Select(found => found?.Factor)]);
        CheckHeader(header.Line, names);

        first = Next();
        if (first is { } row && IsUnitsRow(row))
        {
            TakeUnits(row);
            first = Next();
        }
    }

    public string Name { get; }

    public string[] Headers { get; } = [];

    /// <summary>What each header names; null for one that names no quantity.</summary>
    public Quantity?[] Quantities { get; }

    /// <summary>What had to be assumed about the lines read so far.</summary>
    public IEnumerable<string> Assumptions
    {
        get
        {
            if (text.Decoding.AssumedWindows)
                yield return $"{Name} is not UTF-8, and was read as Windows-1252; if its text comes out wrong, save it as UTF-8";
            if (commentedRow is not null)
                yield return $"{Name}, line {commentedRow}: lines that start with # are comments and were skipped; quote the first cell if they are rows";
        }
    }

    /// <summary>The rows that are not blank or comments. They can be read once.</summary>
    public IEnumerable<FileRow> Rows
    {
        get
        {
            for (var row = first; row is not null; row = Next())
                yield return row.Value;
        }
    }

    public static Stream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason =
                Directory.Exists(path) ? "it is a folder"
                : File.Exists(path) ? failure.Message.TrimEnd('.')
                : "there is no such file";
            throw new UsageException($"cannot read '{Excerpt(path, 200)}': {reason}; check the path");
        }
    }

    /// <summary>The start of a user's text, fit for a one-line message.</summary>
    public static string Excerpt(string text, int most = 60)
    {
        string line = string.Concat(
            text.TakeWhile(letter => letter is not ('\r' or '\n'))
                .Take(most)
                .Select(letter => char.IsControl(letter) ? ' ' : letter)
        );
        return line.Length == most && text.Length > most ? line + "..." : line;
    }

    /// <summary>Why a row does not line up with the header; null if it does.</summary>
    public string? Misfit(FileRow row) =>
        row.Cells.Length == Headers.Length
        || (row.Cells.Length > Headers.Length && row.Cells.Skip(Headers.Length).All(string.IsNullOrWhiteSpace))
            ? null
            : $"the header has {Headers.Length} cells and this row has {row.Cells.Length}; give one cell for each header, and quote any that holds the delimiter";

    /// <summary>A numeric cell in SI, with any problem as a whole clause.</summary>
    public Reading Read(FileRow row, int cell)
    {
        var reading = NumberText.Read(
            row.Cells[cell],
            Quantities[cell]?.Dimension ?? Dimension.None,
            factors[cell] ?? 1,
            dialect.Mark
        );
        return reading.Problem is null
            ? reading
            : reading with
            {
                Problem =
                    $"{Headers[cell]} is {(row.Cells[cell].Length == 0 ? "empty" : $"'{Excerpt(row.Cells[cell])}'")}, which {reading.Problem}",
            };
    }

    public void Dispose() => parser.Dispose();

    private static string Example(IReadOnlyList<Quantity> quantities) =>
        string.Join(',', quantities.Take(3).Select(quantity => quantity.Header));

    private static bool IsBlank(string cell) => cell is "\u001A" || string.IsNullOrWhiteSpace(cell);

    private FileRow? Next()
    {
        long after = dialect.LinesAbove + parser.RawRow;
        try
        {
            for (badQuotes = false; parser.Read(); (badQuotes, after) = (false, dialect.LinesAbove + parser.RawRow))
            {
                string[] cells = dialect.Cells(parser);
                int breaks = parser.RawRow + dialect.LinesAbove - after > 1 ? cells.Sum(LineBreaks) : 0;
                long line = Math.Max(after + 1, dialect.LinesAbove + parser.RawRow - breaks);
                if (breaks > 0 && (badQuotes || parser.RawRecord.Count('"') % 2 == 1))
                    throw Unclosed(line);

                bool hashed = cells is [['#' or GuardedText.MaskedHash, ..], ..] && parser.RawRecord.TrimStart()[0] != '"';
                if (hashed || breaks > 0)
                    cells = Array.ConvertAll(cells, cell => cell.Replace(GuardedText.MaskedHash, '#'));
                if (hashed && !SpreadsheetErrors.Contains(cells[0]))
                    commentedRow ??= cells.Length > 1 && cells.Length == Headers.Length ? line : null;
                else if (!Array.TrueForAll(cells, IsBlank))
                    return new(line, cells);
            }

            return null;
        }
        catch (CsvHelperException)
        {
            throw Unclosed(after + 1);
        }

        static int LineBreaks(string cell) => cell.ReplaceLineEndings("\n").Count('\n');
    }

    private UsageException Unclosed(long line) =>
        new(
            $"{Name}, line {line}: a quote opens a cell and is not closed, so the rows after it cannot be told apart; close or remove it"
        );

    private void CheckHeader(long line, HeaderName?[] names)
    {
        foreach (var (cell, name) in names.Index())
        {
            if (name?.UnknownUnit is { } unit)
            {
                throw new UsageException(
                    $"{Name}, line {line}: the header '{Headers[cell]}' has the unknown unit {unit}; it takes {name.Quantity.Dimension?.Hint}"
                );
            }

            if (name is not null && Array.IndexOf(Quantities, name.Quantity) is var earlier && earlier < cell)
            {
                throw new UsageException(
                    $"{Name}, line {line}: '{Headers[earlier]}' and '{Headers[cell]}' both give {name.Quantity.Header}; rename or remove one"
                );
            }
        }
    }

    private IEnumerable<(int Cell, Dimension Dimension, string Text)> NumericCells(FileRow row) =>
        from cell in Enumerable.Range(0, Math.Min(Headers.Length, row.Cells.Length))
        let dimension = Quantities[cell]?.Dimension
        where dimension is not null && !IsBlank(row.Cells[cell])
        select (cell, dimension, row.Cells[cell]);

    // "1" and "-" are the units of a pure number, but also data, so they alone do not make a row of units.
    private bool IsUnitsRow(FileRow row) =>
        NumericCells(row).Any(cell => cell.Dimension != Dimension.None && cell.Dimension.Factor(cell.Text) is not null)
        && NumericCells(row)
            .All(cell => cell.Dimension.Factor(cell.Text) is not null || Read(row, cell.Cell).Problem is not null);

    private void TakeUnits(FileRow row)
    {
        foreach (var (cell, dimension, unit) in NumericCells(row).Where(cell => cell.Text.Trim() != "-"))
        {
            double factor = dimension.Factor(unit)
                ?? throw new UsageException(
                    $"{Name}, line {row.Line}: '{Excerpt(unit)}' is not a known unit for {Headers[cell]}; it takes {dimension.Hint}"
                );
            if (factors[cell] is { } stated && stated != factor)
            {
                throw new UsageException(
                    $"{Name}, line {row.Line}: the unit '{unit}' contradicts the header '{Headers[cell]}'; make them agree"
                );
            }

            factors[cell] = factor;
        }
    }
}
