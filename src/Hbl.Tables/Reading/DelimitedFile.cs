using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>The one reader of users' tables, as people, spreadsheets, R, pandas and MATLAB save them.</summary>
internal sealed class DelimitedFile : IDisposable
{
    private const int SampleRows = 50;
    private readonly GuardedText text;
    private readonly Dialect dialect;
    private readonly RowReader reader;
    private readonly double?[] factors;

    public DelimitedFile(Stream stream, string name, IReadOnlyList<Quantity> quantities)
        : this(new GuardedText(stream, name), name, quantities) { }

    public DelimitedFile(GuardedText text, string name, IReadOnlyList<Quantity> quantities)
    {
        (Name, this.text) = (name, text);
        dialect = Dialect.Sniff(text.Start, quantities)
            ?? throw new UsageException(
                string.IsNullOrWhiteSpace(text.Start)
                    ? $"{name} is empty; it needs a header such as {Example(quantities)} and then rows"
                    : $"{name} has no header that names a parameter: it starts '{Wording.Excerpt(text.Start.TrimStart())}'; it needs one such as {Example(quantities)}"
            );
        reader = new(text, dialect, name);
        var header = reader.Next() ?? throw new UsageException($"{name} has an empty header");
        string[] cells = dialect.WithUnitsJoined(header.Cells);
        reader.Width = 1 + Array.FindLastIndex(cells, cell => cell.Length > 0);

        List<(FileRow Row, string Raw)> sample = [];
        while (sample.Count < SampleRows && reader.Next() is { } row)
            sample.Add((row, reader.Raw));
        bool named = RowNames.ArePresent(
            cells,
            sample,
            HeaderName.Read(cells[0], quantities)?.Quantity.Dimension is not null,
            dialect.Delimiter == ' '
        );
        Headers = named ? ["", .. cells] : cells[..reader.Width];
        var names = Array.ConvertAll(Headers, cell => HeaderName.Read(cell, quantities));
        (Quantities, factors) = (
            Array.ConvertAll(names, found => found?.Quantity),
            Array.ConvertAll(names, found => found?.Factor)
        );
        CheckHeader(header.Line, names);

        Sample = sample.ConvertAll(first => first.Row);
        if (Sample is [var units, ..] && IsUnitsRow(units))
        {
            TakeUnits(units);
            Sample.RemoveAt(0);
        }
    }

    /// <summary>The first rows.</summary>
    public List<FileRow> Sample { get; }

    /// <summary>The number of lines, if the text is so short that it has all been seen.</summary>
    public long? KnownLines => text.IsShort ? text.Lines : null;

    public string Name { get; }

    public string[] Headers { get; }

    /// <summary>What each header names; null for one that names no quantity.</summary>
    public Quantity?[] Quantities { get; }

    /// <summary>What had to be assumed about the lines read so far.</summary>
    public IEnumerable<string> Assumptions
    {
        get
        {
            if (text.Decoding.AssumedWindows)
                yield return $"{Name} is not UTF-8, and was read as Windows-1252; if its text comes out wrong, save it as UTF-8";
            if (reader.CommentedRow is not null)
                yield return $"{Name}, line {reader.CommentedRow}: lines that start with # are comments and were skipped; quote the first cell if they are rows";
        }
    }

    /// <summary>The rows that are not blank or comments. They can be read once.</summary>
    public IEnumerable<FileRow> Rows
    {
        get
        {
            foreach (var row in Sample)
                yield return row;
            while (Sample.Count >= SampleRows - 1 && reader.Next() is { } row)
                yield return row;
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
            throw new UsageException($"cannot read '{Wording.Excerpt(path, 200)}': {reason}; check the path");
        }
    }

    /// <summary>Why a row does not line up with the header; null if it does.</summary>
    public string? Misfit(FileRow row) =>
        row.Cells.Length == Headers.Length
        || (row.Cells.Length > Headers.Length && row.Cells.Skip(Headers.Length).All(string.IsNullOrWhiteSpace))
            ? null
            : $"the header has {Headers.Length} cells and this row has {row.Cells.Length}; give one cell for each header, and quote any that holds the delimiter";

    /// <summary>A numeric cell in SI, with any problem as a whole clause.</summary>
    public NumberReading Read(FileRow row, int cell)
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
                    $"{Headers[cell]} is {(row.Cells[cell].Length == 0 ? "empty" : $"'{Wording.Excerpt(row.Cells[cell])}'")}, which {reading.Problem}",
            };
    }

    /// <summary>Whether a header, or the row under it, gives a cell's unit.</summary>
    public bool HasUnit(int cell) => factors[cell] is not null;

    /// <summary>A cell's numbers in the first rows; none unless all that are there read as numbers.</summary>
    public double[] SampleNumbers(int cell)
    {
        NumberReading[] read =
        [
            .. Sample.Where(row => Misfit(row) is null && !NumberText.IsMissing(row.Cells[cell])).Select(row => Read(row, cell)),
        ];
        return Array.TrueForAll(read, number => number.Problem is null) ? Array.ConvertAll(read, number => number.Value) : [];
    }

    /// <summary>Whether a cell just counts the first rows, from 0 or 1.</summary>
    public bool IsCounter(int cell) =>
        SampleNumbers(cell) is [0 or 1, ..] numbers && numbers.Index().All(pair => pair.Item == numbers[0] + pair.Index);

    public void Dispose() => reader.Dispose();

    private static string Example(IReadOnlyList<Quantity> quantities) =>
        string.Join(',', quantities.Take(3).Select(quantity => quantity.Header));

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
        where dimension is not null && !RowReader.IsBlank(row.Cells[cell])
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
                    $"{Name}, line {row.Line}: '{Wording.Excerpt(unit)}' is not a known unit for {Headers[cell]}; it takes {dimension.Hint}"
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
